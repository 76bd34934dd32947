/**
 * A sweep in WebAssembly, for a mesher whose arrays are in such a memory. It needs no warming up, and threads that make
 * the same module share its machine code. It gives the same bits as the JavaScript.
 */
import type { Expression, Identifier, Statement } from 'estree';
import { meter, poll } from '../../runtime/budget.ts';
import type { Room } from '../../runtime/mesh/formula.ts';
import type { Links } from '../emit/links.ts';
import { BAIL } from '../emit/module.ts';
import * as js from '../emit/syntax.ts';
import { forEachInstruction } from '../ir.ts';
import type { Binding, Scope } from '../wasm/code.ts';
import { moduleOfAll, type Translation, Translator } from '../wasm/index.ts';
import { OUTPUT } from './layouts.ts';
import { Recent } from './recent.ts';
import { type Plan, Z } from './stages.ts';

export interface SweepCode {
  /** Its text in JavaScript. */
  readonly source: string;
  readonly links: Links;
  readonly variables: readonly Statement[];
  readonly stages: readonly Statement[][];
  /** The variable in which each stage counts its fuel, if it does. */
  readonly fuels: readonly (Identifier | undefined)[];
  /** The names of the coordinates, and then of the tables. */
  readonly arrays: readonly Identifier[];
  readonly tableLengths: readonly number[];
}

/** Runs a sweep's stages from `first` on. */
export type Stages = (plane: number, spans: ArrayLike<number>, output: unknown, first: number) => void;

/** The functions of `Math` that V8 calls as quickly from WebAssembly. A sweep that calls others stays in JavaScript. */
const QUICK = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2', 'exp', 'log'] as const;
const MATH = Object.fromEntries(QUICK.map((name) => [`Math.${name}`, Math[name]]));

const [COPY_OF_METER, AMOUNT, FIRST] = ['meterCopy', 'amount', 'first'].map(js.name);
const [FUEL, SITE] = [0, 1].map((at) => js.element(COPY_OF_METER, js.number(at)));
const isSpent = js.binary(js.assignment(FUEL, AMOUNT, '-='), '<', js.number(0));
const SPEND = js.lambda([AMOUNT], [js.when(isSpent, [js.run(js.call(js.name('poll')))])]);

const alias = (value: Expression): Binding => ({ kind: 'alias', value });

const SURROUNDINGS: readonly (readonly [string, Binding])[] = [
  ...[...Object.keys(MATH), 'poll'].map((name) => [name, { kind: 'imported' }] as const),
  ['spend', { kind: 'inlined', source: SPEND }],
  ['meter.fuel', alias(FUEL)],
  ['meter.site', alias(SITE)],
  ['bail', alias(js.number(1))],
];
/** The other links that a sweep may have. It gets a copy of each array. */
const [KNOWN, COPIED] = [
  ['meter', 'poll', 'spend', 'bail'],
  ['knobs', 'sines', 'parking'],
];

/** The kernels of interval arithmetic take and give doubles, so they can be imported. */
const isBound = (name: string): boolean => name.endsWith('Bound');

/** Such a call is slower than in JavaScript, which matters in a stage that depends on several axes. */
export function callsBoundsOften({ stages }: Plan): boolean {
  let found = false;
  for (const { block } of stages.filter((_, set) => set & (set - 1))) {
    forEachInstruction(block, (instruction) => {
      found ||= instruction.kind === 'apply' && isBound(instruction.name);
    });
  }
  return found;
}

const modules = new Recent<WebAssembly.Module | undefined>();

function translate(
  { links, variables, stages, fuels }: SweepCode,
  arrays: ReadonlyMap<string, Float64Array>,
): Translation {
  const globals: Scope = new Map(SURROUNDINGS);
  for (const { name } of links.names) if (isBound(name)) globals.set(name, { kind: 'imported' });
  for (const [name, { byteOffset }] of arrays) {
    globals.set(name, { kind: 'array', type: 'Float64Array', address: byteOffset });
  }

  const translator = new Translator(globals);
  for (const name of ['k', 'spans', 'spans.length', OUTPUT.name, FIRST.name]) translator.addParameter(name);
  translator.addArray('spans', 'Int32Array', js.name('spans'));
  translator.addArray(OUTPUT.name, 'Float64Array', OUTPUT);

  const blocks = stages.map((stage, set) => {
    const counter = fuels[set] ? [js.declare('let', [[fuels[set], js.number(0)]])] : [];
    return js.block(stage.length > 0 ? [...variables, ...counter, ...stage] : []);
  });
  return translator.finish(js.block([js.when(js.not(FIRST), blocks.slice(0, Z)), ...blocks.slice(Z)]));
}

/** Whatever the reason that there is no module, the JavaScript serves. */
function compile(code: SweepCode, arrays: ReadonlyMap<string, Float64Array>): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(moduleOfAll(new Map([['sweep', translate(code, arrays)]])));
  } catch {
    return undefined;
  }
}

/** Gives nothing if the tables do not fit the room, or the code needs more than doubles and `Math`. */
export function nativeSweep(code: SweepCode, coordinates: readonly Float64Array[], room: Room): Stages | undefined {
  const { names, values } = code.links;
  const links = names.map(({ name }, at) => [name, values[at]] as const).filter(([name]) => !KNOWN.includes(name));
  const bounds = links.filter(([name]) => isBound(name));
  const others = links.filter(([name]) => COPIED.includes(name)) as [string, number[]][];
  if (bounds.length + others.length < links.length) return undefined;

  let end = 0;
  const take = (length: number): Float64Array => {
    end += length;
    return room.tables.subarray(end - length, end);
  };
  const meterCopy = take(2);
  const tables = code.tableLengths.map(take);
  const copies = others.map(([, value]) => take(value.length));
  if (end > room.tables.length) return undefined;

  const arrays = new Map([...coordinates, ...tables].map((array, at) => [code.arrays[at].name, array]));
  arrays.set(COPY_OF_METER.name, meterCopy);
  for (const [at, [name, value]] of others.entries()) {
    copies[at].set(value);
    arrays.set(name, copies[at]);
  }

  const addresses = [...arrays.values()].map(({ byteOffset }) => byteOffset);
  const module = modules.get(`${addresses}${code.source}`, () => compile(code, arrays));
  if (!module) return undefined;

  function refill(): void {
    meter.site = meterCopy[1];
    meterCopy[0] = poll();
  }
  const host = { ...MATH, ...Object.fromEntries(bounds), memory: room.memory, poll: refill };
  const { exports } = new WebAssembly.Instance(module, { host });
  const sweep = exports.sweep as (...operands: number[]) => number;

  return (plane, spans, output, first) => {
    meterCopy[0] = meter.fuel;
    meterCopy[1] = meter.site;
    const bails = sweep(
      plane,
      (spans as Int32Array).byteOffset,
      spans.length,
      (output as Float64Array).byteOffset,
      first,
    );
    meter.fuel = meterCopy[0];
    if (bails) throw BAIL;
  };
}
