/** The output window: a list of entries that follows its newest one. */
import type { Child } from '../../element.ts';
import type { ThemeChoice } from '../../index.ts';
import { part } from '../dom.ts';
import { Entry } from './entry.ts';

/** Older entries leave, and their meshes with them. */
const MOST_ENTRIES = 200;
const MARGIN = 12;

export class Log {
  private readonly scroller = part('output');
  private readonly list = part('log');
  private readonly entries: Entry[] = [];
  /** False once the reader has scrolled away from where the window put them. */
  private follows = true;
  private followedTo = 0;
  /** The card whose start is kept in view, in place of the end of the list. */
  private anchor: HTMLElement | undefined;

  constructor() {
    this.scroller.addEventListener('scroll', () => {
      const { scrollTop, scrollHeight, clientHeight } = this.scroller;
      const isWherePut = Math.abs(scrollTop - this.followedTo) < MARGIN;
      this.follows = isWherePut || (!this.anchor && scrollTop > scrollHeight - clientHeight - MARGIN);
    });
    new ResizeObserver(() => this.follow()).observe(this.scroller);
  }

  /** The window follows the end of an entry that grows, and shows the start of one that is `whole`. */
  begin(heading: Child[], whole = false): Entry {
    const entry = new Entry(heading, () => this.follow());
    if (this.entries.push(entry) > MOST_ENTRIES) this.entries.shift()?.remove();

    this.list.append(entry.card);
    this.follows = true;
    this.anchor = whole ? entry.card : undefined;
    this.follow();
    return entry;
  }

  setTheme(theme: ThemeChoice): void {
    for (const viewer of this.entries.flatMap(({ viewers }) => viewers)) viewer.setTheme(theme);
  }

  clear(): void {
    for (const entry of this.entries.splice(0)) entry.remove();
  }

  private follow(): void {
    if (!this.follows) return;

    this.scroller.scrollTop = this.anchor ? this.anchor.offsetTop - MARGIN : this.scroller.scrollHeight;
    this.followedTo = this.scroller.scrollTop;
  }
}
