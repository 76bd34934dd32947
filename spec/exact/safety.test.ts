/** A stranger's input stays text: its names are ordinary, it reaches no generated code and no other calculator. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OPERATIONS } from '../../compiler/domains/rational/operations.ts';
import { createCalculator, UMathError } from '../../frontends/index.ts';
import { codeChecker, words } from '../support/emitted-code.ts';
import { readTranscript, runCase } from '../support/transcripts.ts';
import { randomInputs, TRANSCRIPT_FILES } from './inputs.ts';

const exact = (options = {}) => createCalculator({ ...options, dialect: 'exact' });
const { collect } = codeChecker([
  ...Object.keys(OPERATIONS),
  ...words('meter poll assign constants constant fail valueOr noteAssigned markTemporary newWatch'),
]);

test('the code of the transcripts and of random inputs holds only listed names', () => {
  const sources = collect((onCompile) => {
    for (const steps of TRANSCRIPT_FILES.flatMap(readTranscript)) runCase(steps, 'exact', { onCompile });

    for (let seed = 1; seed <= 40; seed++) {
      const calculator = exact({ onCompile, timeoutMs: 300, limits: { digits: 2000 } });
      for (const input of randomInputs(seed)) {
        try {
          calculator.evaluate(input);
        } catch (error) {
          assert.ok(error instanceof UMathError);
        }
      }
    }
  });
  assert.ok(sources.size > 200);
});

test('names that mean something to JavaScript are ordinary, and never appear', () => {
  const names = words('constructor prototype toString valueOf process eval arguments this null yield Math v0 meter');

  const sources = collect((onCompile) => {
    for (const name of names) {
      const calculator = exact({ onCompile });
      const printed = (text) => calculator.evaluate(text).text;
      for (const text of [name, `${name}(1)`, `@${name}`, `\`${name}`, `3 ${name}`, `/? ${name}`]) {
        assert.throws(() => printed(text), { code: 'UNDEFINED' }, text);
      }
      for (const text of [`/${name} 1`, `/O:${name} 1`]) assert.throws(() => printed(text), { code: 'SYNTAX' }, text);

      assert.equal(printed(`${name}(${name}):=${name}*2 # remark\nsum(${name}(${name}),${name},1,3)`), '12');
      assert.equal(printed(`${name}=5, ${name}(${name})`), '10');
    }
  });
  assert.doesNotMatch([...sources].join('\n'), /constructor|proto|process|toString|valueOf|remark/);

  for (const text of ['__proto__', '__proto__=1', 'f(__proto__):=1', '@__proto__=1', 'x.constructor']) {
    assert.throws(() => exact().evaluate(text), { code: 'SYNTAX' }, text);
  }
});

test('two calculators share no variable, switch, limit or precision, even when one runs inside the other', () => {
  const inner = exact({ limits: { digits: 20, listLength: 2 } });
  const seen = [];
  const outer = exact({ onOutput: () => seen.push(inner.evaluate('/p=3 /bo=2 x=5, f(a):=a, e=1, f(x)').text) });

  const { text } = outer.evaluate('/p=5\nx=2, f(a):=-a\ne\nf(x)*10**21\nseq(k,k,1,1,3)\nsqrt(x)');
  assert.equal(text, `2.7183\n-2${'0'.repeat(21)}\n1,2,3\n1.4142`);
  assert.deepEqual(seen, ['101', '101', '101', '101']);
  assert.throws(() => inner.evaluate('10**21'), { code: 'LIMIT' });
  assert.throws(() => exact().evaluate('f(1)'), { code: 'UNDEFINED' });
  assert.equal(exact().evaluate('1/3').text, `0.${'3'.repeat(30)}`);
});

test('a calculator that runs while another is asked whether to stop leaves its precision alone', () => {
  const inner = exact();
  const interrupted = () => inner.evaluate('/p=2 sin(pi+1e-90)+0').text !== '-1\\-90';
  const text = '/p=40 sum(sqrt(k),k,1,3000)';
  assert.equal(exact({ interrupted }).evaluate(text).text, exact().evaluate(text).text);
});
