/** Makes a WebAssembly module of the contour mesher's kernels, for runtime/mesh/contour/workspace.ts. */
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { buildSync } from 'esbuild';
import type { BlockStatement, Expression, Function as Lambda, Node, Program } from 'estree';
import * as js from '../compiler/emit/syntax.ts';
import { nameOf, type Scope } from '../compiler/wasm/code.ts';
import { moduleOfAll, type Translation, Translator } from '../compiler/wasm/index.ts';
import { layOut } from '../runtime/mesh/contour/arrays.ts';
import * as kernels from '../runtime/mesh/contour/kernels/index.ts';

const SOURCE = 'runtime/mesh/contour/kernels/index.ts';
const [LEAST, MOST] = [2, 2048].map((samples) => layOut(samples, samples, samples).places);

/** The start of memory, where the address and the length of each array are. */
const CONTENTS = js.name('$contents');

/** The value of a number, or of sums and products of the constants so far. */
function constantIn(node: Node, globals: Scope): number | undefined {
  const known = globals.get(nameOf(node));
  if (node.type !== 'BinaryExpression')
    return js.numberIn(known?.kind === 'alias' ? known.value : (node as Expression));

  const [a, b] = [node.left, node.right].map((side) => constantIn(side, globals));
  return a === undefined || b === undefined ? undefined : { '+': a + b, '-': a - b, '*': a * b }[node.operator as '+'];
}

/** The functions and constants of the kernels' files, and of all that those import. */
function readGlobals(): Scope {
  const bundle = buildSync({ entryPoints: [SOURCE], bundle: true, format: 'esm', write: false }).outputFiles[0];
  const globals: Scope = new Map([[CONTENTS.name, { kind: 'array', type: 'Int32Array', address: 0 }]]);

  for (const node of (parse(bundle.text, { ecmaVersion: 2022, sourceType: 'module' }) as unknown as Program).body) {
    if (node.type === 'FunctionDeclaration') globals.set(node.id.name, { kind: 'inlined', source: node });
    if (node.type !== 'VariableDeclaration') continue;
    for (const { id, init } of node.declarations) {
      const value = init && constantIn(init, globals);
      if (typeof value === 'number') globals.set(nameOf(id), { kind: 'alias', value: js.number(value) });
    }
  }
  return globals;
}

/** A parameter that is indexed is a list of spans, and comes as its address and its length. */
function translate(kernel: Lambda, globals: Scope): Translation {
  const translator = new Translator(globals);
  const [arrays, ...rest] = kernel.params;
  const indexed = new Set<string>();
  simple(kernel as never, { MemberExpression: ({ object }) => indexed.add(nameOf(object as Node)) });

  const names = rest.map(nameOf);
  for (const name of names) {
    translator.addParameter(name);
    if (indexed.has(name)) translator.addParameter(`${name}.length`);
  }
  for (const name of names) if (indexed.has(name)) translator.addArray(name, 'Int32Array', js.name(name));

  for (const property of arrays.type === 'ObjectPattern' ? arrays.properties : []) {
    const { key, value } = property as { key: Node; value: Node };
    const row = LEAST.findIndex(({ name }) => name === nameOf(key));
    const { kind, start } = LEAST[row];
    const address = start === MOST[row].start ? js.number(start) : js.element(CONTENTS, js.number(2 * row));
    translator.addArray(nameOf(value), kind.name, address);
    translator.addVariable(`${nameOf(value)}.length`, js.element(CONTENTS, js.number(2 * row + 1)));
  }
  return translator.finish(kernel.body as BlockStatement);
}

/** The text of a module that holds the bytes in base 64. */
export function kernelModule(): string {
  const globals = readGlobals();
  const sourceOf = (name: string): Lambda => (globals.get(name) as { source: Lambda }).source;
  const bytes = moduleOfAll(new Map(Object.keys(kernels).map((name) => [name, translate(sourceOf(name), globals)])));

  // The product would quietly do without a module that is not valid.
  new WebAssembly.Module(bytes);
  return `export const MODULE: string = '${Buffer.from(bytes).toString('base64')}';\n`;
}
