/** Random umath programs that always end, rich in values that change type on the way. */
import { seededRandom } from './random.ts';

const INTEGERS = ['0', '1', '2', '3', '7', '(-1)', '(-5)', '255', '256', '65537', '2147483647', '4294967296'];
const EDGES = [
  '9007199254740991',
  '(-9007199254740991)',
  '94906267',
  '(2^200+1)',
  '(2^253)',
  '1.e280',
  '1.e-260',
  '1.e2000',
];
const REALS = ['0.', '1.', '0.1', '2.5', '0.5', '(-0.75)', 'Pi', '1.e20', '1.e-20', '1.e150', '1.e-150'];
const OTHERS = ['I', '(0.3-0.4I)', '(1+2I)', 'True', 'False'];

const ARITHMETIC = ['+', '+', '-', '-', '*', '*', '/'];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const FUNCTIONS = [
  'Sqrt',
  'Sqrt',
  'Abs',
  'Abs',
  'Minus',
  'Floor',
  'Ceiling',
  'Sin',
  'Cos',
  'Tan',
  'Exp',
  'Log',
  'Divide',
];

/** `variables` are assigned by the first input, unless `parameters` gives them values from outside. */
export function randomProgram(seed, { parameters = false } = {}) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const pools = [INTEGERS, pick([INTEGERS, REALS]), pick([INTEGERS, REALS, EDGES]), pick([INTEGERS, REALS, OTHERS])];
  const literal = () => pick(pick(pools));
  const callable = [];
  const hasLists = random(3) === 0;
  let counters = 0;

  function listing(inner, scope) {
    const list = () =>
      pick([() => `{${inner()}, ${inner()}}`, () => `Table[${inner()}, {${pick(scope.variables)}, 2}]`])();
    return pick([
      () => `${pick(['Sum', 'Product'])}[${inner()}, {${pick(scope.variables)}, ${random(2)}, ${random(4)}}]`,
      () => `${pick(['Total', 'Max', 'Length'])}[${list()} ${pick(ARITHMETIC)} ${pick([list, inner])()}]`,
      () => `${pick([...FUNCTIONS, 'Sinh', 'Re', 'ArcTan'])}[${list()}][[${pick([1, 2, -1])}]]`,
      () => `Total[If[${inner()} == 0, ${list()}, ${inner()}]^2]`,
    ])();
  }

  function condition(scope, depth) {
    const comparison = () =>
      `${expression(scope, depth)} ${pick(random(3) ? COMPARISONS : ['==', '!='])} ${expression(scope, depth)}`;
    return pick([
      comparison,
      comparison,
      comparison,
      () => expression(scope, depth),
      () => `Abs[${expression(scope, depth)}] ${pick(COMPARISONS)} ${literal()}`,
      () => `${comparison()} ${pick(['&&', '||'])} ${comparison()}`,
      () => `(${comparison()}) ${pick(['&', '|', '~'])} (${comparison()})`,
    ])();
  }

  function expression(scope, depth) {
    if (depth === 0 || random(6) === 0) return random(3) ? pick(scope.variables) : literal();

    const inner = () => expression(scope, depth - 1);
    const whole = () => (random(4) ? `Floor[Abs[${inner()}]]` : inner());
    const arithmetic = () => `(${inner()} ${pick(ARITHMETIC)} ${inner()})`;
    return pick([
      ...new Array(8).fill(arithmetic),
      () => `${pick(FUNCTIONS)}[${inner()}]`,
      () => `${pick(FUNCTIONS)}[${inner()}]`,
      () => `(${inner()}^${pick(['2', '2', '3', '5', '0', '1', '-1', '-2', '0.5'])})`,
      () => `${pick(['Min', 'Max', 'Mod'])}[${inner()}, ${inner()}]`,
      () => pick([`(${whole()} ${pick(['&', '|', '~'])} ${pick([whole(), pick(INTEGERS)])})`, `(~(${whole()}))`]),
      () => `If[${condition(scope, depth - 1)}, ${inner()}, ${inner()}]`,
      () => `(${condition(scope, depth - 1)})`,
      () => (random(10) > 0 ? inner() : `If[${condition(scope, 0)}, ${inner()}, Loop[False]]`),
      () => `(${pick(scope.variables)} ${pick(['=', '=', '+=', '*='])} ${inner()})`,
      () => (hasLists ? listing(inner, scope) : inner()),
      () => (callable.length > 0 ? pick(callable)(inner) : inner()),
      () => (callable.length > 0 ? pick(callable)(inner) : inner()),
    ])();
  }

  function loop(scope, depth) {
    const counter = `k${counters++}`;
    scope.counters.push(counter);
    const body = statements(scope, depth - 1);
    return random(2)
      ? `${counter} = 0; While[${counter} < ${random(9)}, ${body}; ${counter} = ${counter} + 1]`
      : `${counter} = ${1 + random(8)}; Loop[${body}; ${counter} = ${counter} - 1 > 0]`;
  }

  function statements(scope, depth) {
    return Array.from({ length: 1 + random(3) }, () => {
      const [a, b] = [pick(scope.variables), pick(scope.variables)];
      const kind = random(depth > 0 ? 8 : 5);
      if (kind === 4) return `${a} = ${b}`;
      if (kind === 5) return `If[${condition(scope, 1)}, ${statements(scope, depth - 1)}]`;
      return kind > 5 ? loop(scope, depth) : `${a} = ${expression(scope, 1 + random(3))}`;
    }).join('; ');
  }

  const globals = ['a', 'b', 'c'];
  const inputs = parameters ? [] : [globals.map((name) => `${name} = ${literal()};`).join(' ')];

  for (const name of ['f', 'g'].slice(0, random(3))) {
    const scope = { variables: ['x', 't', 'x', ...globals.slice(0, random(3))], counters: [] };
    const start = random(8) > 0 ? `t = ${literal()}` : `If[${condition(scope, 0)}, t = ${literal()}]`;
    const body = `${start}; ${statements(scope, 1)}`;
    const recursion =
      random(3) === 0 ? `If[n > 0, ${name}[n - 1, ${expression(scope, 2)}] + t, x]` : expression(scope, 2);
    inputs.push(`${name}[n, x : ${['t', ...scope.counters].join(', ')}] = (${body}; ${recursion})`);
    callable.push((operand) => `${name}[${random(3)}, ${operand()}]`);
  }

  const scope = { variables: globals, counters: [] };
  for (let round = 0; round < 2; round++) inputs.push(loop(scope, 2), ...(parameters ? [] : globals));
  inputs.push(expression(scope, 3));
  return inputs;
}
