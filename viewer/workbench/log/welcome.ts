/** What the output window shows while it is empty. */

import type { DialectName } from '../../../frontends/index.ts';
import { element } from '../../element.ts';
import { DIALECTS } from '../dialects.ts';
import { button, part } from '../dom.ts';

export function showWelcome(dialect: DialectName, onTry: (sample: string) => void): void {
  const { label, summary, samples } = DIALECTS[dialect];

  part('welcome').replaceChildren(
    element('h2', {}, label),
    element('p', {}, summary),
    element('div', { class: 'samples' }, ...samples.map((sample) => button({}, () => onTry(sample), sample))),
    element('p', { class: 'note' }, 'Try one of these, or open the Examples menu. All computing happens in this page.'),
  );
}
