/** The commands that do not steer a run. Each works out all that can fail before it changes or types anything. */
import { meter, poll } from '../../runtime/budget.ts';
import { checkIndex, isArray, type JossArray, type Key, type Scalar } from './arrays.ts';
import { fillForm } from './forms.ts';
import { loadItem, writeItem } from './item-format.ts';
import { type Items, librarySummary, readFromLibrary } from './items.ts';
import { Choice } from './lower-conditions.ts';
import { printEquation } from './numbers.ts';
import type { Grammar } from './parser.ts';
import { AS_TYPED, linesOf, referredTo, remove, select, type Thing } from './selection.ts';
import type { Action, Formula, ItemName, Span, Subject, Typed } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** What typing one line costs, in fuel. */
const LINE_COST = 200;
/** A listing is held back until it is complete, or has this many lines or characters. */
const BATCH_LINES = 10_000;
const BATCH_LENGTH = 1_000_000;

type Next = () => unknown;
type Shown = Scalar | string | JossArray | Formula;

/** An expression as it was typed, with each conditional reduced to the branch taken. */
function labelOf(text: string, { start, end }: Span, choices: readonly Choice[]): string {
  const cuts = choices.flatMap(({ conditional, branch }) => [
    [conditional.start, branch.start],
    [branch.end, conditional.end],
  ]);

  let label = '';
  let done = start;
  for (const [from, to] of cuts.sort(([a], [b]) => a - b)) {
    label += text.slice(done, from);
    done = Math.max(done, to);
  }
  return label + text.slice(done, end);
}

export class Clerk {
  /** Receives each line that is typed. */
  print: (line: string) => void = () => {};
  /** The last number or truth value typed. */
  lastValue: Scalar | undefined;
  private readonly workspace: Workspace;
  private readonly items: Items;
  private readonly grammar: Grammar;

  constructor(workspace: Workspace, items: Items, grammar: Grammar) {
    this.workspace = workspace;
    this.items = items;
    this.grammar = grammar;
  }

  /** It charges without polling: a command that was stopped halfway would type its lines again. */
  type(line: string): void {
    meter.fuel -= LINE_COST + line.length;
    this.workspace.advanceLine();
    this.print(line);
  }

  /** `operands` are what the command's code gave, and `text` is the command. */
  perform(action: Action, operands: readonly unknown[], text: string): void {
    const { workspace } = this;
    let position = 0;
    const next: Next = () => operands[position++];

    switch (action.kind) {
      case 'let':
        workspace.define(workspace.cell(action.formula.letter), action.formula);
        break;
      case 'sparse':
        workspace.arrayIn(workspace.cell(action.letter)).sparse = true;
        break;
      case 'type':
        this.typeAll(action.list.map((typed) => this.linesFor(typed, next, text)));
        break;
      case 'fill':
        this.fill(operands.slice(0, -1) as Shown[], operands.at(-1) as number);
        break;
      case 'delete':
        for (const things of action.list.map((subject) => this.doomed(subject, next)).reverse()) {
          for (const thing of [...things].reverse()) remove(workspace, thing);
        }
        break;
      case 'line':
        this.type('');
        break;
      case 'page':
        this.type('\f');
        workspace.line = 1;
        break;
      case 'reset':
        workspace.timerStart = Date.now();
        break;
      case 'store':
      case 'get':
      case 'discard':
        this.file(action, next);
        this.type('Done.');
        break;
    }
  }

  /** Only a listing of more than one batch can be interrupted halfway. */
  private typeAll(listings: readonly Iterable<string>[]): void {
    const batch: string[] = [];
    let length = 0;
    const flush = (): void => {
      for (const line of batch.splice(0)) this.type(line);
      length = 0;
    };

    for (const lines of listings) {
      for (const line of lines) {
        length += line.length;
        if (batch.push(line) === BATCH_LINES || length > BATCH_LENGTH) flush();
      }
    }
    flush();
  }

  private linesFor(typed: Typed, next: Next, text: string): Iterable<string> {
    if (typed.kind === 'summary') return typed.library ? librarySummary() : this.items.summary();
    if (typed.kind === 'form') return [this.workspace.form(next() as number)];
    if (typed.kind !== 'expression') return linesOf(select(this.workspace, typed, next), AS_TYPED);

    const choices: Choice[] = [];
    let value = next() as Shown | Choice;
    for (; value instanceof Choice; value = next() as Shown | Choice) choices.push(value);

    if (typeof value === 'string') return [value];
    if (typeof value === 'object') return linesOf([value], AS_TYPED);
    this.lastValue = value;
    return [printEquation(labelOf(text, typed, choices), value)];
  }

  private fill(shown: readonly Shown[], form: number): void {
    let last = this.lastValue;

    function* values(): Generator<Scalar | string> {
      for (const each of shown) {
        for (const [, value] of isArray(each) ? each.sorted() : [[0, each as Scalar | string] as const]) {
          if (typeof value !== 'string') last = value;
          yield value;
        }
      }
    }

    const line = fillForm(this.workspace.form(form), values());
    this.lastValue = last;
    this.type(line);
  }

  /** Deleting a letter that has no meaning is no error. */
  private doomed(subject: Subject, next: Next): Iterable<Thing> {
    if (subject.kind === 'reference') return referredTo(this.workspace, subject, next() as Key);
    return select(this.workspace, subject, next);
  }

  private file(action: Action & { item: ItemName }, next: Next): void {
    const { workspace, items, grammar } = this;
    poll();

    const things = action.kind === 'store' ? action.list.map((subject) => select(workspace, subject, next)) : [];
    const name = action.item.index ? `${action.item.name}(${checkIndex(next() as number)})` : action.item.name;

    if (action.kind === 'store') {
      items.write(name, writeItem(things, grammar.keyboard), action.replacing);
    } else if (action.kind === 'get') {
      const text = action.library ? readFromLibrary(name) : items.read(name);
      loadItem(workspace, name, text, grammar);
    } else {
      items.remove(name);
    }
  }
}
