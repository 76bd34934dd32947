/** What the viewers of all kinds of plot have in common. */

import type { Plot } from '../runtime/mesh/mesh.ts';
import { DARK_SCHEME } from './controls/display.ts';
import { element } from './element.ts';
import type { Redrawer } from './live/remote.ts';
import { type Theme, type ThemeName, toCss } from './scene/colours.ts';
import type { Size } from './scene/lens.ts';
import type { View } from './scene/view.ts';

export type ThemeChoice = ThemeName | 'auto';

export interface ViewerOptions {
  /** `'auto'`, the default, follows `prefers-color-scheme`. */
  theme?: ThemeChoice | undefined;
  view?: Partial<View> | undefined;
  /** Whether the legend of the controls starts open. */
  legend?: boolean | undefined;
  /** For a viewer that is the whole page: it takes the focus at once, and never leaves gestures to the page. */
  standalone?: boolean | undefined;
  /** What a screen reader calls the plot. */
  label?: string | undefined;
  /** The name of a saved picture. The default is `plot.png`. */
  fileName?: string | undefined;
  /** Receives each plot that a slider brings. */
  onRedraw?: ((plot: Plot) => void) | undefined;
  /** Gives the means to draw a plot again that has sliders but, being a copy, no `redraw`. */
  redrawerOf?: ((recipe: string) => Redrawer) | undefined;
}

export interface ViewerOf<Shown> {
  /** The element that was added to the container. */
  readonly element: HTMLElement;
  /** Shows another plot, with the same camera and settings. */
  setPlot(plot: Shown): void;
  getView(): View;
  setView(view: Partial<View>): void;
  setTheme(theme: ThemeChoice): void;
  /** Takes the camera home. Colours and switches stay as they are. */
  reset(): void;
  focus(): void;
  /** The picture as it is on the screen, in device pixels. */
  toPng(): Promise<Blob>;
  /** Removes the viewer and frees what it holds. Later calls do nothing, except that `toPng` rejects. */
  close(): void;
}

export type Viewer = ViewerOf<Plot>;

/** The size of a picture asked of a viewer that has none, because it is hidden or outside the document. */
const UNSEEN_SIZE: Size = { width: 800, height: 600 };

/** @internal */
export function sizeOf({ clientWidth: width, clientHeight: height }: HTMLElement): Size {
  return width > 0 && height > 0 ? { width, height } : UNSEEN_SIZE;
}

export function resolveTheme(choice: ThemeChoice): ThemeName {
  if (choice !== 'auto') return choice;
  return matchMedia(DARK_SCHEME).matches ? 'dark' : 'light';
}

/** Sets the colour properties that the style sheets use. */
export function paintTheme({ style }: HTMLElement, theme: Theme): void {
  for (const [name, colour] of Object.entries(theme)) style.setProperty(`--${name}`, toCss(colour));
}

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element('a', { href, download: name }).click();

  // Some browsers read the address only after asking where to put the file.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const sheets = new Map<string, CSSStyleSheet>();

/** One sheet serves every viewer of a kind. Unlike a style element, it is allowed by any Content-Security-Policy. */
export function adoptStyle(root: ShadowRoot, style: string): void {
  const sheet = sheets.get(style) ?? new CSSStyleSheet();
  if (!sheets.has(style)) sheet.replaceSync(style);
  sheets.set(style, sheet);
  root.adoptedStyleSheets = [sheet];
}
