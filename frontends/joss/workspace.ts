/** All that one user has told JOSS: letters, steps and forms, and the state of the page and the timer. */

import { withBudget } from '../../runtime/budget.ts';
import { type Cell, createCell } from '../../runtime/cell.ts';
import { grouped } from '../../runtime/error.ts';
import { dimensionOf, isArray, JossArray, type Key, NO_INDICES, type Scalar } from './arrays.ts';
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

function elementsIn(meaning: unknown): number {
  return isArray(meaning) ? meaning.elements.size : 0;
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
  /** The terms in the ranges of the iterative functions that are being evaluated. */
  heldTerms = 0;
  private readonly cells = new Map([...LETTERS].map((letter) => [letter, createCell(letter)]));
  /** No fewer than the elements in all arrays. Compiled code drops an array without telling, so they are counted at need. */
  private elementBound = 0;

  constructor(public maxElements: number) {}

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
    const held = cell.value;
    if (dimension === 0) {
      this.define(cell, value);
    } else if (isArray(held) && held.elements.dimension === dimension && held.elements.has(key)) {
      held.elements.replace(key, value);
    } else {
      this.addElement(cell, key, dimension, value);
    }
  }

  /** Unsets a letter or an element. An array goes with its last element, unless it is sparse. */
  unset(cell: Cell, key: Key): void {
    const array = key !== NO_INDICES && isArray(cell.value) ? cell.value : undefined;
    if (array?.find(key, dimensionOf(key)) !== undefined) array.elements.remove(key);
    if (!array || (array.elements.size === 0 && !array.sparse)) this.define(cell, null);
  }

  /** Makes the changes that made another workspace, if there is room for the elements that there will then be. */
  takeIn(other: Workspace, change: () => void): void {
    let added = 0;
    for (const [letter, { value }] of other.cells) {
      const own = this.meaning(letter);
      if (isArray(value) && isArray(own)) added += own.growthBy(value);
      else if (value !== null) added += elementsIn(value) - elementsIn(own);
    }
    this.needRoom(added);

    // On the way there may be more, and nothing may stop it halfway.
    const { maxElements } = this;
    this.maxElements = Number.POSITIVE_INFINITY;
    try {
      withBudget({}, change);
    } finally {
      this.maxElements = maxElements;
    }
  }

  /** The letter's array. Any other meaning gives way to an empty one. */
  arrayIn(cell: Cell): JossArray {
    if (!isArray(cell.value)) this.define(cell, new JossArray(cell.name));
    return cell.value as JossArray;
  }

  advanceLine(): void {
    this.line = (this.line % PAGE_LENGTH) + 1;
  }

  /** The number of steps, forms, formulas and values. */
  size(): number {
    let size = this.steps.size + this.forms.size + this.countElements();
    for (const { value } of this.cells.values()) size += Number(value !== null && !isArray(value));
    return size;
  }

  private countElements(): number {
    this.elementBound = 0;
    for (const { value } of this.cells.values()) this.elementBound += elementsIn(value);
    return this.elementBound;
  }

  private needRoom(count: number): void {
    if (this.elementBound + count <= this.maxElements || this.countElements() + count <= this.maxElements) return;
    throw new Reply('LIMIT', `Please limit arrays to ${grouped(this.maxElements)} elements in all.`);
  }

  private addElement(cell: Cell, key: Key, dimension: number, value: Scalar): void {
    const keeps = isArray(cell.value) && cell.value.elements.dimension === dimension;
    const added = keeps ? 1 : 1 - elementsIn(cell.value);
    this.needRoom(added);

    const array = this.arrayIn(cell);
    if (!keeps) array.restart(dimension);
    array.elements.add(key, value);
    this.elementBound += added;
  }
}
