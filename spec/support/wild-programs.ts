/**
 * Random inputs over the whole of the umath and formula dialects. They may be wrong or endless. Calls follow the usage
 * lines of the calculator's own symbol list, so a new built-in is covered as soon as it exists.
 */
import { createCalculator } from '../../frontends/index.ts';
import { seededRandom } from './random.ts';
import { dialectOf, readTranscript, transcriptFiles } from './transcripts.ts';

const NUMERALS = '0 1 1 2 2 3 4 7 (-1) (-2) 0.5 0.25 2.5 0. 1e-9 256 1e20 1.e300 1.e-4000 (2^53) (2^200)'.split(' ');
const VARIABLES = ['a', 'b', 'x', 'k'];
const SETTINGS = { WorkingBits: [64, 65, 100, 300], OutputBase: [2, 10, 16], OutputBits: [1, 20, 64, 200] };
const OPERATORS = '+ + - - * * / / ^ < >= == != && ||'.split(' ');

const SYNTAX = {
  umath: {
    call: '[]',
    list: '{}',
    part: ['[[', ']]'],
    infix: [...OPERATORS, '&', '|', '~', '', '*^'],
    prefix: ['-', '-', '!', '/', '~'],
    updates: ['++', '--'],
    settings: { ...SETTINGS, InputBase: [10, 10, 16] },
  },
  formula: {
    call: '()',
    list: '[]',
    part: '[]',
    infix: [...OPERATORS, '%', '**', 'and', 'or'],
    prefix: ['-', '-', '!', 'not '],
    updates: [' += 1', ' -= 1'],
    settings: SETTINGS,
  },
};

const isPlot = (usage) => /^(\w*plot|manipulate)/i.test(usage);

/** A plot's usage line without its shorthands. */
function spelledOut(usage) {
  const axes = usage.startsWith('Contour') ? ['y', 'z'] : usage.startsWith('Plot3D') ? ['y'] : [];
  return usage
    .replace(/, …(?=.$)/, axes.map((axis) => `, {${axis}, min, max}`).join(''))
    .replace('x, y, z', 'f, f, f')
    .replace(/-2 - 2.*2 ?i|corner, corner/i, () => (usage.endsWith(']') ? 'min - I, max + I' : 'min - i, max + i'));
}

