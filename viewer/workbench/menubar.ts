/** A bar of menus, for the pointer and for the keyboard as WAI-ARIA's menu bar pattern describes. */
import { element } from '../element.ts';
import { button } from './dom.ts';

export interface Item {
  label: string;
  /** Shown at the right: a shortcut, or a kind. */
  hint?: string | undefined;
  act(): void;
}

/** A row of which exactly one is chosen. Choosing leaves the menu open, so that the effect can be seen. */
export interface Choice {
  label: string;
  options: readonly (Item & { isChosen(): boolean })[];
}

export interface Menu {
  label: string;
  entries: readonly (Item | Choice | 'separator')[];
}

function cycle<T>(list: readonly T[], from: T, step: number): T {
  return list[(list.indexOf(from) + step + list.length) % list.length];
}

export class Menubar {
  private readonly bar: HTMLElement;
  private readonly titles: HTMLButtonElement[];
  private readonly menus: readonly Menu[];
  private opened: { title: HTMLButtonElement; list: HTMLElement } | undefined;

  constructor(bar: HTMLElement, menus: readonly Menu[]) {
    this.bar = bar;
    this.menus = menus;
    this.titles = menus.map(({ label }, index) => this.titleFor(label, index));

    bar.append(...this.titles.map((title) => element('div', { role: 'none', class: 'menu-place' }, title)));
    bar.addEventListener('keydown', (event) => this.onKey(event));
    for (const type of ['pointerdown', 'focusin']) {
      document.addEventListener(type, ({ target }) => bar.contains(target as Node) || this.close());
    }
  }

  private titleFor(label: string, index: number): HTMLButtonElement {
    const attributes = { role: 'menuitem', 'aria-haspopup': 'menu', 'aria-expanded': 'false' };
    let isOpenedByHover = false;

    const title = button(
      { ...attributes, tabindex: index === 0 ? '0' : '-1' },
      () => {
        if (this.opened?.title === title && !isOpenedByHover) this.close();
        else this.open(title);
        isOpenedByHover = false;
      },
      label,
    );

    title.addEventListener('pointerenter', ({ pointerType }) => {
      isOpenedByHover = pointerType === 'mouse' && this.opened !== undefined && this.opened.title !== title;
      if (isOpenedByHover) this.open(title);
    });
    return title;
  }

  private open(title: HTMLButtonElement): void {
    const { label, entries } = this.menus[this.titles.indexOf(title)];
    this.close();

    const rows = entries.map((entry) =>
      entry === 'separator' ? element('hr') : 'options' in entry ? this.choiceRow(entry) : this.itemRow(entry),
    );
    const list = element('div', { role: 'menu', 'aria-label': label, class: 'menu' }, ...rows);

    title.after(list);
    title.ariaExpanded = 'true';
    this.opened = { title, list };
    this.moveTo(title);
    list.querySelector('button')?.focus();
  }

  private close(): void {
    if (!this.opened) return;

    const { title, list } = this.opened;
    this.opened = undefined;
    if (list.contains(document.activeElement)) title.focus();
    title.ariaExpanded = 'false';
    list.remove();
  }

  private itemRow({ label, hint, act }: Item): HTMLElement {
    const choose = (): void => {
      this.close();
      act();
    };
    const aside = hint ? [element('span', { class: 'hint', 'aria-hidden': 'true' }, hint)] : [];
    return button({ role: 'menuitem', tabindex: '-1' }, choose, label, ...aside);
  }

  private choiceRow({ label, options }: Choice): HTMLElement {
    const mark = (): void => {
      for (const [index, radio] of radios.entries()) radio.ariaChecked = String(options[index].isChosen());
    };
    const radios = options.map((option) => {
      const choose = (): void => {
        option.act();
        mark();
      };
      return button({ role: 'menuitemradio', tabindex: '-1' }, choose, option.label);
    });

    mark();
    return element(
      'div',
      { role: 'group', 'aria-label': label, class: 'choice' },
      element('span', { 'aria-hidden': 'true' }, label),
      element('div', {}, ...radios),
    );
  }

  /** The bar is one stop for Tab. */
  private moveTo(title: HTMLButtonElement): void {
    for (const other of this.titles) other.tabIndex = other === title ? 0 : -1;
    title.focus();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Tab') this.close();
    else if (this.steer(event.key, event.target as HTMLButtonElement)) event.preventDefault();
  }

  /** Returns whether the key meant something. */
  private steer(key: string, from: HTMLButtonElement): boolean {
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const upOrDown = { ArrowUp: -1, ArrowDown: 1 }[key];

    if (!this.opened) {
      if (sideways) this.moveTo(cycle(this.titles, from, sideways));
      if (upOrDown) this.open(from);
      return Boolean(sideways ?? upOrDown);
    }

    const items = [...this.bar.querySelectorAll<HTMLButtonElement>('.menu button')];
    const after = [...items.slice(items.indexOf(from) + 1), ...items];
    const step = upOrDown ?? (from.role === 'menuitemradio' ? sideways : undefined);

    if (step) cycle(items, from, step).focus();
    else if (sideways) this.open(cycle(this.titles, this.opened.title, sideways));
    else if (key === 'Escape') this.close();
    else if (key === 'Home' || key === 'End') items.at(key === 'Home' ? 0 : -1)?.focus();
    else if (/^\w$/.test(key)) after.find(({ textContent }) => textContent?.toLowerCase().startsWith(key))?.focus();
    else return false;
    return true;
  }
}
