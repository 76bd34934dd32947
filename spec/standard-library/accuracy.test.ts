/** Every inexact function of the library against mpmath: at 64 bits, at 300 bits, in doubles, and its derivatives. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import Decimal from 'decimal.js';
import { extended } from '../../compiler/domains/extended/index.ts';
import { Jit } from '../../compiler/jit.ts';
import { compile, createCalculator } from '../../frontends/index.ts';
import { Globals } from '../../frontends/umath/globals.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { libraryDefinition } from '../../frontends/umath/library/definitions.ts';
import { ENTRIES, wordsOf } from '../../frontends/umath/library/entries.ts';
import { print } from '../../frontends/umath/printer.ts';
import { Complex, Real } from '../../runtime/extended/index.ts';

const ROWS = JSON.parse(readFileSync(process.env.LIBRARY_VALUES ?? new URL('values.json', import.meta.url), 'utf8'));
/** A part of these that is many orders below the other is not accurate by itself. */
const BY_MODULUS = /^(Beta|Binomial)/;
const Exact = Decimal.clone({ precision: 110 });

function parsePrinted(text) {
  const [, re = '0', im = '0'] = /^(?:(\S+)(?: (?!I)|$))?(?:(.+) I)?$/.exec(text.replaceAll('*^', 'e'));
  return [re, im.replace(' ', '')];
}

/** log2 of the error, relative to the modulus and then, at worst, to a part. A part that is zero must come out so. */
function errors(actual, expected) {
  const sizes = expected.map((part) => new Exact(part).abs());
  const gaps = expected.map((part, index) => new Exact(actual[index]).minus(part).abs());
  const bits = (gap, size) => (gap.isZero() ? -Infinity : Math.log2(gap.div(size).toNumber()));
  const parts = gaps.map((gap, index) => (sizes[index].e < -4900 ? -Infinity : bits(gap, sizes[index])));
  return [bits(Exact.max(...gaps), Exact.max(...sizes)), Math.max(...parts)];
}

/** A double as µMath reads it exactly. */
function exactly(x) {
  const exponent = Number.isSafeInteger(x) ? 0 : Math.floor(Math.log2(Math.abs(x))) - 53;
  return `(${BigInt(x / 2 ** exponent)}*2.^${exponent})`;
}

const callOf = (usage, operands) => usage.replace(/(?<=[[(]).*(?=.)/, operands.join(', '));

/** `excess` gives the bits by which a row misses its bound. */
function check(context, excess) {
  const misses = [];
  let worst = -Infinity;

  for (const [usage, operands, value, condition, slopes] of ROWS) {
    let outcome;
    try {
      outcome = excess({ usage, operands, value, condition, slopes });
    } catch (error) {
      outcome = error.message;
    }
    if (outcome <= 0) worst = Math.max(worst, outcome);
    else
      misses.push(
        `${callOf(
          usage,
          operands.map(String).map((z) => `(${z})`),
        )}: ${outcome}`,
      );
  }
  context.diagnostic(`${ROWS.length} cases, with ${-worst.toFixed(1)} bits to spare`);
  assert.equal(misses.join('\n'), '');
}

for (const [bits, setting, ofModulus, ofPart] of [
  [64, 'OutputBits=100', 70, 64],
  [300, 'WorkingBits=300; OutputBits=320', 306, 300],
]) {
  test(`at ${bits} bits`, (context) => {
    const calculator = createCalculator({ timeoutMs: 5000 });
    calculator.evaluate(setting);

    check(context, ({ usage, operands, value }) => {
      const written = operands.map(([re, im]) => `${exactly(re)} + ${exactly(im)} I`);
      const call = callOf(usage, written);
      const [whole, part] = errors(parsePrinted(calculator.evaluate(call).text), value);
      return Math.max(whole + ofModulus, BY_MODULUS.test(usage) ? -Infinity : part + ofPart);
    });
  });
}

test('in doubles, within what the arguments’ last bits and the result’s exponent account for', (context) => {
  const compiled = new Map();

  check(context, ({ usage, operands, value, condition }) => {
    const size = Math.max(...value.map((part) => Math.abs(part)));
    if (!(size > 1e-300 && size < 1e300)) return -Infinity;

    if (!compiled.has(usage)) {
      const params = ['a', 'b'].slice(0, operands.length);
      const options = { params };
      compiled.set(
        usage,
        [false, true].map((complex) => compile(callOf(usage, params), { ...options, complex })),
      );
    }
    const [onReals, onComplexes] = compiled.get(usage);
    const { re, im } = onComplexes(...operands.map(([re, im]) => ({ re, im })));
    const results = [[re, im]];

    if (operands.every(([, im]) => im === 0)) {
      const real = onReals(...operands.map(([re]) => re));
      if (new Exact(value[1]).isZero()) results.push([real, 0]);
      else assert.ok(Number.isNaN(real), 'A result that is not real must be NaN.');
    }
    const allowed = Math.log2(8 + condition + Math.abs(Math.log(size))) - 49;
    return Math.max(...results.map((result) => errors(result, value)[0])) - allowed;
  });
});

test('derivatives', (context) => {
  const scope = new Globals(umathLanguage, {}, () => {});
  const jit = new Jit(extended);
  const compiled = new Map();

  check(context, ({ usage, operands, slopes }) => {
    const { name, parameters } = ENTRIES.find((entry) => entry.usage[0] === usage);
    const given = wordsOf(usage).slice(1);
    const values = parameters
      .map((parameter) => operands[given.indexOf(parameter)])
      .map(([re, im]) => (im ? new Complex(re, 0, im, 0) : new Real(re, 0)));

    const excesses = slopes.map((expected, position) => {
      if (!expected || expected.every((part) => Math.abs(part) < 1e-40)) return -Infinity;

      const key = `${name} ${position}`;
      const lower = (builder, inputs) =>
        libraryDefinition(name, scope).slope(builder, inputs, parameters.indexOf(given[position]));
      if (!compiled.has(key)) compiled.set(key, jit.entry({ name, arity: values.length, lower }));
      return errors(parsePrinted(print(compiled.get(key)(...values), { base: 10, bits: 90 })), expected)[0] + 60;
    });
    return Math.max(...excesses);
  });
});

test('every public definition has reference values, or gives exact results', () => {
  const covered = new Set(ROWS.map(([usage]) => usage));
  const rest = ENTRIES.filter(({ usage, output }) => !covered.has(usage[0]) && output.includes('.'));
  assert.deepEqual(rest, []);
});
