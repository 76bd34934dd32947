/**
 * A page that holds its plots and the viewer, and asks the network for nothing. Each plot is a `figure`, with its
 * description as JSON in `data-plot` and its arrays in Base64, in inert script elements that `page.ts` reads back.
 */
import { UMathError } from '../../runtime/error.ts';
import { isMesh, type Plot } from '../../runtime/mesh/mesh.ts';
import { THEMES, type ThemeName, toCss } from '../scene/colours.ts';
import { base64, bytesOf, type Chunks, escapeText, utf8 } from './chunks.ts';

export interface HtmlOptions {
  title?: string | undefined;
  /** `live/worker.ts`, bundled as an IIFE. Only a plot with sliders needs it. */
  sliderScript?: string | undefined;
  /** `'auto'`, the default, follows the reader's `prefers-color-scheme`. */
  theme?: ThemeName | 'auto' | undefined;
}

/** About ten million triangles. A browser holds the text, the arrays and their copies at once. */
const MOST_MEGABYTES = 250;

/** regl compiles its drawing commands with `new Function`, as the sliders' worker does its formula. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:; worker-src blob:";

const colours = (name: ThemeName): string => {
  const { background, ink, grid } = THEMES[name];
  return `color-scheme: ${name}; background: ${toCss(background)}; color: ${toCss(ink)}; --rule: ${toCss(grid)};`;
};

const STYLE = `
html { ${colours('light')} }
html[data-theme='dark'] { ${colours('dark')} }
@media (prefers-color-scheme: dark) { html[data-theme='auto'] { ${colours('dark')} } }
body { margin: 0; font: 15px/1.4 system-ui, sans-serif; }
h1 { flex: none; max-height: 4.2em; margin: 14px 16px 0; overflow: auto; font-size: inherit; font-weight: 500;
  text-align: center; overflow-wrap: anywhere; }
figure { margin: 0; }
noscript { display: block; padding: 24px; text-align: center; }
.one { position: fixed; inset: 0; display: flex; flex-direction: column; }
.one figure { position: relative; flex: 1; min-height: 0; }
.one figure > div { position: absolute; }
.one .flat { flex: 0 1 min(860px, 100vw + 120px); width: min(100%, 1200px); margin: auto; }
.several { max-width: 960px; margin: auto; padding: 0 16px; }
.several figure { height: min(78vh, 100vw); margin: 16px 0; border: 1px solid var(--rule); border-radius: 10px; }`;

/** `script` is `page.ts`, bundled as an IIFE. */
export function writeHtml(plots: readonly Plot[], script: string, options: HtmlOptions = {}): Chunks {
  const bytes = plots.flatMap((plot) => takeApart(plot).arrays).reduce((sum, array) => sum + array.byteLength, 0);

  if (bytes > MOST_MEGABYTES * 1e6) {
    const sizes = `at most ${MOST_MEGABYTES} MB of meshes, and this one needs ${Math.ceil(bytes / 1e6)} MB`;
    throw new UMathError('LIMIT', `An .html file holds ${sizes}. Use fewer divisions, or .png, .glb or .ply.`);
  }

  const hasSliders = plots.some(({ sliders }) => sliders);
  if (hasSliders && !options.sliderScript) {
    throw new UMathError('ARGUMENTS', 'An .html file with sliders needs the sliderScript option.');
  }
  return page(plots, script, { ...options, sliderScript: hasSliders ? options.sliderScript : undefined });
}

function* page(plots: readonly Plot[], script: string, { title, theme = 'auto', sliderScript }: HtmlOptions): Chunks {
  yield utf8(`<!doctype html>
<html lang="en" data-theme="${escapeText(theme)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeText(title || 'µMath plot')}</title>
<style>${STYLE}
</style>
</head>
<body>
<main class="${plots.length === 1 ? 'one' : 'several'}">
${title ? `<h1>${escapeText(title)}</h1>` : ''}
<noscript>This page needs JavaScript to draw its plots.</noscript>
`);

  for (const plot of plots) yield* figure(plot);
  if (sliderScript) yield* inert('id="slider-worker"', utf8(sliderScript));

  yield utf8(`</main>\n<script>${escapeScript(script)}</script>\n</body>\n</html>\n`);
}

/** The plot as JSON, in which each array has given way to its type and its number among `arrays`. */
function takeApart(plot: Plot): { description: string; arrays: ArrayBufferView[] } {
  const arrays: ArrayBufferView[] = [];
  const description = JSON.stringify(plot, (_key, value: unknown) =>
    ArrayBuffer.isView(value) ? { array: arrays.push(value) - 1, type: value.constructor.name } : value,
  );
  return { description, arrays };
}

function* figure(plot: Plot): Chunks {
  const { description, arrays } = takeApart(plot);
  yield utf8(`<figure data-plot="${escapeText(description)}"${isMesh(plot) ? '' : ' class="flat"'}>\n`);

  for (const [number, array] of arrays.entries()) {
    for (const bytes of bytesOf(array)) yield* inert(`data-array="${number}"`, bytes);
  }

  yield utf8('</figure>\n');
}

function inert(attribute: string, bytes: Uint8Array): Chunks {
  return [utf8(`<script type="text/plain" ${attribute}>`), base64(bytes), utf8('</script>\n')];
}

/** These sequences would end the element or change how it is read. In a bundle they occur only inside literals. */
function escapeScript(script: string): string {
  return script.replace(/<(?=\/script|!--)/gi, '\\x3C');
}
