/** A formula as a short text for a legend, in the dialect that it was written in. */
import type { Language } from '../language.ts';
import { machineValue } from '../numerals.ts';
import type { Chain, Node, Operator } from '../tree.ts';

const LONGEST = 60;
const DEEPEST = 12;

/** Higher levels bind tighter. */
const [SEQUENCE, ASSIGNMENT, SUM, PRODUCT, PREFIX, POWER, ATOM] = [0, 1, 8, 9, 10, 11, 12];

const INFIX: Readonly<Record<string, readonly [symbol: string, level: number]>> = {
  or: [' || ', 2],
  and: [' && ', 3],
  equal: [' == ', 4],
  notEqual: [' != ', 4],
  less: [' < ', 4],
  lessEqual: [' <= ', 4],
  greater: [' > ', 4],
  greaterEqual: [' >= ', 4],
  bitOr: [' | ', 5],
  bitXor: [' ~ ', 6],
  bitAnd: [' & ', 7],
  add: [' + ', SUM],
  subtract: [' - ', SUM],
  multiply: [' ', PRODUCT],
  divide: ['/', PRODUCT],
};
const SIGNS: Readonly<Record<string, string>> = { Minus: '-', Plus: '+', Not: '!' };

type Written = readonly [text: string, level: number];

export function labelOf(root: Node, { brackets, braces }: Language): string {
  let depth = 0;

  function write(node: Node, least: number): string {
    depth++;
    const [text, level] = depth > DEEPEST ? ['…', ATOM] : spell(node);
    depth--;
    return level < least ? `(${text})` : text;
  }

  const series = (nodes: readonly Node[], between = ', '): string =>
    nodes
      .slice(0, LONGEST)
      .map((node) => write(node, ASSIGNMENT))
      .join(between);
  const call = (name: string, operands: readonly Node[]): string => name + brackets[0] + series(operands) + brackets[1];
  const part = (index: Node): string => (braces === '{}' ? `[[${series([index])}]]` : `[${series([index])}]`);

  function spellChain({ first, steps }: Chain): Written {
    const infix = (operation: string): Written => INFIX[operation] ?? [' % ', PRODUCT];
    const [, level] = infix(steps[0].operation);

    const rest = steps.slice(0, LONGEST).map(({ operation, operand }) => {
      const text = write(operand, level + 1);
      const needsStar = operation === 'multiply' && (braces !== '{}' || /^[\d+\-!]/.test(text));
      return (needsStar ? '*' : infix(operation)[0]) + text;
    });
    return [write(first, level) + rest.join(''), level];
  }

  function spellOperator({ name, operands }: Operator): Written {
    const [first, second] = operands;
    if (name in SIGNS && !second) return [SIGNS[name] + write(first, PREFIX), PREFIX];
    if (name === 'Power' && second) return [`${write(first, ATOM)}^${write(second, PREFIX)}`, POWER];
    if (name === 'Factorial') return [`${write(first, ATOM)}!`, ATOM];
    if (name === 'Part') return [write(first, ATOM) + part(second), ATOM];
    if (name === 'Scale') return [`${write(first, ATOM)}*^${write(second, PREFIX)}`, POWER];
    if (name === 'Derivative') return [write(first, ATOM).replace(brackets[0], `'${brackets[0]}`), ATOM];
    return [call(braces === '{}' ? name : name.toLowerCase(), operands), ATOM];
  }

  function spell(node: Node): Written {
    switch (node.kind) {
      case 'numeral':
        return [String(machineValue(node)).replace('+', ''), ATOM];
      case 'name':
        return [node.name, ATOM];
      case 'call':
        return [call(node.name, node.operands), ATOM];
      case 'operator':
        return spellOperator(node);
      case 'fold':
      case 'compare':
      case 'logic':
        return spellChain(node);
      case 'assign': {
        const targets = node.targets.map(({ name }) => name + (node.index ? part(node.index) : '')).join(' = ');
        const update = node.operation ? INFIX[node.operation]?.[0].trim() || '*' : '';
        return [`${targets} ${update}= ${write(node.value, ASSIGNMENT)}`, ASSIGNMENT];
      }
      case 'sequence':
        return [series(node.items, '; '), SEQUENCE];
      case 'list':
        return [braces[0] + series(node.items) + braces[1], ATOM];
      case 'text':
      case 'lowered':
      case 'define':
        return ['…', ATOM];
    }
  }

  const characters = [...write(root, SEQUENCE)];
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join('')}…` : characters.join('');
}
