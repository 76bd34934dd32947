/** Builds what runs in a browser: the workbench into dist/workbench/, and the bundles for pages into dist/browser/. */
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { DIALECT_NAMES, dialectOfFile, type Example } from '../viewer/workbench/dialects.ts';

const PAGE = 'viewer/workbench/page';

/** Each is written as NAME.mjs, a module, and as NAME.js, a script that adds to the global `umath`. */
const BUNDLES = {
  umath: 'viewer/embed/engine.ts',
  'umath-all': 'frontends/index.ts',
  'umath-viewer': 'viewer/index.ts',
  'umath-plot': 'viewer/embed/plot.ts',
};

const AS_SCRIPT: BuildOptions = {
  format: 'iife',
  globalName: 'part',
  banner: { js: '(()=>{' },
  footer: { js: 'globalThis.umath=Object.assign(globalThis.umath||{},part)})();' },
};

/** The programs of examples/, by dialect and then by file name. The comment on a file's first line is its title. */
export function readExamples(): Example[] {
  const fileNames = readdirSync('examples', { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

  return DIALECT_NAMES.flatMap((dialect) =>
    fileNames
      .filter((fileName) => dialectOfFile(fileName) === dialect)
      .map((fileName) => {
        const text = readFileSync(`examples/${fileName}`, 'utf8');
        const title = /^(?:\(\*|#|\*) *(.+?) *(?:[.:] |\.?$|\*\))/m.exec(text.split('\n')[0])?.[1];
        if (!title) throw new Error(`examples/${fileName} must start with a comment that gives its title.`);
        return { fileName, title, dialect, text };
      }),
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
  const shared = { ...options, entryPoints: BUNDLES, define, outdir: 'dist/browser' };

  await Promise.all([
    build({ ...shared, format: 'esm', outExtension: { '.js': '.mjs' } }),
    build({ ...shared, ...AS_SCRIPT }),
  ]);
}

export async function buildPages(common: BuildOptions): Promise<void> {
  const options = { ...common, minify: true };
  await Promise.all([buildWorkbench(options), buildBundles(options)]);
}
