/** What the subjects of `Type`, `Delete` and `Store` stand for at this moment, and how each such thing is written. */
import { spend } from '../../runtime/budget.ts';
import { dimensionOf, isArray, type JossArray, type Key, NO_INDICES, nameOf, type Scalar } from './arrays.ts';
import { printEquation, printPlain, printValue } from './numbers.ts';
import { cannotFind, noValue } from './replies.ts';
import type { Step } from './steps.ts';
import type { Collection, Formula, Reference, Subject } from './tree.ts';
import { isFormula, LETTERS, type Meaning, type Workspace } from './workspace.ts';

export type Thing =
  | { readonly kind: 'step'; readonly step: Step }
  | { readonly kind: 'form'; readonly number: number; readonly text: string }
  | Formula
  | JossArray
  | { readonly kind: 'value'; readonly letter: string; readonly key: Key; readonly value: Scalar };

/** What writing one line costs, in fuel. */
const LINE_COST = 20;

function thingIn(letter: string, meaning: Meaning): Thing[] {
  if (meaning === null) return [];
  return [typeof meaning === 'object' ? meaning : { kind: 'value', letter, key: NO_INDICES, value: meaning }];
}

function* stepsIn(steps: readonly Step[]): Generator<Thing> {
  for (const step of steps) yield { kind: 'step', step };
}

function* collect(workspace: Workspace, collection: Collection): Generator<Thing> {
  const wants = (...names: Collection[]): boolean => collection === 'all' || names.includes(collection);
  const letters = [...LETTERS].flatMap((letter) => thingIn(letter, workspace.meaning(letter)));

  if (wants('steps', 'parts')) yield* stepsIn(workspace.steps.all());
  if (wants('forms')) {
    for (const [number, text] of [...workspace.forms].sort(([a], [b]) => a - b)) yield { kind: 'form', number, text };
  }
  if (wants('formulas')) yield* letters.filter(isFormula);
  if (wants('values')) yield* letters.filter((thing) => !isFormula(thing));
}

/** The letter or the element, if it is set. */
export function referredTo(workspace: Workspace, { letter }: Reference, key: Key): Thing[] {
  const meaning = workspace.meaning(letter);
  if (key === NO_INDICES) return thingIn(letter, meaning);

  const value = isArray(meaning) ? meaning.find(key, dimensionOf(key)) : undefined;
  return value === undefined ? [] : [{ kind: 'value', letter, key, value }];
}

/** `next` gives the value of the subject's number or indices. It fails at once, but finds the things only on demand. */
export function select(workspace: Workspace, subject: Subject, next: () => unknown): Iterable<Thing> {
  switch (subject.kind) {
    case 'step':
    case 'part':
      return stepsIn(workspace.steps.named(subject.kind, next() as number));
    case 'form': {
      const number = next() as number;
      return [{ kind: 'form', number, text: workspace.form(number) }];
    }
    case 'named formula': {
      const formula = workspace.formula(subject.letter);
      if (!formula) throw cannotFind(`formula ${subject.letter}`);
      return [formula];
    }
    case 'collection':
      return collect(workspace, subject.collection);
    case 'reference': {
      const key = next() as Key;
      const things = referredTo(workspace, subject, key);
      if (things.length === 0) throw noValue(nameOf(subject.letter, key));
      return things;
    }
  }
}

export function remove(workspace: Workspace, thing: Thing): void {
  if (thing.kind === 'step') {
    workspace.steps.remove(thing.step);
  } else if (thing.kind === 'form') {
    workspace.forms.delete(thing.number);
  } else {
    workspace.unset(workspace.cell(thing.letter), thing.kind === 'value' ? thing.key : NO_INDICES);
  }
}

export function headOf({ letter, parameters }: Formula): string {
  return parameters.length === 0 ? letter : `${letter}(${parameters.join(',')})`;
}

/** How letters are written. Steps and forms are always written as they were typed. */
export interface Wording {
  formula(formula: Formula): string;
  value(name: string, value: Scalar): string;
  sparse(letter: string): string;
}

export const AS_TYPED: Wording = {
  formula: (formula) => `${headOf(formula)}: ${formula.text}`,
  value: printEquation,
  sparse: (letter) => `${letter} is sparse.`,
};

/** The commands that recreate them. `^` raises on both keyboards. */
export const AS_COMMANDS: Wording = {
  formula: (formula) => `Let ${headOf(formula)} = ${formula.text}.`,
  value: (name, value) => `Set ${name} = ${printValue(value, '^')}.`,
  sparse: (letter) => `Let ${letter} be sparse.`,
};

export function* linesOf(things: Iterable<Thing>, wording: Wording): Generator<string> {
  spend(LINE_COST);

  for (const thing of things) {
    spend(LINE_COST);
    if (thing.kind === 'step') yield `${printPlain(thing.step.number)} ${thing.step.text}`;
    else if (thing.kind === 'form') yield* [`Form ${thing.number}:`, thing.text];
    else if (thing.kind === 'formula') yield wording.formula(thing);
    else if (thing.kind === 'value') yield wording.value(nameOf(thing.letter, thing.key), thing.value);
    else yield* linesOfArray(thing, wording);
  }
}

function* linesOfArray(array: JossArray, wording: Wording): Generator<string> {
  for (const [key, value] of array.sorted()) {
    spend(LINE_COST);
    yield wording.value(nameOf(array.letter, key), value);
  }
  if (array.sparse) yield wording.sparse(array.letter);
}
