/** Builds dist/: the library, the command and the type declarations. */
import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { buildPages } from './build-pages.ts';
import { libraryModule, readLibrary } from './library.ts';
import { licenceNotices } from './licences.ts';
import { templateModule } from './templates.ts';

const COMMON: BuildOptions = { bundle: true, target: 'es2022', logLevel: 'warning', legalComments: 'eof' };
const COMMAND: BuildOptions = { platform: 'node', format: 'cjs', minify: true };

const BUNDLES: BuildOptions[] = [
  { entryPoints: ['frontends/index.ts'], outfile: 'dist/index.js', format: 'esm' },
  { entryPoints: ['frontends/index.ts'], outfile: 'dist/index.cjs', format: 'cjs', platform: 'node' },
  { ...COMMAND, entryPoints: ['cli/main.ts'], outfile: 'dist/command.cjs', supported: { 'dynamic-import': false } },
  { ...COMMAND, entryPoints: ['cli/launch.ts'], outfile: 'dist/cli.cjs', banner: { js: '#!/usr/bin/env node' } },
  { ...COMMAND, entryPoints: ['cli/repl/worker.ts'], outfile: 'dist/repl-worker.cjs' },
  { ...COMMAND, entryPoints: ['cli/plots/threads.ts'], outfile: 'dist/mesh-threads.cjs' },
  { ...COMMAND, entryPoints: ['cli/plots/worker.ts'], outfile: 'dist/mesh-worker.cjs' },
  // It copies kernels from its own text, which must stay readable.
  { ...COMMAND, entryPoints: ['cli/build/command.ts'], outfile: 'dist/build-command.cjs', minify: false },
  { entryPoints: ['viewer/index.ts'], outfile: 'dist/viewer.js', format: 'esm' },
  { entryPoints: ['viewer/export/page.ts'], outfile: 'dist/plot-page.js', format: 'iife', minify: true },
];

function writeCodeCache(): void {
  const env = { ...process.env, UMATH_WRITE_CODE_CACHE: '1' };
  const { status, stderr } = spawnSync(process.execPath, ['dist/cli.cjs', '-e', 'f[x]=Sin[x]/3+x^2; f[1.5]'], { env });
  if (status !== 0) throw new Error(`The built command does not run: ${stderr}`);
}

function writeDeclarations(): void {
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('The type declarations could not be written.');
}

writeFileSync('compiler/templates.generated.ts', templateModule('runtime/double-double/steps.ts'));
writeFileSync('frontends/umath/library/text.generated.ts', libraryModule(readLibrary()));
await Promise.all([...BUNDLES.map((bundle) => build({ ...COMMON, ...bundle })), buildPages(COMMON)]);
chmodSync('dist/cli.cjs', 0o755);
writeCodeCache();
writeFileSync('dist/THIRD-PARTY-LICENCES.txt', licenceNotices());
if (!process.argv.includes('--no-types')) writeDeclarations();
