/** The keys that work wherever the focus is. */

export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

/** How this keyboard writes a shortcut. */
export const withAlt = (letter: string): string => (IS_APPLE ? `⌥${letter}` : `Alt+${letter}`);
export const withControl = (key: string): string => (IS_APPLE ? `⌘${key}` : `Ctrl+${key}`);

export interface ShortcutActions {
  evaluate(): void;
  clear(): void;
  stop(): void;
  open(): void;
  save(): void;
  /** The shortcut's key also starts an accent. */
  onDeadKey(): void;
}

/** With Option on a Mac, and on a layout that is not Latin, only the key's place tells its letter. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[a-z]$/i.test(key) ? key : code.replace(/^Key/, '')).toLowerCase();
}

function commandOf(event: KeyboardEvent): Exclude<keyof ShortcutActions, 'onDeadKey'> | undefined {
  const { key, altKey, shiftKey } = event;
  const control = event.ctrlKey || event.metaKey;

  if (key === 'Enter') return (shiftKey || control) && !event.isComposing ? 'evaluate' : undefined;
  if (shiftKey || altKey === control) return undefined;

  const letter = letterOf(event);
  if (altKey) return letter === 'e' ? 'evaluate' : letter === 'c' ? 'clear' : undefined;
  return letter === 'o' ? 'open' : letter === 's' ? 'save' : undefined;
}

export function listenToShortcuts(actions: ShortcutActions, signal: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    // Escape closes an open list first.
    if (event.key === 'Escape' && !document.querySelector('[role=menu], [role=listbox]')) actions.stop();

    const command = commandOf(event);
    if (!command) return;

    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) actions[command]();
    if (event.key === 'Dead') actions.onDeadKey();
  }

  window.addEventListener('keydown', onKey, { capture: true, signal });
}
