/** A journal that can also undo only its latest part, so that one line of an input can run again. */
import { Journal } from '../../runtime/cell.ts';

export class Savepoints extends Journal {
  private undos: (() => void)[] = [];

  override onRollback(undo: () => void): void {
    this.undos.push(undo);
  }

  /** Returns what undoes everything from now on. */
  savepoint(): () => void {
    const count = this.undos.length;
    this.transaction++;
    return () => this.undoTo(count);
  }

  override commit(): void {
    this.undos = [];
    this.transaction++;
  }

  override rollback(): void {
    this.undoTo(0);
  }

  private undoTo(count: number): void {
    while (this.undos.length > count) this.undos.pop()?.();
    this.transaction++;
  }
}
