/** `timeoutMs` stops every kind of work. The clock is the process's CPU time, so a loaded machine changes nothing. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';

const timeoutMs = 40;
/** The promise is twice the limit and 200 ms. CPU time also counts the threads of the collector and the optimiser. */
const BOUND = 2 * (2 * timeoutMs + 200);

const doubling = Array.from({ length: 60 }, (_, index) => `f${index + 1}[x]=f${index}[f${index}[x]]`).join('\n');

const ANYWHERE = {
  'a loop': 'Loop[1]; 1',
  'branching recursion': 'f[n]=If[n<1, 0, f[n-1]+f[n-1]]; f[200]',
  'functions that double': `f0[x]=x+1\n${doubling}\nf60[1]`,
  'a range': 'Sum[Sin[j k], {j, 10^9}, {k, 10^9}]',
  'list arithmetic': 'a=Range[10^5]; Loop[a=Sin[a]+Max[a]; 1]; 1',
  'copies of a list': 'a=Range[10^5]; Do[a[[1]]=k, {k, 10^5}]; Loop[b=a; b[[1]]=0; 1]; 1',
  'a long sum': `x=1; ${'x+'.repeat(4e6)}x`,
  'a long script': 'x=1\n'.repeat(2e6),
  comments: `${'(**)'.repeat(2e6)}Loop[1]; 1`,
  'a long name with accents': `a${'\u0301\u0316'.repeat(1e5)}=1; Loop[1]; 1`,
};

const IN_A_CALCULATOR = {
  'printing in a loop': 'Loop[Print[Pi]; 1]',
  'printing a long list': 'Range[10^7]',
  'printing many digits': 'OutputBits=3 10^7; Pi',
  'printing a list with many digits': 'OutputBits=30000; Table[Pi, {10^4}]',
  'printing huge integers': 'WorkingBits=10^6; x=2^500000; Table[x, {1000}]',
  'a constant at a high precision': 'WorkingBits=3 10^7; Pi',
  'sums of huge integers': 'WorkingBits=10^6; x=2^500000; Loop[x=-x+1; 1]',
  'rounding at a high precision': 'WorkingBits=10^6; x=2.^500000+0.5; Loop[x=x+Floor[x]-x; 1]',
  'a numeral with millions of digits': `WorkingBits=3 10^7; ${'7'.repeat(9e6)}`,
};

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function assertStops(work) {
  const { now } = Date;
  const start = cpuMs();
  Date.now = cpuMs;

  try {
    assert.throws(work, { code: 'TIMEOUT' });
  } finally {
    Date.now = now;
  }
  assert.ok(cpuMs() - start < BOUND, `It took ${cpuMs() - start} ms.`);
}

for (const [name, text] of Object.entries({ ...ANYWHERE, ...IN_A_CALCULATOR })) {
  test(`a time limit stops ${name}`, () => {
    assertStops(() => createCalculator({ timeoutMs }).evaluate(text));
    if (name in ANYWHERE) assertStops(() => compile(text, { timeoutMs })());
  });
}

test('a time limit stops check, map and gradient', () => {
  assertStops(() => {
    throw createCalculator({ timeoutMs }).check(ANYWHERE['a long script']);
  });

  const endless = 'While[x>0, x=x+1]; x';
  assertStops(() => compile(endless, { timeoutMs }).map([[1, 2]]));
  assertStops(() => compile(endless, { timeoutMs }).gradient(1));
});
