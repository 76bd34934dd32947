/** The elements of a viewer: its canvas, three buttons, the legend of the controls, and a place for a message. */
import { element } from '../element.ts';
import { THEMES, type ThemeName, toCss } from '../scene/colours.ts';
import { paintAt, type View } from '../scene/view.ts';
import { adoptStyle, paintTheme } from '../viewing.ts';
import { BINDINGS, type Binding } from './keys.ts';
import { STYLE } from './style.ts';

export interface Panel {
  /** The element that goes in the page. Everything else is in its shadow tree. */
  host: HTMLElement;
  /** The element that takes the focus. */
  stage: HTMLElement;
  canvas: HTMLCanvasElement;
  showView(view: View): void;
  showTheme(theme: ThemeName): void;
  /** Covers the picture with a message, or uncovers it. */
  showMessage(text: string | undefined): void;
  showLegend(isOpen: boolean): void;
  isLegendOpen(): boolean;
}

const TOOLS = [
  { key: 'r', name: 'Reset the view', icon: 'M3.2 7.2A6 6 0 1 1 3.3 11M2.8 3.2v4h4' },
  { key: 'p', name: 'Save as PNG', icon: 'M9 2.5v9M5.5 8 9 11.5 12.5 8M3 12.5v2.5h12v-2.5' },
  { key: '?', name: 'Controls', icon: 'M2.5 5h7m4 0h2m-13 8h2m4 0h7M11.5 3a2 2 0 1 0 .01 0M6.5 11a2 2 0 1 0 .01 0' },
];

const GESTURES = [
  ['mouse', 'Turn', 'drag'],
  ['mouse', 'Pan', 'right or Shift drag'],
  ['mouse', 'Zoom', 'wheel'],
  ['touch', 'Turn', 'one finger'],
  ['touch', 'Pan', 'two fingers'],
  ['touch', 'Zoom', 'pinch'],
];

const KEY_CAPS: Record<string, string> = { arrowleft: '←', arrowup: '↑', arrowdown: '↓', arrowright: '→', '-': '−' };

/** `press` is called with the key that a clicked button stands for. */
export function createPanel(press: (key: string) => void): Panel {
  const tools = TOOLS.map(({ key, name, icon }) => {
    const button = element('button', { type: 'button', title: `${name} (${key})`, 'aria-label': name }, drawIcon(icon));
    button.addEventListener('click', () => press(key));
    return button;
  });

  const settings = BINDINGS.flatMap((binding) =>
    binding.setting ? [{ setting: binding.setting, help: binding.help, ...settingRow(binding, press) }] : [],
  );
  const legend = element(
    'div',
    { class: 'legend', role: 'group', 'aria-label': 'Legend' },
    ...settings.map(({ button }) => button),
    element('hr', {}),
    ...BINDINGS.filter(({ setting }) => !setting).map(keyRow),
    element('hr', { class: 'keys' }),
    ...GESTURES.map(([device, help, how]) =>
      element('div', { class: `row ${device}` }, span('help', help), span('gesture', how)),
    ),
  );

  const canvas = element('canvas', { 'aria-hidden': 'true' });
  const message = element('p', { class: 'message', hidden: '' });
  const stage = element(
    'div',
    { class: 'stage', tabindex: '0', role: 'application', 'aria-roledescription': '3D plot' },
    canvas,
    message,
    span('hint', 'Tap to explore'),
    element('div', { class: 'tools' }, ...tools),
    legend,
  );

  const host = element('div', { class: 'umath-viewer' });
  const root = host.attachShadow({ mode: 'open' });
  adoptStyle(root, STYLE);
  root.append(stage);

  return {
    host,
    stage,
    canvas,
    showView(view) {
      for (const { setting, help, button, state } of settings) {
        const value = view[setting];

        if (typeof value === 'boolean') {
          button.setAttribute('aria-pressed', String(value));
        } else {
          button.setAttribute('aria-label', `${help}: ${paintAt(value).name}`);
          state.style.background = toCss(paintAt(value).lit);
        }
      }
    },
    showTheme(theme) {
      stage.style.colorScheme = theme;
      paintTheme(stage, THEMES[theme]);
    },
    showMessage(text) {
      message.hidden = text === undefined;
      message.textContent = text ?? '';
      stage.setAttribute('role', text === undefined ? 'application' : 'group');
    },
    showLegend(isOpen) {
      if (!isOpen && legend.contains(root.activeElement)) stage.focus({ preventScroll: true });

      legend.hidden = !isOpen;
      tools.at(-1)?.setAttribute('aria-expanded', String(isOpen));
    },
    isLegendOpen: () => !legend.hidden,
  };
}

function settingRow(binding: Binding, press: (key: string) => void): { button: HTMLElement; state: HTMLElement } {
  const [key] = Object.keys(binding.keys);
  const state = span('state', '');
  const attributes = { type: 'button', class: 'row', 'aria-label': binding.help, 'aria-keyshortcuts': key };
  const button = element('button', attributes, span('help', binding.help), state, keyCap(key));

  button.addEventListener('click', () => press(key));
  return { button, state };
}

function keyRow({ help, keys }: Binding): HTMLElement {
  return element('div', { class: 'row keys' }, span('help', help), ...Object.keys(keys).map(keyCap));
}

function keyCap(key: string): HTMLElement {
  return element('kbd', {}, KEY_CAPS[key] ?? key);
}

function span(className: string, text: string): HTMLElement {
  return element('span', { class: className }, text);
}

function drawIcon(outline: string): SVGElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const icon = document.createElementNS(namespace, 'svg');

  icon.setAttribute('viewBox', '0 0 18 18');
  icon.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', outline);
  return icon;
}
