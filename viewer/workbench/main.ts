/**
 * The workbench page. Text goes into the input window, and outputs and plots appear below it.
 *
 * `editor/` is the input window and `log/` the output window; `engine/` computes, in a worker; `storage/` holds what
 * outlives the page. This file joins the controls of `page/index.html` to the commands of `workbench.ts`.
 */

import type { DialectName } from '../../frontends/index.ts';
import { element } from '../element.ts';
import { DIALECT_NAMES, DIALECTS, type Example } from './dialects.ts';
import { part } from './dom.ts';
import { Engine } from './engine/index.ts';
import { Menubar } from './menubar.ts';
import { menusOf } from './menus.ts';
import { listenToShortcuts, withAlt } from './shortcuts.ts';
import { Workbench } from './workbench.ts';

/** The build fills these in. With the worker's source at hand, the page needs no server once it has loaded. */
declare const WORKER_SOURCE: string;
declare const EXAMPLES: readonly Example[];

const dialectSwitch = part<HTMLSelectElement>('dialect');
dialectSwitch.append(...DIALECT_NAMES.map((name) => element('option', { value: name }, DIALECTS[name].label)));

const workbench = new Workbench(new Engine(WORKER_SOURCE));
const fileField = part<HTMLInputElement>('file');
const listeners = new AbortController();
const { signal } = listeners;

const actions = {
  evaluate: () => workbench.evaluate(),
  clear: () => workbench.clear(),
  stop: () => workbench.runner.stop(),
  share: () => workbench.share(),
  save: () => workbench.save(),
  open: () => fileField.click(),
  onDeadKey: () => workbench.editor.dropAccent(),
  exit,
};

/** A browser lets a page close only a tab that has no history. Any other tab says that the calculator is closed. */
function exit(): void {
  listeners.abort();
  part('workbench').hidden = true;
  workbench.shutDown();
  workbench.log.clear();

  part('closed').hidden = false;
  part('reopen').focus();
  window.close();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;

  event.preventDefault();
  event.stopPropagation();
  if (event.type === 'drop' && event.dataTransfer.files[0]) workbench.open(event.dataTransfer.files[0]);
}

new Menubar(part('menubar'), menusOf(workbench, EXAMPLES, actions));
listenToShortcuts(actions, signal);

for (const name of ['evaluate', 'clear', 'stop', 'share'] as const) part(name).addEventListener('click', actions[name]);
part('evaluate-keys').textContent = withAlt('E');
part('clear-keys').textContent = withAlt('C');
part('reopen').addEventListener('click', () => location.reload());

dialectSwitch.addEventListener('change', () => workbench.setDialect(dialectSwitch.value as DialectName));
fileField.addEventListener('change', async () => {
  if (fileField.files?.[0]) await workbench.open(fileField.files[0]);
  fileField.value = '';
});

window.addEventListener('dragover', onDrag, { capture: true, signal });
window.addEventListener('drop', onDrag, { capture: true, signal });
window.addEventListener('hashchange', () => workbench.followLink(), { signal });

workbench.followLink();
workbench.focus();
