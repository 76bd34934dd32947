/** How values are held in one function: as the domain's parts, or each in one variable, boxed. */
import type { Domain } from '../domain.ts';

export interface Representation
  extends Pick<Domain, 'width' | 'doubles' | 'constant' | 'widen' | 'box' | 'unbox' | 'survived' | 'hasten'> {
  /** Whether operations write their own code, rather than call their kernels. */
  readonly specialised: boolean;
}

export const BOXED: Representation = {
  specialised: false,
  width: () => 1,
  constant: (writer, value) => [writer.boxed(value)],
  widen: (_writer, operand) => operand.parts,
  box: (_writer, operand) => operand.parts[0],
  unbox: (writer, boxed, _type, parts) => writer.set(parts[0], boxed),
};

export function specialisedFor(domain: Domain): Representation {
  return { ...domain, specialised: true };
}
