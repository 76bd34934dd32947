/** Makes one script of each test file. Loading the sources one by one would cost each file more than a second. */
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';

export const FOLDER = '.tests';

/** A file still finds its neighbours, and the built package is loaded as it is. */
const inPlace: Plugin = {
  name: 'in place',
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^\.\.?\/.*\bdist\// }, ({ path, resolveDir }) => ({
      path: pathToFileURL(resolve(resolveDir, path)).href,
      external: true,
    }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href)),
      loader: 'ts',
    }));
  },
};

/** Returns the paths of the scripts. */
export async function bundleTests(files: readonly string[]): Promise<string[]> {
  await build({
    entryPoints: [...files],
    outdir: FOLDER,
    outbase: '.',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'error',
    plugins: [inPlace],
  });
  return files.map((file) => join(FOLDER, relative('.', file).replace(/\.ts$/, '.js')));
}
