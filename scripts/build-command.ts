/**
 * Builds the command. Its code is cut into chunks at every `import()`, and each chunk becomes a function. Those
 * that are needed together make a script, and the scripts lie end to end in dist/command.cjs, for cli/launch.ts.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Identifier, type ImportDeclaration, type Literal, type Node, parse } from 'acorn';
import { simple } from 'acorn-walk';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { AT_ONCE, deferring } from './deferred.ts';

const FOR_NODE: BuildOptions = { platform: 'node', format: 'cjs', minify: true };
const REHEARSAL = 'cli/rehearsal.ts';

/** The files that Node starts, and the module that each loads. It calls the module's `start`, if there is one. */
const LAUNCHERS = {
  'dist/cli.cjs': 'cli/main.ts',
  'dist/repl-worker.cjs': 'cli/repl/worker.ts',
  'dist/joss-worker.cjs': 'cli/joss/worker.ts',
  'dist/mesh-worker.cjs': 'cli/plots/worker.ts',
};

/** What short commands load. */
const USUAL = /^(cli\/(main|(exact|joss)\/command|exact\/host)|frontends\/\w+\/index)\.ts$/;

const SEPARATE_BUNDLES: BuildOptions[] = [
  { entryPoints: ['cli/plots/threads.ts'], outfile: 'dist/mesh-threads.cjs' },
  // It copies kernels from its own text, which must stay readable.
  { entryPoints: ['cli/build/command.ts'], outfile: 'dist/build-command.cjs', minify: false },
];

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.raw));

/** An ES module as a function that returns its exports. `places` tells where each chunk is, by its name. */
function asFunction(text: string, places: ReadonlyMap<string, string>): string {
  const edits: [Node, string][] = [];
  const imports: string[] = [];
  const exports: string[] = [];

  function loading({ value }: Literal): string {
    const path = String(value);
    return path.startsWith('.') ? `$load(${places.get(basename(path))})` : `require(${JSON.stringify(path)})`;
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
    ImportExpression(node) {
      const module = loading(node.source as Literal);
      if (text.endsWith(AT_ONCE, node.start))
        edits.push([{ ...node, start: node.start - AT_ONCE.length }, `(${module}`]);
      else edits.push([node, `(async()=>${module})()`]);
    },
    ExportNamedDeclaration(node) {
      exports.push(...node.specifiers.map(({ local, exported }) => `${nameOf(exported)}:${nameOf(local)}`));
      edits.push([node, '']);
    },
  });

  const body = edits
    .sort(([a], [b]) => b.start - a.start)
    .reduce((rest, [{ start, end }, replacement]) => rest.slice(0, start) + replacement + rest.slice(end), text);
  return `(function(require,__filename,__dirname,$load){"use strict";${imports.join('')}${body};return{${exports}}})`;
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

/** Every script costs time to load, so the chunks that the same usual commands need share one. The rest have their own. */
function groupChunks({ outputs }: Metafile): string[][] {
  const users = new Map<string, string[]>();
  for (const [entry, { entryPoint = '' }] of Object.entries(outputs)) {
    const reached = new Set(USUAL.test(entryPoint) ? [entry] : []);
    for (const chunk of reached) {
      users.set(chunk, [...(users.get(chunk) ?? []), entryPoint]);
      for (const { path, kind, external } of outputs[chunk].imports) {
        if (kind === 'import-statement' && !external) reached.add(path);
      }
    }
  }

  const groups = new Map<string, string[]>();
  for (const chunk of Object.keys(outputs)) {
    const modules = users.get(chunk) ?? [chunk];
    const key = modules.includes(LAUNCHERS['dist/cli.cjs']) ? 'always' : modules.join();
    groups.set(key, [...(groups.get(key) ?? []), chunk]);
  }
  return [...groups.values()];
}

/** The text of each script, and where a module is: the index of its script, and its index there. */
async function buildScripts(common: BuildOptions): Promise<{ code: string[]; placeOf(module: string): string }> {
  const { outputFiles, metafile } = await build({
    ...common,
    ...FOR_NODE,
    entryPoints: [...Object.values(LAUNCHERS), REHEARSAL],
    entryNames: '[name]-[hash]',
    format: 'esm',
    splitting: true,
    plugins: [deferring],
    legalComments: 'none',
    outdir: 'dist',
    metafile: true,
    write: false,
  });
  checkExportsAreConstant(Object.keys(metafile.inputs).filter((path) => existsSync(path)));

  const groups = groupChunks(metafile).map((group) => group.map((path) => basename(path)));
  const places = new Map(groups.flatMap((group, script) => group.map((name, index) => [name, `${script},${index}`])));
  const functions = new Map(outputFiles.map(({ path, text }) => [basename(path), asFunction(text, places)]));
  const entries = new Map(Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, path]));

  return {
    code: groups.map((group) => inAscii(`[${group.map((name) => functions.get(name))}];\n`)),
    placeOf: (module) => `[${places.get(basename(entries.get(module) as string))}]`,
  };
}

export async function buildCommand(common: BuildOptions): Promise<void> {
  const { code, placeOf } = await buildScripts(common);
  const text = code.join('');
  writeFileSync('dist/command.cjs', text);

  const define = {
    BUILD: JSON.stringify(createHash('sha256').update(text).digest('hex').slice(0, 12)),
    SCRIPT_LENGTHS: JSON.stringify(code.map(({ length }) => length)),
    REHEARSAL_CHUNK: placeOf(REHEARSAL),
  };
  const launchers = Object.entries(LAUNCHERS).map(([outfile, module]) => ({
    entryPoints: ['cli/launch.ts'],
    outfile,
    define: { ...define, FIRST_CHUNK: placeOf(module) },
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
