/**
 * Keeps plots, pictures, calculus, `WorkingBits` and the translator to WebAssembly out of the command's start. The files
 * that name their functions get stand-ins here that load the real ones when first called. The library's bundles are not
 * affected.
 */
import { relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Around an `import()`, this asks scripts/build-command.ts for the module itself in place of a promise. */
export const AT_ONCE = '$atOnce(';

const TABLES =
  /(umath[\\/](plot[\\/](rows|kinds)|calculus[\\/]rows|session)|export[\\/]index|native[\\/]handover)\.ts$/;

/** The functions that the tables import from each module. The build fails if they import anything else from it. */
const DEFERRED = new Map([
  ['frontends/umath/plot/flat.ts', ['prepareComplex', 'prepareCurves']],
  ['frontends/umath/plot/surfaces.ts', ['prepareContour', 'prepareGraphs', 'prepareParametric']],
  ['frontends/umath/plot/manipulate.ts', ['manipulate']],
  ['frontends/umath/plot/studio.ts', ['perform', 'studioOf']],
  ['frontends/umath/calculus/derivative.ts', ['lowerDerivative']],
  ['frontends/umath/calculus/solvers.ts', ['lowerIntegral', 'lowerRoot']],
  ['compiler/domains/big/index.ts', ['bigDomain']],
  ['compiler/native/native-loop.ts', ['nativeLoopOf']],
  ['viewer/export/html.ts', ['writeHtml']],
  ['viewer/export/png.ts', ['writePng']],
  ['viewer/export/svg.ts', ['writeSvg']],
]);

function standIns(path: string): string {
  const functions = (DEFERRED.get(path) ?? []).map(
    (name) => `export const ${name} = (...operands) => load().${name}(...operands);`,
  );
  return [`const load = () => ${AT_ONCE}import('./${path}'));`, ...functions].join('\n');
}

export const deferring: Plugin = {
  name: 'deferred',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ path, importer, resolveDir, namespace }) => {
      if (namespace !== 'file' || !TABLES.test(importer)) return undefined;
      const module = relative('.', resolve(resolveDir, path)).replaceAll('\\', '/');
      return DEFERRED.has(module) ? { path: module, namespace: 'scripts/deferred.ts' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'scripts/deferred.ts' }, ({ path }) => ({
      contents: standIns(path),
      resolveDir: resolve('.'),
    }));
  },
};
