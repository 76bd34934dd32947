/** The commands, a row each: how it is written, what it does, and how the words after its verb are read. */
import { MAX_INDICES } from './arrays.ts';
import type { ExpressionParser as Parser } from './expressions.ts';
import { Reply } from './replies.ts';
import { isOpening, UNIT_WORDS } from './scanner.ts';
import type { Action, Collection, ItemName, Subject, Typed } from './tree.ts';

export interface Verb {
  readonly usage: readonly string[];
  readonly help: string;
  /** Set if the command may only be typed, or only be a step. */
  readonly only?: 'direct' | 'stored';
  read(parser: Parser): Action;
}

const COLLECTIONS: readonly Collection[] = ['steps', 'parts', 'forms', 'formulas', 'values'];

/** A step, a part, a form, a formula or a collection, if one is named next. */
function readNamed(parser: Parser): Subject | undefined {
  for (const kind of ['step', 'part', 'form'] as const) {
    if (parser.accept(kind)) return { kind, number: parser.expression() };
  }
  if (parser.accept('formula')) return { kind: 'named formula', letter: parser.letter() };
  if (!parser.accept('all')) return undefined;
  return { kind: 'collection', collection: COLLECTIONS.find((word) => parser.accept(word)) ?? 'all' };
}

function readSubjects(parser: Parser): Subject[] {
  return parser.separated(() => readNamed(parser) ?? parser.reference());
}

function readTyped(parser: Parser): Typed {
  const { start, value } = parser.peek();
  if (parser.accept('file') || parser.accept('library')) {
    parser.expect('summary');
    return { kind: 'summary', library: value === 'library' };
  }
  return readNamed(parser) ?? { kind: 'expression', node: parser.expression(), start, end: parser.offset };
}

function readType(parser: Parser): Action {
  const list = parser.separated(() => readTyped(parser));
  const word = parser.peek();
  if (!parser.accept('in')) return { kind: 'type', list };

  parser.expect('form');
  const values = list.flatMap((typed) => (typed.kind === 'expression' ? [typed.node] : []));
  if (values.length < list.length) throw parser.fail('Only values can be typed in a form.', word);
  return { kind: 'fill', values, form: parser.expression() };
}

export function readSet(parser: Parser): Action {
  const target = parser.reference();
  parser.expect('=');
  return { kind: 'set', target, value: parser.expression() };
}

function readParameters(parser: Parser): string[] {
  if (!isOpening(parser.peek()) || !parser.touches) return [];

  const opening = parser.next();
  const parameters = parser.separated(() => parser.letter());
  parser.close(opening);
  if (parameters.length > MAX_INDICES) throw new Reply('LIMIT', `Please limit parameters to ${MAX_INDICES}.`);
  if (new Set(parameters).size < parameters.length) throw parser.fail('The parameters must differ.', opening);
  return parameters;
}

function readLet(parser: Parser): Action {
  const letter = parser.letter();
  if (parser.accept('be')) {
    parser.expect('sparse');
    return { kind: 'sparse', letter };
  }

  const parameters = readParameters(parser);
  parser.expect('=');
  const from = parser.index;
  const body = parser.expression();
  const tokens = parser.tokens.slice(from, parser.index);
  const text = parser.text.slice(tokens[0].start, parser.offset);
  const letters = tokens.filter(({ kind, value }) => kind === 'letter' && !parameters.includes(value));
  const mentions = new Set(letters.map(({ value }) => value));
  return { kind: 'let', formula: { kind: 'formula', letter, parameters, body, text, mentions } };
}

function readDo(parser: Parser): Action {
  const action = { kind: 'do', unit: parser.oneOf('step', 'part'), number: parser.expression() } as const;

  if (parser.accept('for') || parser.accept('For')) {
    const target = parser.reference();
    parser.expect('=');
    return { ...action, loop: { target, range: parser.range() } };
  }
  if (!parser.accept(',')) return action;

  const times = parser.expression();
  if (!parser.accept('time')) parser.expect('times');
  return { ...action, times };
}

function readDemand(parser: Parser): Action {
  const target = parser.reference();
  if (!parser.accept('as')) return { kind: 'demand', target, label: undefined };
  if (parser.peek().kind !== 'text') throw parser.expected('a text in quotes');
  return { kind: 'demand', target, label: parser.next().value };
}

