/** Text in the output window. */
import { element } from '../../element.ts';
import { button, counted } from '../dom.ts';

/** A browser takes seconds to lay out a million digits, so longer text starts shortened. */
const SHOWN = 3000;
const TAIL = 60;

export function longText(text: string, className: string): HTMLElement {
  if (text.length <= SHOWN + TAIL) return element('pre', { class: className }, text);

  const showAll = (): void => {
    block.replaceChildren(text);
    block.focus({ preventScroll: true });
  };
  const more = button({ class: 'more' }, showAll, `… show all ${counted(text.length, 'character')} …`);
  const block = element('pre', { class: className, tabindex: '-1' }, text.slice(0, SHOWN), more, text.slice(-TAIL));
  return block;
}

/** A line of the output window: a label in the margin, and what it labels. */
export function row(label: string, ...content: Node[]): HTMLElement {
  return element('div', { class: 'row' }, element('span', { class: 'label' }, label), ...content);
}
