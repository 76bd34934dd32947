/** The printer, beside astring. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'acorn';
import { generate } from 'astring';
import { print } from '../../compiler/emit/print.ts';
import * as js from '../../compiler/emit/syntax.ts';
import { seededRandom } from '../support/random.ts';

const parsed = (text) => parse(`(${text})`, { ecmaVersion: 2022 }).body[0].expression;
const OPERATORS = '| ^ & === !== < > <= >= << >> >>> + - * / %'.split(' ');

test('any nesting of operators is read back as the same tree', () => {
  const random = seededRandom(1);
  const pick = (list) => list[random(list.length)];

  function expression(depth) {
    if (depth === 0)
      return pick([js.name('a'), js.number(1.5), js.number(-2), js.number(-0), js.number(1e21), js.NULL]);

    const inner = () => expression(random(depth));
    return pick([
      () => js.binary(inner(), pick(OPERATORS), inner()),
      () => js.binary(inner(), pick(OPERATORS), inner()),
      () => js.logical(inner(), pick(['&&', '||']), inner()),
      () => js.unary(pick(['-', '+', '!', '~', 'typeof']), inner()),
      () => js.choice(inner(), inner(), inner()),
      () => js.assignment(js.element(inner(), inner()), inner(), pick(['=', '-='])),
      () => js.call(inner(), inner(), js.object({ re: inner() })),
      () => ({ type: 'SequenceExpression', expressions: [inner(), inner()] }),
    ])();
  }

  for (let count = 0; count < 5000; count++) {
    const tree = expression(4);
    assert.equal(generate(parsed(print(tree))), generate(parsed(generate(tree))));
  }
});
