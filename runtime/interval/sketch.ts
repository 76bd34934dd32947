/** A function's IR as plain data, which a standalone module can hold too. */

/** A register of the running routine, or if negative the complement of the index of a constant. */
export type Slot = number;
export type Phi = readonly [target: Slot, first: Slot, second: Slot];

/** A library function whose rule does not reach everywhere has its definition as `routine`. */
export type Application = { kind: 'apply'; target: Slot; name: string; operands: Slot[]; routine?: number };
/** An integral between two `numbers`, or a root search from one. The routine takes the variable and the operands. */
export type Solve = { kind: 'integral' | 'root'; target: Slot; routine: number; numbers: Slot[]; operands: Slot[] };
export type Control = { kind: 'if' | 'loop'; condition: Slot; blocks: Step[][]; phis: Phi[] };

export type Step =
  | Application
  | Solve
  | Control
  | { kind: 'call'; target: Slot; routine: number; operands: Slot[] }
  | { kind: 'read' | 'write'; target: Slot; cell: number };

export interface Routine {
  readonly parameters: Slot[];
  readonly body: Step[];
  readonly result: Slot;
}

/** The first routine is the function. It takes the variable and then its other arguments. */
export interface Sketch {
  readonly routines: Routine[];
  /** Boxed values of the function's domain. */
  readonly constants: unknown[];
}

/** The steps of a routine and of those that it calls, but not of the library's definitions. */
export function stepsFrom(routines: Routine[], first: Pick<Routine, 'body'>): Step[] {
  const blocks = new Set([first.body]);
  for (const block of blocks) {
    for (const step of block) {
      if ('blocks' in step) for (const inner of step.blocks) blocks.add(inner);
      else if (step.kind !== 'apply' && 'routine' in step) blocks.add(routines[step.routine].body);
    }
  }
  return [...blocks].flat();
}
