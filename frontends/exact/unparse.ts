/** A tree as text in the default notation, so that a definition means the same under whatever switches come later. */
import { Ratio } from '../../runtime/rational/index.ts';
import { LEVEL } from './operators.ts';
import type { Chain, Name, Node } from './tree.ts';

const UNARY: Readonly<Record<string, readonly [before: string, after: string]>> = {
  negate: ['-', ''],
  not: ['!', ''],
  bitNot: ['~', ''],
  factorial: ['', '!'],
  degrees: ['', '°'],
  minutes: ['', "'"],
  seconds: ['', '"'],
};

export function formulaText(parameters: readonly Name[] | undefined, body: Node): string {
  return `${parameters ? `(${parameters.map(nameText).join(', ')})` : ''}:=${text(body)}`;
}

function nameText({ name, temporary, builtIn, path }: Name): string {
  const located = path === undefined ? name : path === '' ? `@${name}` : `@"${path}${name}"`;
  return `${temporary ? '$' : ''}${builtIn ? '`' : ''}${located}`;
}

/** Text that holds together beside any operator. */
function operand(node: Node): string {
  const written = text(node);
  const isClosed = ['name', 'constant', 'call', 'group'].includes(node.kind) && !written.startsWith('-');
  return isClosed ? written : `(${written})`;
}

/** The steps never bind tighter than those before them, so only their operands can need brackets. */
function chainText({ first, steps }: Chain): string {
  const rest = steps.map(({ operator, operand: next }) => {
    const isTighter = next.kind === 'chain' && next.steps.every((step) => step.operator.level > operator.level);
    const gap = operator.level < LEVEL.product ? ' ' : '';
    return `${gap}${operator.symbol}${gap}${isTighter ? text(next) : operand(next)}`;
  });
  return operand(first) + rest.join('');
}

function text(node: Node): string {
  switch (node.kind) {
    case 'name':
      return nameText(node);
    case 'constant':
      return node.value instanceof Ratio ? `[${node.value.numerator}/${node.value.denominator}]` : String(node.value);
    case 'chain':
      return chainText(node);
    case 'assign': {
      const symbol = node.operator?.symbol ?? '';
      return nameText(node.target) + (node.givesOld ? symbol + symbol : `${symbol}=${text(node.value)}`);
    }
    case 'call':
      return `${nameText(node.callee)}(${node.operands.map(text).join(', ')})`;
    case 'unary':
      return UNARY[node.operation].join(operand(node.operand));
    case 'choice':
      return `${operand(node.test)} ? ${text(node.yes)} : ${text(node.no)}`;
    case 'group':
      return node.braces ? `{${node.items.map(text).join('; ')}}` : `(${node.items.map(text).join(', ')})`;
    case 'scale':
      if (node.base === 10) return `(${text(node.value)})\\(${text(node.exponent)})`;
      return `${operand(node.value)}*(${node.base})**${operand(node.exponent)}`;
  }
}
