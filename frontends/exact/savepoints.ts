/** A journal that can also undo only its latest part, so that one line of an input can run again. */
import { Journal } from '../../runtime/cell.ts';

export class Savepoints extends Journal {
  /** Returns what undoes everything from now on. */
  savepoint(): () => void {
    const count = this.steps.length;
    this.transaction++;

    return () => {
      while (this.steps.length > count) this.steps.pop()?.();
      this.transaction++;
    };
  }
}
