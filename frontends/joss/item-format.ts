/** The text of a stored item: a heading, then the lines that would recreate what it holds. */
import { spend } from '../../runtime/budget.ts';
import { fromNumeral } from '../../runtime/decimal/index.ts';
import { extendKey, type Key, NO_INDICES, type Scalar } from './arrays.ts';
import { CommandCompiler } from './compile.ts';
import { readForm } from './forms.ts';
import { MAX_STORED, tooMuchToStore } from './items.ts';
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

export function writeItem(selections: readonly Iterable<Thing>[], keyboard: Keyboard): string {
  const lines = [`* JOSS item, format ${FORMAT}, keyboard ${keyboard}`];
  let length = 0;

  for (const things of selections) {
    for (const line of linesOf(things, AS_COMMANDS)) {
      spend(line.length);
      length += line.length + 1;
      if (length > MAX_STORED) throw tooMuchToStore();
      lines.push(line);
    }
  }
  return `${lines.join('\n')}\n`;
}

/** What the heading says, if there is one. A `#!` line may come before it. */
export function headingOf(text: string): { format: number; keyboard: Keyboard | undefined } {
  const lines = [...splitLines(text.slice(0, HEADING_REACH))].slice(0, 2);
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
export function loadItem(workspace: Workspace, name: string, text: string, grammar: Grammar): void {
  const lines = splitLines(text);
  const { format, keyboard: typedOn = grammar.keyboard } = headingOf(text);
  if (format > FORMAT) throw new Reply('IO', `I can't read ${name}: it is from a later release of µMath.`);

  const scratch = new Workspace(workspace.maxElements);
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
    if (!condition && action.kind === 'form') {
      const formNumber = checkFormNumber(number(action.number));
      const { done, value } = lines.next();
      if (done) throw new Reply('IO', `The line of form ${formNumber} is missing.`);

      const form = readForm(value);
      index++;
      return (workspace) => workspace.forms.set(formNumber, form);
    }
    throw new Reply('IO', 'An item holds only steps, forms, formulas and values.');
  }

  function change(typed: string): Change | undefined {
    const line = readLine(typed);
    if (line.kind === 'ignored') return undefined;
    if (line.kind === 'command') return storedValue(line.text) ?? definition(line.text);

    const command = retyped(line.text);
    return (workspace) => workspace.steps.store(line.number, command);
  }

  const changes: Change[] = [];
  try {
    for (const typed of lines) {
      index++;
      spend(LINE_COST + typed.length);
      const made = change(typed);
      made?.(scratch);
      if (made) changes.push(made);
    }
  } catch (error) {
    throw isReply(error) ? new Reply('IO', `I can't read line ${index} of ${name}: ${error.message}`) : error;
  }

  workspace.takeIn(scratch, () => {
    for (const made of changes) made(workspace);
  });
}
