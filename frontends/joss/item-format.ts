/** The text of a stored item: a heading, then the lines that would recreate what it holds. */
import { spend } from '../../runtime/budget.ts';
import { fromNumeral } from '../../runtime/decimal/index.ts';
import { extendKey, type Key, NO_INDICES, type Scalar } from './arrays.ts';
import { CommandCompiler } from './compile.ts';
import { readForm } from './forms.ts';
import { type Grammar, parseCommand, readLine, splitLines } from './parser.ts';
import type { Keyboard } from './public.ts';
import { isReply, Reply } from './replies.ts';
import { translate } from './scanner.ts';
import { AS_COMMANDS, linesOf, type Thing } from './selection.ts';
import type { Node } from './tree.ts';
import { checkFormNumber, Workspace } from './workspace.ts';

const FORMAT = 1;
const HEADING = /^\s*\*\s+JOSS\s+item,\s+format\s+(\d+)(?:,\s+keyboard\s+(joss|cts))?/;
const HEADING_REACH = 1000;
/** A value as `Store` writes it. It is data, and a large array is read much sooner than it would be compiled. */
const VALUE =
  /^Set ([A-Za-z])(?:\(((?:-?\d+,){0,9}-?\d+)\))? = (-?)(\d{1,9}|\d{0,9}\.\d{1,12})(?:·10\^(?:([1-5]?\d)|\((-[1-5]?\d)\)))?\.$/;
const LINE_COST = 40;

/** One line of an item, ready to be obeyed. It cannot fail. */
type Change = (workspace: Workspace) => void;

export function writeItem(things: readonly Thing[], keyboard: Keyboard): string {
  const lines = things.flatMap((thing) => linesOf(thing, AS_COMMANDS));
  return `${[`* JOSS item, format ${FORMAT}, keyboard ${keyboard}`, ...lines].join('\n')}\n`;
}

/** What the heading says, if there is one. A `#!` line may come before it. */
export function headingOf(text: string): { format: number; keyboard: Keyboard | undefined } {
  const lines = splitLines(text.slice(0, HEADING_REACH)).slice(0, 2);
  const [, format, keyboard] = lines.flatMap((line) => HEADING.exec(line) ?? []);
  return { format: Number(format ?? FORMAT), keyboard: keyboard as Keyboard | undefined };
}

function assignment(letter: string, indices: readonly number[], value: Scalar): Change {
  const key = indices.reduce<Key>(extendKey, NO_INDICES);
  return (workspace) => workspace.assign(workspace.cell(letter), key, indices.length, value);
}

function storedValue(text: string): Change | undefined {
  const [, letter, indices, sign, numeral, up, down] = VALUE.exec(text) ?? [];
  const size = letter ? fromNumeral(numeral, Number(up ?? down ?? 0)) : undefined;
  if (size === undefined) return undefined;
  return assignment(letter, indices?.split(',').map(Number) ?? [], sign ? -size : size);
}

/** Reads all of an item before anything is changed. Its expressions see only what the item itself defines. */
export function readItem(name: string, text: string, grammar: Grammar): Change[] {
  const lines = splitLines(text);
  const { format, keyboard: typedOn = grammar.keyboard } = headingOf(text);
  if (format > FORMAT) throw new Reply('IO', `I can't read ${name}: it is from a later release of µMath.`);

  const scratch = new Workspace(1e7);
  const compiler = new CommandCompiler(scratch, grammar, {});
  const number = (node: Node): number => compiler.evaluate({ kind: 'plus', operand: node }) as number;
  const retyped = (command: string): string => translate(command, typedOn, grammar.keyboard);
  let index = 0;

  function definition(command: string): Change {
    const { action, condition } = parseCommand(retyped(command), false, grammar);

    if (!condition && action.kind === 'set') {
      return assignment(action.target.letter, action.target.operands.map(number), compiler.evaluate(action.value));
    }
    if (!condition && action.kind === 'let') {
      return (workspace) => workspace.define(workspace.cell(action.formula.letter), action.formula);
    }
    if (!condition && action.kind === 'sparse') {
      return (workspace) => Object.assign(workspace.arrayIn(workspace.cell(action.letter)), { sparse: true });
    }
    if (!condition && action.kind === 'form' && index + 1 < lines.length) {
      const form = [checkFormNumber(number(action.number)), readForm(lines[++index])] as const;
      return (workspace) => workspace.forms.set(...form);
    }
    throw new Reply('IO', 'An item holds only steps, forms, formulas and values.');
  }

  function change(): Change | undefined {
    const line = readLine(lines[index]);
    if (line.kind === 'ignored') return undefined;
    if (line.kind === 'command') return storedValue(line.text) ?? definition(line.text);

    const command = retyped(line.text);
    return (workspace) => workspace.steps.store(line.number, command);
  }

  const changes: Change[] = [];
  try {
    for (; index < lines.length; index++) {
      spend(LINE_COST);
      const made = change();
      made?.(scratch);
      if (made) changes.push(made);
    }
  } catch (error) {
    throw isReply(error) ? new Reply('IO', `I can't read line ${index + 1} of ${name}: ${error.message}`) : error;
  }
  return changes;
}
