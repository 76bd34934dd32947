/** Global variables, and the journal that makes an input a transaction. */

/** Remembers how to undo what has changed since the last commit or rollback. */
export class Journal {
  /** Numbers the open transaction, so that a cell is saved only on its first assignment. */
  transaction = 1;
  protected steps: (() => void)[] = [];

  onRollback(undo: () => void): void {
    this.steps.push(undo);
  }

  commit(): void {
    this.steps = [];
    this.transaction++;
  }

  rollback(): void {
    for (const undo of this.steps.reverse()) undo();
    this.commit();
  }
}

export interface Cell {
  readonly kind: 'cell';
  /** For listings of the IR. It never reaches generated code. */
  readonly name: string;
  /** A boxed value of the domain in use, or null. */
  value: unknown;
  readonly journal: Journal | undefined;
  savedIn: number;
}

export function createCell(name: string, journal?: Journal, value: unknown = null): Cell {
  return { kind: 'cell', name, value, journal, savedIn: 0 };
}

export function assign(cell: Cell, value: unknown): void {
  if (cell.journal && cell.savedIn !== cell.journal.transaction) save(cell, cell.journal);
  cell.value = value;
}

function save(cell: Cell, journal: Journal): void {
  const before = cell.value;
  cell.savedIn = journal.transaction;
  journal.onRollback(() => {
    cell.value = before;
  });
}
