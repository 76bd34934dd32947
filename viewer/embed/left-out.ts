/** Stands in, in the smallest bundle, for the parts that it leaves out. Each says where it is to be found. */
import { REAL } from '../../compiler/domains/kinds.ts';
import type { Operation } from '../../compiler/index.ts';
import type { BuiltIn } from '../../frontends/umath/language.ts';
import { UMathError } from '../../runtime/error.ts';

/** The names of the library's functions that the build has left out. */
declare const MISSING_IN_UMATH: string[];
declare const MISSING_IN_FORMULA: string[];

const advice = (name: string): string => `This bundle has no ${name}: load umath-full in its place.`;

function refuse(name: string, at?: number): never {
  throw new UMathError('UNDEFINED', advice(name), at);
}

function missing(name: string): BuiltIn {
  return {
    name,
    help: advice(name),
    arity: [0, Number.POSITIVE_INFINITY],
    usage: [name],
    lower: (_lowering, _operands, at) => refuse(name, at),
  };
}

const PLOT_NAMES = ['Plot', 'Plot3D', 'ComplexPlot', 'ParametricPlot3D', 'ContourPlot3D', 'Manipulate'];

export const PLOTS = PLOT_NAMES.map(missing);
export const FORMULA_PLOTS = PLOT_NAMES.map((name) => missing(name.toLowerCase()));
export const CALCULUS = ['Derivative', 'NIntegrate', 'FindRoot', ...MISSING_IN_UMATH].map(missing);
export const FORMULA_CALCULUS = ['integrate', 'findroot', ...MISSING_IN_FORMULA].map(missing);
export const LISTS = 'Sum Product Table Do For Print Range Part Length Total'.split(' ').map(missing);
export const FORMULA_LISTS = 'sum product prod table range length total print'.split(' ').map(missing);

const NO_LIST: Operation = { effect: 'acts', type: () => REAL, kernel: () => refuse('lists') };

/** No value is one. */
export class List {}

export const withLists = (operations: object): object => ({ ...operations, part: NO_LIST, replacePart: NO_LIST });
export const withMachineLists = withLists;
export const listAware = (_name: string, { kernel }: Operation): unknown => kernel;
export const listable = <T>(unchanged: T): T => unchanged;
export const overLists = listable;
export const keepingKinds = listable;
export const kindInLists = (): undefined => undefined;
export const atExtreme = (best: number, a: unknown, _b: unknown, withA: unknown, withB: unknown): unknown =>
  Number(a) === best ? withA : withB;
export const makesLists = (): boolean => false;
export const lowerList = (_lowering: unknown, { at }: { at: number }): never => refuse('lists', at);

export const complexRemainder = (): never => refuse('complex Mod');

export const withGradient = (): never => refuse('gradient');
export const withOwnSolvers = <T>(work: () => T): T => work();

export const numberFormat = (): never => refuse('WorkingBits');
export const bigDomain = numberFormat;
export const preciseValue = numberFormat;
export const preciseConstant = numberFormat;

/** A page does not tell how full its heap is. */
export const passedHeapLimit = (): undefined => undefined;

/** Optimisations, whose absence changes no result. */
export const fuseLowBits = listable;
export const expectFractions = listable;
export const keepLongIntegers = listable;
export const REMAINDERS = {};
export const POWERS = REMAINDERS;
export const COMPLEX_FUNCTIONS = REMAINDERS;
export const keepListsPrivate = listable;
export const lenderFor = (): undefined => undefined;
export const withHandover = lenderFor;
export function noteResidue(): void {}
export function noteRangeGuard(): void {}
export function noteTightening(): void {}
export function noteKernel(): void {}

/** Big floats do this work more slowly, with more guard bits. */
export const scaledSum = lenderFor;
export const scaledProduct = lenderFor;
export const scaledQuotient = lenderFor;
export const scaledNegative = lenderFor;
export const scaledSize = lenderFor;
export const scaledOrder = lenderFor;
