/** Builds dist/: the library, the command and the type declarations. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { buildCommand, writeCodeCache } from './build-command.ts';
import { buildPages } from './build-pages.ts';
import { writeDeclarations } from './declarations.ts';
import { libraryModule, readLibrary } from './library.ts';
import { licenceNotices } from './licences.ts';
import { templateModule } from './templates.ts';
import { kernelModule } from './wasm-kernels.ts';

const COMMON: BuildOptions = { bundle: true, target: 'es2022', logLevel: 'warning', legalComments: 'eof' };

/** Keeps the package small. Names stay for stack traces, but in the CommonJS twin. Lines stay short, as Node prints the one that throws. */
const COMPACT: BuildOptions = { minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };

const BUNDLES: BuildOptions[] = [
  { entryPoints: ['frontends/index.ts'], outfile: 'dist/index.js', format: 'esm', ...COMPACT },
  {
    entryPoints: ['frontends/index.ts'],
    outfile: 'dist/index.cjs',
    format: 'cjs',
    platform: 'node',
    ...COMPACT,
    minify: true,
  },
  { entryPoints: ['viewer/index.ts'], outfile: 'dist/viewer.js', format: 'esm', ...COMPACT },
  { entryPoints: ['viewer/export/index.ts'], outfile: 'dist/export.js', format: 'esm', ...COMPACT },
  { entryPoints: ['viewer/export/page.ts'], outfile: 'dist/plot-page.js', format: 'iife', minify: true },
];

// What an earlier build left would be packed too.
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

writeFileSync('compiler/templates.generated.ts', templateModule('runtime/double-double/steps.ts'));
writeFileSync('frontends/umath/library/text.generated.ts', libraryModule(readLibrary()));
writeFileSync('runtime/mesh/contour/kernels/module.generated.ts', kernelModule());
await Promise.all([
  ...BUNDLES.map((bundle) => build({ ...COMMON, ...bundle })),
  buildCommand(COMMON),
  buildPages(COMMON),
]);
writeCodeCache();
writeFileSync('dist/THIRD-PARTY-LICENCES.txt', licenceNotices());
if (!process.argv.includes('--no-types')) writeDeclarations();
