/** All that one user has told JOSS: letters, steps and forms, and the state of the page and the timer. */
import { type Cell, createCell } from '../../runtime/cell.ts';
import { JossArray, type Key, type Scalar } from './arrays.ts';
import { printNumber } from './numbers.ts';
import { cannotFind, Reply } from './replies.ts';
import { Steps } from './steps.ts';
import type { Formula } from './tree.ts';

export type Meaning = Scalar | JossArray | Formula | null;

export const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const PAGE_LENGTH = 54;

export function isFormula(meaning: unknown): meaning is Formula {
  return typeof meaning === 'object' && (meaning as Meaning & object)?.kind === 'formula';
}

export function checkFormNumber(number: number): number {
  if (Number.isInteger(number) && number >= 1 && number < 1e9) return number;
  throw new Reply('DOMAIN', 'Form number must be integer, from 1 to 999999999.');
}

export class Workspace {
  readonly steps = new Steps();
  readonly forms = new Map<number, string>();
  /** Counts the changes to formulas. Compiled code knows which letters are formulas, and what they say. */
  generation = 0;
  /** The line of the page that is typed next. */
  line = 1;
  timerStart = Date.now();
  private readonly cells = new Map([...LETTERS].map((letter) => [letter, createCell(letter)]));

  cell(letter: string): Cell {
    return this.cells.get(letter) as Cell;
  }

  meaning(letter: string): Meaning {
    return this.cell(letter).value as Meaning;
  }

  formula(letter: string): Formula | undefined {
    const meaning = this.meaning(letter);
    return isFormula(meaning) ? meaning : undefined;
  }

  form(number: number): string {
    const form = this.forms.get(checkFormNumber(number));
    if (form === undefined) throw cannotFind(`form ${printNumber(number)}`);
    return form;
  }

  define(cell: Cell, meaning: Meaning): void {
    if (cell.value !== meaning && (isFormula(cell.value) || isFormula(meaning))) this.generation++;
    cell.value = meaning;
  }

  /** Sets a letter, which has dimension 0, or one of its elements. */
  assign(cell: Cell, key: Key, dimension: number, value: Scalar): void {
    if (dimension === 0) this.define(cell, value);
    else this.arrayIn(cell).set(key, dimension, value);
  }

  /** The letter's array. Any other meaning gives way to an empty one. */
  arrayIn(cell: Cell): JossArray {
    if (!(cell.value instanceof JossArray)) this.define(cell, new JossArray(cell.name));
    return cell.value as JossArray;
  }

  advanceLine(): void {
    this.line = (this.line % PAGE_LENGTH) + 1;
  }

  /** The number of steps, forms, formulas and values. */
  size(): number {
    let size = this.steps.all().length + this.forms.size;
    for (const { value } of this.cells.values()) {
      size += value instanceof JossArray ? value.elements.size : Number(value !== null);
    }
    return size;
  }
}
