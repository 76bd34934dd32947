/** It stands alone, so that the package's declarations reach none of the drawing code. */
import type { ThemeName } from '../scene/colours.ts';

export interface PngOptions {
  /** In CSS pixels, as for the viewer. The default size is 800 by 600, or by 500 for curves. */
  width?: number | undefined;
  height?: number | undefined;
  /** Pixels of the file for one CSS pixel. The default is 2. */
  pixelRatio?: number | undefined;
  /** The default is light, and so is `'auto'`: a file cannot follow its reader's choice. */
  theme?: ThemeName | 'auto' | undefined;
}