/** Gives a function from a seed to a list of inputs. */
export function wildPrograms(dialect) {
  const syntax = SYNTAX[dialect];
  const symbols = createCalculator({ dialect }).symbols();
  const constants = symbols.filter(({ kind }) => kind === 'constant').map(({ name }) => name);
  const usages = symbols
    .flatMap(({ name, usage }) => usage.filter((form) => form.startsWith(name + syntax.call[0])))
    .filter((usage) => !usage.startsWith('Set['));
  const plots = usages.filter(isPlot).map(spelledOut);
  const calls = usages.filter((usage) => !isPlot(usage));
  const controls = calls.filter((usage) => /\b(k|x0?|c|test|lhs)\b.*,|^(print|range|total)/i.test(usage));
  const unary = calls.filter((usage) => /^\w+.\w.$/.test(usage)).map((usage) => /\w+/.exec(usage)[0]);

  return (seed) => {
    const random = seededRandom(seed);
    const pick = (list) => list[random(list.length)];
    const within = ([open, close], items) => `${open}${items.join(', ')}${close}`;
    const several = (most, make) => Array.from({ length: random(most + 1) }, make);
    const leaf = () =>
      pick(
        pick([
          VARIABLES,
          VARIABLES,
          VARIABLES,
          NUMERALS,
          NUMERALS.slice(0, 8),
          random(4) ? constants.slice(0, 5) : constants,
        ]),
      );

    /** A usage line with something in place of each word. A word in a range mostly gets what belongs there. */
    function filled(usage, depth) {
      const name = /\w+/.exec(usage)[0];
      const axes = { k: pick(VARIABLES), x: 'x', y: 'k', z: 'b', u: 'x', v: 'k', t: 'x' };
      const hasRange = isPlot(usage) || /\b[xk], /.test(usage.slice(name.length + 2));

      const rest = usage.slice(name.length).replace(/"\w+"|…|\w+/g, (word) => {
        if (word.startsWith('"') || (isPlot(usage) && /^i$/i.test(word))) return word;
        if (word === 'plot') return filled(pick(plots.filter((form) => !form.includes('plot,'))), depth);
        if (!hasRange || random(40) === 0) return expression(depth - 1);
        if (Object.hasOwn(axes, word)) return axes[word];
        if (/^manipulate/i.test(name) && word === 'a') return 'a';
        if (/^(min|low|initial|x0|a)$/.test(word)) return pick(['0', '1', '-1', '0.5']);
        if (/^(max|high|step|divisions|b)$/.test(word)) return pick(['2', '3', '4']);
        return word === 'list' ? within(syntax.list, several(3, leaf)) : expression(depth - 1);
      });
      return name + rest;
    }

    function expression(depth) {
      if (depth <= 0 || random(5) === 0) return leaf();

      const inner = () => expression(depth - 1);
      const binary = () => `(${inner()} ${pick(syntax.infix)} ${inner()})`;
      const element = () =>
        pick(['s', 's', 's', pick(VARIABLES)]) + within(syntax.part, [pick(['1', '2', '-1', leaf()])]);
      return pick([
        ...new Array(6).fill(binary),
        ...new Array(3).fill(() => filled(pick(calls), depth)),
        ...new Array(2).fill(() => filled(pick(controls), depth)),
        () => pick(unary) + within(syntax.call, [inner()]),
        () => `(${pick(syntax.prefix)}${inner()})`,
        () => `(${inner()})${pick(['!', '²', '⁻¹'])}`,
        () => pick([element, element, () => 's', () => within(syntax.list, several(3, inner))])(),
        () => `(${pick([...VARIABLES, ...VARIABLES, element()])} ${pick(['=', '=', '+=', '*='])} ${inner()})`,
        () => pick([`(${inner()}; ${inner()})`, `(${pick(VARIABLES)}${pick(syntax.updates)})`]),
        () => (dialect === 'formula' ? `(${inner()} ? ${inner()} : ${inner()})` : pick(['%', inner(), inner()])),
        () => pick([`f${within(syntax.call, [inner()])}`, `g${within(syntax.call, [inner(), inner()])}`]),
        () => `h${within(syntax.call, [pick(['1', '2', leaf()]), inner()])}`,
        () => pick(['f', 'f', pick(unary)]) + pick(["'", "'", "''"]) + within(syntax.call, [inner()]),
      ])();
    }

    const define = (name, parameters) => `${name}${within(syntax.call, parameters)} = ${expression(1 + random(3))}`;
    /** It recurses, and in the umath dialect has locals that hide the globals, and may be read before they are set. */
    const recursive = () => {
      const [rest, last] = [`h${within(syntax.call, ['n - 1', expression(1)])}`, expression(1)];
      const step = `${rest} ${pick(OPERATORS)} ${leaf()}`;
      return dialect === 'umath'
        ? `h[n, x : b, k] = (b = ${leaf()}; If[${leaf()}, k = b]; If[n > 0 && n < 4, ${step}, ${last}])`
        : `h(n, x) = n > 0 && n < 4 ? ${step} : ${last}`;
    };
    const setting = () => {
      const [name, values] = pick(Object.entries(syntax.settings));
      return `${name} = ${random(8) ? pick(values) : leaf()}`;
    };
    const statement = () =>
      pick([
        ...new Array(6).fill(() => expression(1 + random(4))),
        () => filled(pick(controls), 3),
        () => filled(pick(controls), 3),
        () => `${pick(VARIABLES)} = ${pick([expression(2), within(syntax.list, [leaf(), leaf()])])}`,
        () => pick([define('f', ['x']), define('g', ['x', 'k']), recursive()]),
        () => filled(pick(plots), 3),
        setting,
      ])();

    const start = VARIABLES.map((name) => `${name} = ${pick(NUMERALS.slice(0, 13))}`);
    return [
      [
        ...start,
        `s = ${within(syntax.list, [1, 2.5, 3])}`,
        define('f', ['x']),
        define('g', ['x', 'k']),
        recursive(),
        '1',
      ].join('\n'),
      ...Array.from({ length: 6 }, () => [statement(), ...several(random(2), statement)].join(pick(['; ', '\n']))),
    ];
  };
}

/** Gives a function from a seed to the inputs of one of the transcripts' cases, most of them with a change. */
export function mutatedPrograms(dialect) {
  const tokensOf = (input) => input.match(/[\p{L}]+\d*|[\d.]+|\s+|./gsu) ?? [];
  const cases = transcriptFiles()
    .filter((path) => dialectOf(path) === dialect)
    .flatMap(readTranscript)
    .map((steps) => steps.map(({ input }) => tokensOf(input)));
  const inputs = cases.flat();
  const tokens = inputs.flat();
  const [words, marks] = [true, false].map((isWord) => tokens.filter((token) => /\w/.test(token) === isWord));

  return (seed) => {
    const random = seededRandom(seed);
    const pick = (list) => list[random(list.length)];

    function mutated([...parts]) {
      const at = random(parts.length);
      const operand = parts.findLastIndex((part, index) => index <= at && /^[\d.]+$|^[a-z]$/.test(part));
      pick([
        () => parts.splice(at, 1),
        () => parts.splice(at, 0, pick([pick(tokens), String.fromCharCode(random(0x2300))])),
        () => parts.splice(at, 1, pick(/\w/.test(parts[at]) ? words : marks)),
        () => parts.splice(operand, 1, '(', ...pick(inputs), ')'),
        () => parts.splice(operand, 1, pick(NUMERALS)),
        () => parts.splice(at),
        () => {},
      ])();
      return parts.join('');
    }

    const steps = pick(cases);
    const first = random(2) ? 0 : random(steps.length);
    return steps.slice(first, first + 7).map(mutated);
  };
}
