/** Makes a WebAssembly module of the contour mesher's kernels, for runtime/mesh/contour/workspace.ts. */
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { buildSync } from 'esbuild';
import type { Expression, FunctionDeclaration, Identifier, Pattern, Program } from 'estree';
import { planArrays } from '../runtime/mesh/contour/arrays.ts';
import * as kernels from '../runtime/mesh/contour/kernels/index.ts';
import { codeOf, HEADER, I32, leb, type Routine, section, sized, typeOf } from '../runtime/wasm.ts';
import { type Scope, Translator } from './wasm-function.ts';
import { ELEMENTS, NOTHING, OP } from './wasm-operations.ts';

const SOURCE = 'runtime/mesh/contour/kernels/index.ts';
const ARRAYS = Object.entries(planArrays(2, 2, 2));

type Globals = Map<string, FunctionDeclaration | Expression>;

/** The functions and constants of the kernels' files, and of all that those import. */
function readGlobals(): Globals {
  const [{ text }] = buildSync({ entryPoints: [SOURCE], bundle: true, format: 'esm', write: false }).outputFiles;
  const globals: Globals = new Map();

  for (const node of (parse(text, { ecmaVersion: 2022, sourceType: 'module' }) as unknown as Program).body) {
    if (node.type === 'FunctionDeclaration') globals.set(node.id.name, node);
    if (node.type !== 'VariableDeclaration') continue;
    for (const { id, init } of node.declarations) if (init) globals.set((id as Identifier).name, init);
  }
  return globals;
}

/** A parameter that is indexed is a list of spans, and comes as its address and its length. The others are integers. */
function bindParameters(kernel: FunctionDeclaration, translator: Translator, scope: Scope): void {
  const indexed = new Set<string>();
  simple(kernel as never, { MemberExpression: ({ object }) => indexed.add((object as Identifier).name) });

  for (const { name } of kernel.params.slice(1) as Identifier[]) {
    const local = translator.local(I32);
    const isList = indexed.has(name);
    scope.set(
      name,
      isList ? { kind: 'Int32Array', start: local, length: translator.local(I32) } : { type: I32, local },
    );
  }
}

/** Returns the code that reads each array's address and length from the table at the start of memory. */
function bindArrays(pattern: Pattern, translator: Translator, scope: Scope): number[] {
  if (pattern.type !== 'ObjectPattern') return [];

  return (pattern.properties as { key: Identifier; value: Identifier }[]).flatMap(({ key, value }) => {
    const row = ARRAYS.findIndex(([name]) => name === key.name);
    const [start, length] = [translator.local(I32), translator.local(I32)];
    scope.set(value.name, { kind: ARRAYS[row][1][0].name, start, length });

    const load = ELEMENTS.Int32Array?.load as number;
    return [start, length].flatMap((local, at) => [OP.integer, 0, load, 0, ...leb(8 * row + 4 * at), OP.set, local]);
  });
}

function translate(name: string, globals: Globals): Routine {
  const kernel = globals.get(name) as FunctionDeclaration;
  const translator = new Translator(globals);
  const scope: Scope = new Map();

  bindParameters(kernel, translator, scope);
  const parameters = [...translator.locals];
  const prologue = bindArrays(kernel.params[0], translator, scope);

  try {
    const { type, bytes } = translator.body(kernel, scope);
    const locals = translator.locals.slice(parameters.length);
    return { parameters, results: type === NOTHING ? [] : [type], locals, body: [...prologue, ...bytes] };
  } catch (error) {
    throw new Error(`In the kernel ${name}: ${(error as Error).message}`);
  }
}

/** The text of a module that holds the bytes in base 64. */
export function kernelModule(): string {
  const globals = readGlobals();
  const names = Object.keys(kernels);
  const routines = names.map((name) => translate(name, globals));
  const text = (name: string): number[] => sized([...Buffer.from(name)]);

  const bytes = Uint8Array.from([
    ...HEADER,
    ...section(1, ...routines.map(typeOf)),
    ...section(2, [...text('host'), ...text('memory'), 2, 0, 0]),
    ...section(3, ...names.map((_, index) => leb(index))),
    ...section(7, ...names.map((name, index) => [...text(name), 0, ...leb(index)])),
    ...section(10, ...routines.map(codeOf)),
  ]);

  // The product would quietly do without a module that is not valid.
  new WebAssembly.Module(bytes);
  return `export const MODULE: string = '${Buffer.from(bytes).toString('base64')}';\n`;
}
