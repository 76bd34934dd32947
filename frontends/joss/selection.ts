/** What the subjects of `Type`, `Delete` and `Store` stand for at this moment, and how each such thing is written. */
import { spend } from '../../runtime/budget.ts';
import { dimensionOf, JossArray, type Key, NO_INDICES, nameOf, type Scalar } from './arrays.ts';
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

function collect(workspace: Workspace, collection: Collection): Thing[] {
  const letters = [...LETTERS].flatMap((letter) => thingIn(letter, workspace.meaning(letter)));

  switch (collection) {
    case 'steps':
    case 'parts':
      return workspace.steps.all().map((step) => ({ kind: 'step', step }));
    case 'forms':
      return [...workspace.forms].sort(([a], [b]) => a - b).map(([number, text]) => ({ kind: 'form', number, text }));
    case 'formulas':
      return letters.filter(isFormula);
    case 'values':
      return letters.filter((thing) => !isFormula(thing));
    case 'all':
      return (['steps', 'forms', 'formulas', 'values'] as const).flatMap((each) => collect(workspace, each));
  }
}

/** The letter or the element, if it is set. */
export function referredTo(workspace: Workspace, { letter }: Reference, key: Key): Thing[] {
  const meaning = workspace.meaning(letter);
  if (key === NO_INDICES) return thingIn(letter, meaning);

  const value = meaning instanceof JossArray ? meaning.find(key, dimensionOf(key)) : undefined;
  return value === undefined ? [] : [{ kind: 'value', letter, key, value }];
}

/** `next` gives the value of the subject's number or indices. */
export function select(workspace: Workspace, subject: Subject, next: () => unknown): Thing[] {
  switch (subject.kind) {
    case 'step':
    case 'part':
      return workspace.steps.named(subject.kind, next() as number).map((step) => ({ kind: 'step', step }));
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

export function linesOf(thing: Thing, wording: Wording): string[] {
  spend(LINE_COST);

  switch (thing.kind) {
    case 'step':
      return [`${printPlain(thing.step.number)} ${thing.step.text}`];
    case 'form':
      return [`Form ${thing.number}:`, thing.text];
    case 'formula':
      return [wording.formula(thing)];
    case 'value':
      return [wording.value(nameOf(thing.letter, thing.key), thing.value)];
    case 'array': {
      const { letter, sparse } = thing;
      const lines = [...thing.sorted()].flatMap(([key, value]) =>
        linesOf({ kind: 'value', letter, key, value }, wording),
      );
      return sparse ? [...lines, wording.sparse(letter)] : lines;
    }
  }
}