function readItemName(parser: Parser): ItemName {
  if (parser.peek().kind !== 'name') throw parser.expected("an item's name");

  const name = parser.next().value;
  if (name.length < 4 || name.length > 15) {
    throw new Reply('LIMIT', 'Please give an item a name of 4 to 15 letters, digits or hyphens.');
  }
  if (UNIT_WORDS.includes(name.toLowerCase())) throw new Reply('ARGUMENTS', `I can't have an item named ${name}.`);
  return { name, index: isOpening(parser.peek()) ? parser.group() : undefined };
}

function readStore(parser: Parser): Action {
  const list = readSubjects(parser);
  const replacing = parser.oneOf('as', 'replacing') === 'replacing';
  return { kind: 'store', list, replacing, item: readItemName(parser) };
}

function readGet(parser: Parser): Action {
  const item = readItemName(parser);
  const library = parser.accept('from');
  if (library) parser.expect('library');
  return { kind: 'get', item, library };
}

function readDelete(parser: Parser): Action {
  if (parser.peek().kind === 'name') return { kind: 'discard', item: readItemName(parser) };
  return { kind: 'delete', list: readSubjects(parser) };
}

const ROWS: Record<string, Verb> = {
  Type: {
    usage: ['Type a, b.', 'Type a, b in form n.', 'Type "text".', 'Type part n.', 'Type all.', 'Type file summary.'],
    help: 'Types values, texts, steps, forms or formulas. _ is a blank line.',
    read: readType,
  },
  Set: { usage: ['Set x = e.', 'Set a(i,j) = e.'], help: 'Gives a letter or an element a value.', read: readSet },
  Let: {
    usage: ['Let f(x,y) = e.', 'Let s = e.', 'Let a be sparse.'],
    help: 'Defines a formula, or makes the unset elements of an array read as 0.',
    read: readLet,
  },
  Do: {
    usage: ['Do part n.', 'Do step n for x = a(b)c.', 'Do part n, m times.', '(Do part n.)'],
    help: 'Runs stored steps. In parentheses, it leaves a suspended run intact.',
    read: readDo,
  },
  To: {
    usage: ['To step n.', 'To part n.'],
    help: 'Jumps, with no return.',
    only: 'stored',
    read: (parser) => ({ kind: 'to', unit: parser.oneOf('step', 'part'), number: parser.expression() }),
  },
  Done: { usage: ['Done.'], help: 'Ends this repetition of the Do.', only: 'stored', read: () => ({ kind: 'done' }) },
  Quit: { usage: ['Quit.'], help: 'Ends all repetitions of the Do.', read: () => ({ kind: 'quit' }) },
  Stop: { usage: ['Stop.'], help: 'Suspends the run.', only: 'stored', read: () => ({ kind: 'stop' }) },
  Go: {
    usage: ['Go.'],
    help: 'Resumes after a stop, an interrupt or an error.',
    only: 'direct',
    read: () => ({ kind: 'go' }),
  },
  Cancel: {
    usage: ['Cancel.', '(Cancel.)'],
    help: 'Forgets the suspended run. In parentheses, only the last side run.',
    read: () => ({ kind: 'cancel' }),
  },
  Demand: {
    usage: ['Demand x.', 'Demand x as "text".'],
    help: 'Asks for a value. An empty line interrupts.',
    only: 'stored',
    read: readDemand,
  },
  Form: {
    usage: ['Form n:'],
    help: 'The next line is a form, with fields such as ___.__ and ..........',
    only: 'direct',
    read: (parser) => ({ kind: 'form', number: parser.expression() }),
  },
  Delete: {
    usage: ['Delete x, part n.', 'Delete all.', 'Delete name.'],
    help: 'Deletes values, steps, forms or formulas, or a stored item.',
    read: readDelete,
  },
  Line: { usage: ['Line.'], help: 'Types a blank line.', read: () => ({ kind: 'line' }) },
  Page: { usage: ['Page.'], help: 'Starts a new page.', read: () => ({ kind: 'page' }) },
  Head: { usage: ['Head.'], help: 'Starts a new page.', read: () => ({ kind: 'page' }) },
  Reset: {
    usage: ['Reset timer.'],
    help: 'Sets timer to zero.',
    read(parser) {
      parser.expect('timer');
      return { kind: 'reset' };
    },
  },
  Store: {
    usage: ['Store all as name.', 'Store x, part n replacing name.'],
    help: 'Keeps steps, forms, formulas and values as an item.',
    read: readStore,
  },
  Get: { usage: ['Get name.', 'Get name from library.'], help: 'Brings back what an item holds.', read: readGet },
  End: { usage: ['End.'], help: 'Leaves JOSS.', read: () => ({ kind: 'end' }) },
};

export const VERBS: ReadonlyMap<string, Verb> = new Map(Object.entries(ROWS));
