/**
 * Builds the command. Its code is cut into chunks at every `import()`, and the chunks are laid end to end in
 * dist/command.cjs, each as a function. cli/launch.ts compiles only those that a run asks for.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Identifier, type ImportDeclaration, type Literal, type Node, parse } from 'acorn';
import { simple } from 'acorn-walk';
import { type BuildOptions, build } from 'esbuild';

const FOR_NODE: BuildOptions = { platform: 'node', format: 'cjs', minify: true };
const REHEARSAL = 'cli/rehearsal.ts';

/** The files that Node starts, and the module that each loads. It calls the module's `start`, if there is one. */
const LAUNCHERS = {
  'dist/cli.cjs': 'cli/main.ts',
  'dist/repl-worker.cjs': 'cli/repl/worker.ts',
  'dist/joss-worker.cjs': 'cli/joss/worker.ts',
  'dist/mesh-worker.cjs': 'cli/plots/worker.ts',
};

const SEPARATE_BUNDLES: BuildOptions[] = [
  { entryPoints: ['cli/plots/threads.ts'], outfile: 'dist/mesh-threads.cjs' },
  // It copies kernels from its own text, which must stay readable.
  { entryPoints: ['cli/build/command.ts'], outfile: 'dist/build-command.cjs', minify: false },
];

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.raw));

/** An ES module as a function that returns its exports. `chunks` are the names of those that it may import. */
function asFunction(text: string, chunks: readonly string[]): string {
  const edits: [Node, string][] = [];
  const imports: string[] = [];
  const exports: string[] = [];

  function loading({ value }: Literal): string {
    const path = String(value);
    return path.startsWith('.') ? `$load(${chunks.indexOf(basename(path))})` : `require(${JSON.stringify(path)})`;
  }

  function binding({ specifiers, source }: ImportDeclaration): string {
    const named = specifiers.flatMap((one) =>
      one.type === 'ImportSpecifier' ? `${nameOf(one.imported)}:${one.local.name}` : [],
    );
    const whole = specifiers.flatMap(({ type, local }) => (type === 'ImportSpecifier' ? [] : local.name));
    const targets = [...whole, `{${named}}`];
    return `const ${targets.map((target) => `${target}=${loading(source)}`)};`;
  }

  simple(parse(text, { ecmaVersion: 'latest', sourceType: 'module' }), {
    ImportDeclaration(node) {
      imports.push(binding(node));
      edits.push([node, '']);
    },
    ImportExpression: (node) => edits.push([node, `(async()=>${loading(node.source as Literal)})()`]),
    ExportNamedDeclaration(node) {
      exports.push(...node.specifiers.map(({ local, exported }) => `${nameOf(exported)}:${nameOf(local)}`));
      edits.push([node, '']);
    },
  });

  const body = edits
    .sort(([a], [b]) => b.start - a.start)
    .reduce((rest, [{ start, end }, replacement]) => rest.slice(0, start) + replacement + rest.slice(end), text);
  return `(function(require,__filename,__dirname,$load){"use strict";${imports.join('')}${body};return{${exports}}});\n`;
}

/** ASCII needs no decoding, and V8 keeps it at a byte a character. */
function inAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A chunk hands over the values of its exports once, so a later assignment would not be seen. */
function checkExportsAreConstant(paths: readonly string[]): void {
  const path = paths.find((name) => name.endsWith('.ts') && /^export (let|var) /m.test(readFileSync(name, 'utf8')));
  if (path) throw new Error(`${path} exports a variable. The command's modules may export only constants.`);
}

async function buildChunks(common: BuildOptions): Promise<{ code: string[]; chunkOf(module: string): number }> {
  const { outputFiles, metafile } = await build({
    ...common,
    ...FOR_NODE,
    entryPoints: [...Object.values(LAUNCHERS), REHEARSAL],
    entryNames: '[name]-[hash]',
    format: 'esm',
    splitting: true,
    legalComments: 'none',
    outdir: 'dist',
    metafile: true,
    write: false,
  });
  checkExportsAreConstant(Object.keys(metafile.inputs));

  const names = outputFiles.map(({ path }) => basename(path));
  return {
    code: outputFiles.map(({ text }) => inAscii(asFunction(text, names))),
    chunkOf: (module) => names.findIndex((name) => metafile.outputs[`dist/${name}`].entryPoint === module),
  };
}

export async function buildCommand(common: BuildOptions): Promise<void> {
  const { code, chunkOf } = await buildChunks(common);
  const text = code.join('');
  writeFileSync('dist/command.cjs', text);

  const define = {
    BUILD: JSON.stringify(createHash('sha256').update(text).digest('hex').slice(0, 12)),
    CHUNK_LENGTHS: JSON.stringify(code.map(({ length }) => length)),
    REHEARSAL_CHUNK: String(chunkOf(REHEARSAL)),
  };
  const launchers = Object.entries(LAUNCHERS).map(([outfile, module]) => ({
    entryPoints: ['cli/launch.ts'],
    outfile,
    define: { ...define, FIRST_CHUNK: String(chunkOf(module)) },
    banner: { js: '#!/usr/bin/env node' },
  }));

  await Promise.all([...launchers, ...SEPARATE_BUNDLES].map((one) => build({ ...common, ...FOR_NODE, ...one })));
  chmodSync('dist/cli.cjs', 0o755);
}

export function writeCodeCache(): void {
  const env = { ...process.env, NODE_OPTIONS: '', UMATH_WRITE_CODE_CACHE: resolve('dist') };
  const { status, stderr } = spawnSync(process.execPath, ['dist/cli.cjs'], { env, input: '' });
  if (status !== 0) throw new Error(`The built command does not run: ${stderr}`);
}
