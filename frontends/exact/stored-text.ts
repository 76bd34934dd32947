/**
 * The text in which a variable is stored. Every release must read what every earlier one wrote.
 *
 *   -12     0.25     [1/3]          an exact number, in base 10
 *   1.41421356\+0 # approximate     an inexact one, within one unit of its last digit
 *   :=5*x**2+1                      an expression
 *   (a, b):={a>b?a:b;}              a function
 */
import { toBall, together } from '../../runtime/rational/ball.ts';
import * as q from '../../runtime/rational/index.ts';
import type { Source } from '../source.ts';
import { Cursor } from './cursor.ts';
import type { Surroundings } from './names.ts';
import { roundedExpansion } from './notation/expansion.ts';
import { print } from './notation/printer.ts';
import { Parser } from './parser.ts';
import { DECIMAL, DEFAULTS, type Settings } from './settings.ts';
import type { Formula, Node } from './tree.ts';

export type Stored =
  | { readonly kind: 'value'; value(): q.Real }
  /** A bare expression may be any file's text, so only a marked one is known to be a variable. */
  | { readonly kind: 'formula'; readonly formula: Formula; readonly marked: boolean };

const APPROXIMATE = /^\s*-?\d\.(\d+)\\([-+]\d+)\s*#\s*approximate\s*$/i;
/** A fraction that ends within so many places is stored as a decimal. */
const MOST_PLACES = 40;
const AS_FRACTION: Settings = { ...DEFAULTS, format: { ...DEFAULTS.format, style: 'fraction' } };

export function valueText(x: q.Real): string {
  if (q.isExact(x)) {
    const places = q.sizeOf(q.denominatorOf(x)) < 4 * MOST_PLACES ? q.decimalPlaces(x) : undefined;
    if (places === undefined || places > MOST_PLACES) return print(x, AS_FRACTION);

    // There are no more digits than bits before the point.
    return print(x, { ...DEFAULTS, precision: Math.ceil(Math.max(0, q.sizeOf(x))) + 1 + places });
  }

  // The radius is at most a quarter of the last digit, and rounding adds a half.
  const known = Math.floor((x.size - x.error - 2) * Math.log10(2));
  const count = Math.max(2, Math.min(known, q.working.digitLimit - 1));
  const middle = new q.Ball(x.middle, Number.NEGATIVE_INFINITY);
  const { negative, digits, places } = q.withPrecision(count, 10, () => roundedExpansion(middle, DECIMAL, count));
  const exponent = digits.length - 1 - places;
  const written = `${digits[0]}.${digits.slice(1).padEnd(count - 1, '0')}`;
  return `${negative ? '-' : ''}${written}\\${exponent < 0 ? '' : '+'}${exponent} # approximate`;
}

/** Whether a tree is one number, however it is written. */
function isLiteral(node: Node): boolean {
  if (node.kind === 'unary') return node.operation === 'negate' && isLiteral(node.operand);
  if (node.kind === 'scale') return isLiteral(node.value) && isLiteral(node.exponent);
  if (node.kind === 'group') return node.items.length === 1 && isLiteral(node.items[0]);
  if (node.kind !== 'chain') return node.kind === 'constant';

  const [{ operator, operand }, another] = node.steps;
  const isMixed = operand.kind === 'group' && (operator.name === 'add' || operator.name === 'subtract');
  return !another && (operator.name === 'divide' || isMixed) && isLiteral(node.first) && isLiteral(operand);
}

function approximateValue(text: string, places: number, exponent: number): q.Ball {
  const digits = BigInt((/-?\d\.\d+/.exec(text) as RegExpExecArray)[0].replace('.', ''));
  const { middle, error } = toBall(q.scale(toBall(digits), 10, exponent - places));
  return new q.Ball(middle, together(error, (exponent - places) * Math.log2(10)));
}

/** Throws a syntax error if the text is not a variable's. An exact number is read as the formula that it is. */
export function readStored(source: Source, surroundings: Surroundings, nesting: number): Stored {
  const cursor = new Cursor(source, DEFAULTS);
  const approximate = APPROXIMATE.exec(cursor.text);
  if (approximate) {
    return { kind: 'value', value: () => approximateValue(cursor.text, approximate[1].length, Number(approximate[2])) };
  }

  const { marked, ...formula } = new Parser(cursor, surroundings, nesting).stored();
  const isNumber = !marked && isLiteral(formula.body);
  return { kind: 'formula', formula: { ...formula, isNumber }, marked: marked || isNumber };
}
