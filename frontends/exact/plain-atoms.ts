/** Short ways through the commonest atoms in the default notation. They give nothing where more has to be looked at. */
import { smallPower } from '../../runtime/big/metered.ts';
import { spend } from '../../runtime/budget.ts';
import { divideExact, working } from '../../runtime/rational/index.ts';
import { builtInNamed } from './built-ins.ts';
import type { Cursor } from './cursor.ts';
import type { Name, Node } from './tree.ts';

/** So many digits make a safe integer. */
const MOST_DIGITS = 15;
/** What ends an atom for certain. */
const ENDINGS = ')]},;+-*/%<>=&|^?:\n';

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

function readsPlainly({ settings: { input, point, magnitude } }: Cursor): boolean {
  const isDecimal = input.radix.base === 10 && !input.radix.balanced && input.digits === undefined;
  return isDecimal && !input.prefixed && !input.repeating && !input.roman && point === '.' && magnitude === '\\';
}

/** Whether nothing at an offset could belong to the atom before it. */
function endsAtom({ text }: Cursor, offset: number): boolean {
  const next = text[offset] === ' ' ? offset + 1 : offset;
  return next >= text.length || ENDINGS.includes(text[next]);
}

/** Reads a short numeral such as `12`, `0.5` or `1e-3`. */
function plainNumeral(cursor: Cursor): Node | undefined {
  const { text, at, offset } = cursor;
  if (!isDigit(text.charCodeAt(offset)) || !readsPlainly(cursor) || working.digitLimit <= MOST_DIGITS) return undefined;

  let end = offset;
  function digitsAfter(leading: number): number {
    let whole = leading;
    for (const most = Math.min(text.length, end + 20); end < most && isDigit(text.charCodeAt(end)); end++) {
      whole = 10 * whole + (text.charCodeAt(end) - 48);
    }
    return whole;
  }

  let whole = digitsAfter(0);
  const point = text[end] === '.' ? ++end : 0;
  if (point) whole = digitsAfter(whole);
  if (end - offset > MOST_DIGITS || end === point) return undefined;

  const value = point && whole ? divideExact(whole, smallPower(10, end - point)) : whole;
  let node: Node = { kind: 'constant', at, value };
  if (text[end] === 'e' || text[end] === 'E') {
    const mark = at + end - offset;
    const sign = text[++end];
    const from = sign === '-' || sign === '+' ? ++end : end;
    const size = digitsAfter(0);
    if (end === from || end - from > MOST_DIGITS) return undefined;

    const exponent: Node = { kind: 'constant', at: mark, value: sign === '-' ? 0 - size : size };
    node = { kind: 'scale', at: mark, value: node, base: 10, exponent };
  }
  if (!endsAtom(cursor, end)) return undefined;

  spend(end - offset);
  cursor.offset = end;
  return node;
}

/** Reads a name of ASCII letters and the opening bracket that touches it. */
function plainCallee(cursor: Cursor): Name | undefined {
  const { text, at, offset } = cursor;
  let end = offset;
  while (end < text.length && end < offset + 20 && isLetter(text.charCodeAt(end))) end++;
  if (end === offset || text[end] !== '(' || !readsPlainly(cursor)) return undefined;

  cursor.offset = end + 1;
  return { kind: 'name', at, name: text.slice(offset, end), temporary: false, builtIn: false, path: undefined };
}

/** Reads a plain numeral, or a function of one, such as `sqrt(2)`. */
export function plainAtom(cursor: Cursor, mayNest: boolean): Node | undefined {
  const { offset } = cursor;
  const callee = mayNest && plainCallee(cursor);
  const operand = plainNumeral(cursor);
  if (!callee) return operand;

  const isWhole = operand && cursor.take(')') && endsAtom(cursor, cursor.offset) && !builtInNamed(callee.name)?.form;
  if (isWhole) return { kind: 'call', at: callee.at, callee, operands: [operand] };
  cursor.offset = offset;
  return undefined;
}
