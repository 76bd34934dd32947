/**
 * The smallest page bundle, which has to fit 60 kB gzipped. It leaves out plots, calculus, lists and iterators,
 * `WorkingBits`, a calculator's complex remainders and the library's special and number-theoretic functions.
 */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { minify } from 'terser';
import { withArrows } from './arrows.ts';
import { type Library, libraryModule, readLibrary } from './library.ts';
import { privateNames, withoutIdleMembers } from './private-names.ts';

const ELEMENTARY = ['exponential.umath', 'inverse.umath', 'parts.umath', 'trigonometric.umath'];
const ALSO_KEPT = ['gamma', 'degree', 'eulerGamma', 'isWhole'];
/** The modules that viewer/embed/left-out.ts stands in for. */
const LEFT_OUT =
  /\/((plot|calculus|lists)\/rows|lists\/construction|lists?|list-kinds|plots|gradient|composite|complex-functions|complex-remainder|long-integers|handover|notes|heap|lending|low-bits|remainders|scaled|private-lists|precise\/format|precise-numerals|calculus\/drive|domains\/big\/index)\.ts$/;

/** Files, and the text in them that serves only what is left out. */
const IDLE: [files: RegExp, text: RegExp][] = [
  [
    /(library[\\/]primitives|machine[\\/]rows|extended[\\/]operations)\.ts$/,
    /^ {2}(MulMod|multiplyModulo|NoInverse|NoSlope|Negative|TooFar): .*,$/gm,
  ],
  // The fields of ESTree nodes that the printer does not read.
  [/emit[\\/]syntax\.ts$/, /, (prefix: true|optional: false|kind: 'init', method: false, shorthand: false)/g],
  // The library's examples, the test that leads to its derivatives, and a mark for lending.
  [/library[\\/]entries\.ts$/, /, sample, output|^ {2}(sample|output),$/gm],
  [/library[\\/]definitions\.ts$/, /if \(!treeOf\(`d.*?\)\) |, isolated: true/g],
  // What `umath build` asks of a function.
  [/machine[\\/]frames\.ts$/, /, mayBail: .* === true/],
];
/** The bundle prints its own ESTree nodes, so their types can be numbers. */
const NODE_TYPES = /"(\w+(Expression|Statement|Declaration|Declarator)|Identifier|Literal)"/g;

/** Terser's defaults make the shortest text, but these make the shortest gzipped one. */
const FOR_GZIP = { sequences: false, lhs_constants: false, pure_getters: true };

/** Without complex remainders, a complex `Quotient` is the floor of a rounded quotient. */
const withoutComplexMod = (line: string): string =>
  line.replace(/^(Quotient\[a,b\]=)(.*)/, '$1If[IsReal[a]&&IsReal[b],$2,Floor[a/b]]');

const nameOf = (definition: string): string => definition.slice(0, definition.indexOf('['));

/** The elementary functions with all that they call, and without their examples. */
function elementaryLibrary({ code, entries }: Library): Library {
  const kept = new Set([...readLibrary(ELEMENTARY).entries.map(([name]) => name), ...ALSO_KEPT]);
  for (const name of kept) {
    for (const [, callee] of code.find((line) => nameOf(line) === name)?.matchAll(/([A-Za-z]\w*)\[/g) ?? [])
      kept.add(callee);
  }

  return {
    code: code.filter((line) => kept.has(nameOf(line))).map(withoutComplexMod),
    entries: entries.filter(([name]) => kept.has(name)).map((entry) => entry.slice(0, 4) as typeof entry),
  };
}

/** A module as a script that adds its exports to the global `umath`. */
function asScript(module: string): string {
  const assignment = (_: string, names: string): string =>
    `globalThis.umath=Object.assign(globalThis.umath||{},{${names.replace(/([\w$]+) as (\w+)/g, '$2:$1')}})`;
  return `(()=>{"use strict";${module.replace(/export\{(.*?)\};$/, assignment)}})();`;
}

/** Writes umath.mjs and umath.js. */
export async function buildSmallEngine(options: BuildOptions): Promise<void> {
  const whole = readLibrary();
  const library = elementaryLibrary(whole);
  const missing = whole.entries.filter(([name]) => !library.entries.some(([other]) => other === name));
  const usages = missing.flatMap(([, , usage]) => usage);
  const namesEndingIn = (bracket: string): string =>
    JSON.stringify([
      ...new Set(usages.filter((usage) => usage.endsWith(bracket)).map((usage) => /\w+/.exec(usage)?.[0])),
    ]);

  const plugin: Plugin = {
    name: 'small-engine',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: LEFT_OUT }, () => ({ path: resolve('viewer/embed/left-out.ts') }));
      onLoad({ filter: /text\.generated\.ts$/ }, () => ({ contents: libraryModule(library), loader: 'ts' }));
      for (const [filter, idle] of IDLE) {
        onLoad({ filter }, ({ path }) => ({ contents: readFileSync(path, 'utf8').replace(idle, ''), loader: 'ts' }));
      }
    },
  };

  const { outputFiles } = await build({
    ...options,
    format: 'esm',
    entryPoints: { umath: 'viewer/embed/engine.ts' },
    define: {
      MISSING_IN_UMATH: namesEndingIn(']'),
      MISSING_IN_FORMULA: namesEndingIn(')'),
      'Number.POSITIVE_INFINITY': 'Infinity',
      'Number.NaN': 'NaN',
      'Number.parseInt': 'parseInt',
    },
    plugins: [plugin],
    write: false,
  });
  const [{ path, text }] = outputFiles;
  mkdirSync(dirname(path), { recursive: true });

  const properties = { builtins: true, regex: new RegExp(`^(${privateNames(text).join('|')})$`) };
  const types = [...new Set(text.match(NODE_TYPES))];
  const numbered = text.replace(NODE_TYPES, (type) => ` ${types.indexOf(type) + 1}`);
  const shortened = await minify(withoutIdleMembers(numbered), {
    ecma: 2020,
    module: true,
    compress: { ...FOR_GZIP, passes: 2, unsafe_arrows: true },
    mangle: { properties },
  });
  const { code = '' } = await minify(withArrows(shortened.code as string), {
    ecma: 2020,
    module: true,
    compress: FOR_GZIP,
  });
  writeFileSync(path.replace(/js$/, 'mjs'), code);
  writeFileSync(path, asScript(code));
}
