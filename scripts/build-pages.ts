/**
 * Builds what runs in a browser: the workbench into dist/workbench/, the bundles for pages into dist/browser/, and the
 * worker that an exported page needs for its sliders.
 */
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import type { DialectName } from '../frontends/index.ts';
import { DIALECT_NAMES, dialectOfFile, type Example } from '../viewer/workbench/dialects.ts';
import { buildSmallEngine } from './small-engine.ts';

const PAGE = 'viewer/workbench/page';
/** The line with which a stored JOSS item starts. */
const ITEM_HEADER = /^\* JOSS item.*\r?\n/;

/** Each is written as NAME.mjs, a module, and as NAME.js, a script that adds to the global `umath`. */
const BUNDLES = {
  'umath-full': 'viewer/embed/engine.ts',
  'umath-all': 'frontends/index.ts',
  'umath-viewer': 'viewer/index.ts',
  'umath-plot': 'viewer/embed/plot.ts',
};

const AS_MODULE: BuildOptions = { format: 'esm', outExtension: { '.js': '.mjs' } };
const AS_SCRIPT: BuildOptions = {
  format: 'iife',
  globalName: 'part',
  banner: { js: '(()=>{' },
  footer: { js: 'globalThis.umath=Object.assign(globalThis.umath||{},part)})();' },
};

/** Its title is the start of the comment on its first line. */
function readExample(fileName: string, dialect: DialectName): Example {
  const source = readFileSync(`examples/${fileName}`, 'utf8').replace(ITEM_HEADER, '');
  const [heading, ...rest] = source.trimEnd().split(/\r?\n/);
  const title = /^(?:\(\*|#|\*) *(.+?) *(?:[.:] |\.?$|\*\))/.exec(heading)?.[1];
  if (!title) throw new Error(`examples/${fileName} must start with a comment that gives its title.`);

  // The steps of an earlier JOSS program would mingle with those of this one.
  const opening = dialect === 'joss' ? ['Delete all.'] : [];
  return { fileName, title, dialect, text: [heading, ...opening, ...rest].join('\n') };
}

/** The programs of examples/, by dialect and then by file name. */
export function readExamples(): Example[] {
  const fileNames = readdirSync('examples', { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

  return DIALECT_NAMES.flatMap((dialect) =>
    fileNames.filter((name) => dialectOfFile(name) === dialect).map((name) => readExample(name, dialect)),
  );
}

/** A worker's bundle as a string literal. A page starts it from a blob, which works from any origin and from a file. */
async function workerSource(options: BuildOptions, entry: string): Promise<string> {
  const { outputFiles } = await build({ ...options, entryPoints: [entry], format: 'iife', write: false });
  return JSON.stringify(outputFiles[0].text);
}

async function buildWorkbench(options: BuildOptions): Promise<void> {
  const define = {
    WORKER_SOURCE: await workerSource(options, 'viewer/workbench/engine/worker.ts'),
    EXAMPLES: JSON.stringify(readExamples()),
  };
  const entryPoints = ['viewer/workbench/main.ts', `${PAGE}/workbench.css`].map((path) => ({
    in: path,
    out: 'workbench',
  }));

  await build({ ...options, entryPoints, define, format: 'iife', outdir: 'dist/workbench' });
  for (const name of ['index.html', 'icon.svg']) copyFileSync(`${PAGE}/${name}`, `dist/workbench/${name}`);
}

async function buildBundles(options: BuildOptions): Promise<void> {
  const define = { WORKER_SOURCE: await workerSource(options, 'viewer/embed/plot-worker.ts') };
  const forms = [AS_MODULE, AS_SCRIPT].map((form) => ({ ...options, ...form, outdir: 'dist/browser' }));
  await Promise.all([
    ...forms.map((form) => build({ ...form, entryPoints: BUNDLES, define })),
    buildSmallEngine({ ...options, outdir: 'dist/browser' }),
  ]);
}

export async function buildPages(common: BuildOptions): Promise<void> {
  const options = { ...common, minify: true };
  const sliders = build({
    ...options,
    entryPoints: ['viewer/live/worker.ts'],
    format: 'iife',
    outfile: 'dist/plot-sliders.js',
  });
  await Promise.all([buildWorkbench(options), buildBundles(options), sliders]);
}
