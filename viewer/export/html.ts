/**
 * A page that holds its plots and the viewer, and asks the network for nothing. Each plot is a `figure`, with its
 * box as JSON in `data-plot` and its arrays in Base64, in inert script elements that `page.ts` reads back.
 */
import { UMathError } from '../../runtime/error.ts';
import type { Plot } from '../../runtime/mesh/mesh.ts';
import { THEMES, type ThemeName, toCss } from '../scene/colours.ts';
import { bytesOf, type Chunks, utf8 } from './chunks.ts';

export interface HtmlOptions {
  title?: string | undefined;
  /** `'auto'`, the default, follows the reader's `prefers-color-scheme`. */
  theme?: ThemeName | 'auto' | undefined;
}

/** About ten million triangles. A browser holds the text, the arrays and their copies at once. */
const MOST_MEGABYTES = 250;

/** regl compiles its drawing commands with `new Function`. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

const DIGITS = utf8('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PADDING = '='.charCodeAt(0);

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
.several { max-width: 960px; margin: auto; padding: 0 16px; }
.several figure { height: min(78vh, 100vw); margin: 16px 0; border: 1px solid var(--rule); border-radius: 10px; }`;

/** `script` is `page.ts`, bundled as an IIFE. */
export function writeHtml(plots: readonly Plot[], script: string, options: HtmlOptions = {}): Chunks {
  const bytes = plots.flatMap(arraysOf).reduce((sum, [, array]) => sum + array.byteLength, 0);

  if (bytes > MOST_MEGABYTES * 1e6) {
    const sizes = `at most ${MOST_MEGABYTES} MB of meshes, and this one needs ${Math.ceil(bytes / 1e6)} MB`;
    throw new UMathError('LIMIT', `An .html file holds ${sizes}. Use fewer divisions, or .png, .glb or .ply.`);
  }

  return page(plots, script, options);
}

function* page(plots: readonly Plot[], script: string, { title, theme = 'auto' }: HtmlOptions): Chunks {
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

  yield utf8(`</main>\n<script>${escapeScript(script)}</script>\n</body>\n</html>\n`);
}

function* figure(plot: Plot): Chunks {
  const { kind, box, note } = plot;
  yield utf8(`<figure data-plot="${escapeText(JSON.stringify({ kind, box, note }))}">\n`);

  for (const [name, array] of arraysOf(plot)) {
    for (const bytes of bytesOf(array)) {
      yield utf8(`<script type="text/plain" data-array="${name}">`);
      yield base64(bytes);
      yield utf8('</script>\n');
    }
  }

  yield utf8('</figure>\n');
}

function arraysOf({ positions, normals, indices }: Plot): [name: string, array: ArrayBufferView][] {
  return Object.entries({ positions, normals, indices });
}

function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** These sequences would end the element or change how it is read. In a bundle they occur only inside literals. */
function escapeScript(script: string): string {
  return script.replace(/<(?=\/script|!--)/gi, '\\x3C');
}

function base64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));

  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = DIGITS[(group >> shift) & 63];
  }

  return text.fill(PADDING, Math.ceil((4 * bytes.length) / 3));
}
