/** The umath dialect's operators, and their levels. Higher levels bind tighter. */
import { COMPARISONS, type Infix, infixTable } from './grammar.ts';
import { syntaxError } from './scanner.ts';
import type { Chain } from './tree.ts';

export const SEQUENCE = 0;
export const ASSIGNMENT = 1;
const PRODUCT = 9;
export const PREFIX = 10;

export const INFIX = infixTable(
  [2, 'logic', { '||': 'or' }],
  [3, 'logic', { '&&': 'and' }],
  [4, 'compare', COMPARISONS],
  [5, 'fold', { '|': 'bitOr' }],
  [6, 'fold', { '~': 'bitXor' }],
  [7, 'fold', { '&': 'bitAnd' }],
  [8, 'fold', { '+': 'add', '-': 'subtract' }],
  [PRODUCT, 'fold', { '*': 'multiply', '/': 'divide' }],
);
export const JUXTAPOSITION = INFIX.get('*') as Infix;

export const PREFIXES = new Map(
  Object.entries({
    '+': 'Plus',
    '-': 'Minus',
    '*': 'Times',
    '/': 'Divide',
    '^': 'Power',
    '&': 'And',
    '|': 'Or',
    '~': 'Xor',
    '!': 'Not',
  }),
);
export const SUFFIXES = new Set(['[[', '++', '--', '!', '*^', '^', '**']);

/** By precedence `a<b & c<d` is `a < (b&c) < d`, which is hardly ever what was meant. */
export function checkUnambiguous(node: Chain): Chain {
  if (node.kind !== 'compare') return node;

  for (const { operand } of node.steps.slice(0, -1)) {
    if (operand.kind !== 'fold' || operand.grouped) continue;

    const symbol = { bitAnd: '&', bitOr: '|' }[operand.steps[0].operation];
    if (!symbol) continue;
    throw syntaxError(
      `"${symbol}" between comparisons is ambiguous. Write "${symbol}${symbol}", or use parentheses: (a<b) ${symbol} (c<d).`,
      operand.at,
    );
  }
  return node;
}
