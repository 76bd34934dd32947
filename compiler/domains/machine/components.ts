/** The parts of a number and its conjugate, which only pick among the variables that hold it. */
import type { Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { arithmeticType, COMPLEX } from '../kinds.ts';
import { bothParts, type Machine, pack, unsigned } from './representation.ts';
import { realType } from './rows.ts';

function part(side: 0 | 1): Operation {
  return {
    effect: 'none',
    trivial: true,
    kernel: (z: Machine) => (typeof z === 'object' ? [z.re, z.im] : [Number(z), 0])[side],
    type: realType,
    emit(writer, [z]) {
      const [re, im] = bothParts(z);
      writer.set(writer.result()[0], side === 0 ? re : unsigned(im));
      return true;
    },
  };
}

const conjugate: Operation = {
  effect: 'none',
  trivial: true,
  kernel: (z: Machine) => (typeof z === 'object' ? pack(z.re, -z.im) : Number(z)),
  type: arithmeticType,
  emit(writer, [z], type) {
    const [re, im] = bothParts(z);
    writer.set(writer.result()[0], re);
    if (type & COMPLEX) writer.set(writer.result()[1], js.unary('-', im));
    return true;
  },
};

export const COMPONENTS: Record<string, Operation> = { re: part(0), im: part(1), conjugate };
