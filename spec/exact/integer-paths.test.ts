/** Each operation that is compiled inline, against BigInt, with its operands as variables and as constants. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';

const SIZES = [1n, 3n, 8n, 2n ** 31n, 2n ** 32n, 2n ** 53n - 1n];
const EDGES = [0n, ...SIZES, ...SIZES.map((n) => -n)];

const RULES = {
  'A+B': (a, b) => a + b,
  'A-B': (a, b) => a - b,
  'A*B': (a, b) => a * b,
  'ipart(A/B)': (a, b) => a / b,
  'A%B': (a, b) => a % b,
  'mod(A,B)': (a, b) => ((a % b) + b) % b,
  'A&B': (a, b) => a & b,
  'A|B': (a, b) => a | b,
  'A^B': (a, b) => a ^ b,
  '~A-abs(-B)': (a, b) => ~a - (b < 0n ? -b : b),
  '(A<B)+2*(A>=B)+4*(A==B)+8*!A': (a, b) => (a < b ? 1n : 2n) + (a === b ? 4n : 0n) + (a === 0n ? 8n : 0n),
};

for (const [form, rule] of Object.entries(RULES)) {
  test(`${form} is exact at the edges of the machine's integers`, () => {
    const calculator = createCalculator({ dialect: 'exact' });
    calculator.evaluate(`edge(k):=${EDGES.map((value, index) => `k==${index}?${value}:`).join('')}0`);
    const firstDivisor = /[/%]|mod/.test(form) ? 1 : 0;
    const spelled = (a, b) => form.replaceAll('A', `(${a})`).replaceAll('B', `(${b})`);

    /** Runs one compiled loop over the values of x from one of the edges on. */
    function check(expression, first, expected) {
      const loop = `seq((x=edge(k), ${expression}),k,${first},1,${EDGES.length - 1})`;
      assert.equal(calculator.evaluate(loop).text, EDGES.slice(first).map(expected).join(), expression);
    }

    for (const a of EDGES) check(spelled(a, 'x'), firstDivisor, (b) => rule(a, b));
    for (const b of EDGES.slice(firstDivisor)) {
      calculator.evaluate(`y=${b}`);
      for (const second of [b, 'y']) check(spelled('x', second), 0, (a) => rule(a, b));
      check(`int(${spelled('x', b)})`, 0, (a) => BigInt.asIntN(64, rule(a, b)));
    }
  });
}
