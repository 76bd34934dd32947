/** The operations that JOSS adds to the decimal domain: checks of kind, arrays, and lists for the driver. */
import type { Kernel } from '../../compiler/domain.ts';
import { ANY, NUMBER, OTHER, TRUTH, typeOfValue } from '../../compiler/domains/decimal/types.ts';
import * as js from '../../compiler/emit/syntax.ts';
import type { Operation, Type } from '../../compiler/index.ts';
import type { UMathError } from '../../runtime/error.ts';
import { ARRAY_OPERATIONS } from './array-operations.ts';
import { isArray, type Scalar } from './arrays.ts';
import type { BlockRun } from './block-run.ts';
import { addLeg, addValue, holdTerms, oneStretch } from './ranges.ts';
import { noValue, wrongKind } from './replies.ts';

const SCALAR = NUMBER | TRUTH;

function describe(value: unknown): string {
  if (isArray(value)) return `the array ${value.letter}`;
  return typeof value === 'number' ? 'a number' : typeof value === 'boolean' ? 'a truth value' : 'a text';
}

/** Passes on a value of the type. Its second operand is the letter that the value came from, if any. */
function check(label: string, type: Type, wanted: string): Operation {
  function kernel(value: unknown, letter: string): unknown {
    if (value === null) throw noValue(letter);
    if (!(typeOfValue(value) & type)) throw wrongKind(wanted, describe(value));
    return value;
  }

  return {
    effect: 'fails',
    kernel,
    type: ([given]) => given & type || type,
    trivial: true,
    emit(writer, [value, letter]) {
      const [part] = value.parts;
      if (value.type & (OTHER | ~type)) {
        const isTruth = js.any(js.binary(part, '===', js.TRUE), js.binary(part, '===', js.FALSE));
        const passes = js.any(type & NUMBER ? js.isNumber(part) : js.FALSE, type & TRUTH ? isTruth : js.FALSE);
        const doubt = writer.nested(() => {
          writer.markSite();
          writer.emit(js.run(js.call(writer.link(kernel, label), part, letter.parts[0])));
        });
        writer.emit(js.when(js.not(passes), doubt));
      }
      writer.set(writer.result()[0], part);
      return true;
    },
  };
}

function called(effect: Operation['effect'], type: Type, kernel: Kernel): Operation {
  return { effect, kernel, type: () => type };
}

function fail(make: () => UMathError): never {
  throw make();
}

export const OPERATIONS = {
  needNumber: check('needNumber', NUMBER, 'a number'),
  needTruth: check('needTruth', TRUTH, 'a truth value'),
  needScalar: check('needScalar', SCALAR, 'a single value'),
  needValue: check('needValue', ANY, 'a value'),
  fail: called('acts', NUMBER, fail),

  magnitude: called('none', NUMBER, (value: Scalar) => Math.abs(Number(value))),
  translation: {
    effect: 'none',
    kernel: (value: Scalar) => (typeof value === 'number' ? value !== 0 : Number(value)),
    type: ([given]) => (given & NUMBER ? TRUTH : 0) | (given & ~NUMBER ? NUMBER : 0),
  },
  reading: called('acts', NUMBER, (read: () => number) => read()),

  ...ARRAY_OPERATIONS,

  // Being opaque, it also keeps the compiler from holding letters in variables from one step to the next.
  reach: {
    ...called('opaque', OTHER, (reached: Int32Array, index: number) => reached.fill(index)),
    emit(writer, [reached, index]) {
      writer.set(js.element(reached.parts[0], js.number(0)), index.parts[0]);
      return true;
    },
  },
  call: called('acts', TRUTH, (run: BlockRun, index: number) => run.call(index)),
  callRepeated: called('acts', TRUTH, (run: BlockRun, index: number, list: unknown[]) => run.callRepeated(index, list)),
  quit: called('acts', TRUTH, (run: BlockRun) => run.quit()),
  resume: called('opaque', NUMBER, (run: BlockRun) => run.resume()),

  newList: called('acts', OTHER, () => []),
  append: called('acts', NUMBER, (list: unknown[], value: unknown) => list.push(value)),
  listOf: called('acts', OTHER, (...values: unknown[]) => values),
  oneStretch: called('acts', OTHER, oneStretch),
  addValue: called('acts', OTHER, addValue),
  addLeg: called('acts', OTHER, addLeg),
  holdTerms: called('acts', OTHER, holdTerms),
  listLength: called('acts', NUMBER, (list: unknown[]) => list.length),
  numberAt: called('acts', NUMBER, (list: number[], index: number, offset: number) => list[index + offset]),
  scalarAt: called('acts', SCALAR, (list: Scalar[], index: number, offset: number) => list[index + offset]),
} satisfies Record<string, Operation>;
