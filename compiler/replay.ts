/** Writes a finished graph again, with several values in place of each one: dual numbers, or the ends of intervals. */
import type { Builder } from './builder.ts';
import type { Block, Constant, Graph, If, Instruction, Local, Loop, Phi, Value } from './ir.ts';

/** The new values that stand for one old value. */
export type Parts = readonly Value[];

export interface Lifting {
  constant(constant: Pick<Constant, 'value' | 'type'>): Parts;
  /** Rewrites anything but control flow. What it gives for a write is ignored. */
  step(instruction: Exclude<Instruction, If | Loop>, operands: Parts[]): Parts;
  /** The JS boolean that steers a branch or a loop. */
  test(condition: Parts): Value;
  /** With this, both branches of an `if` are run, and it joins their results. */
  select?(condition: Parts, first: Parts, second: Parts): Parts;
  /** May put something simpler in place of what has arrived at a phi. */
  narrow?(phi: Phi, parts: Parts): Parts;
  /** Sees the condition that a loop has ended on. */
  leave?(condition: Parts): void;
}

export function replay(builder: Builder, graph: Graph, parameters: readonly Parts[], lifting: Lifting): Parts[] {
  const known = new Map<Value, Parts>(graph.parameters.map((parameter, index) => [parameter, parameters[index]]));
  const partsOf = (value: Value): Parts => known.get(value) ?? lifting.constant(value as Constant);
  const declare = (parts: Parts): Local[] => parts.map((part) => builder.local(part));

  function store(phis: readonly Phi[], locals: Local[][], side: number): void {
    for (const [index, { inputs }] of phis.entries()) {
      for (const [at, part] of partsOf(inputs[side]).entries()) builder.write(locals[index][at], part);
    }
  }

  function load(phis: readonly Phi[], locals: Local[][]): void {
    for (const [index, phi] of phis.entries()) {
      const parts = locals[index].map((local) => builder.read(local));
      known.set(phi, lifting.narrow?.(phi, parts) ?? parts);
    }
  }

  function replayIf({ condition, branches, phis }: If): void {
    if (lifting.select) {
      branches.forEach(replayBlock);
      for (const phi of phis) {
        known.set(phi, lifting.select(partsOf(condition), partsOf(phi.inputs[0]), partsOf(phi.inputs[1])));
      }
      return;
    }

    const nothing = lifting.constant({ value: null, type: 0 });
    const locals = phis.map(() => declare(nothing));
    const branch = (side: number) => (): Value => {
      replayBlock(branches[side]);
      store(phis, locals, side);
      return nothing[0];
    };
    builder.choose(lifting.test(partsOf(condition)), branch(0), branch(1));
    load(phis, locals);
  }

  function replayLoop({ phis, head, condition, body, at }: Loop): void {
    const locals = phis.map(({ inputs }) => declare(partsOf(inputs[0])));

    builder.loop(
      () => {
        load(phis, locals);
        replayBlock(head);
        return lifting.test(partsOf(condition));
      },
      () => {
        replayBlock(body);
        store(phis, locals, 1);
      },
      at,
    );
    lifting.leave?.(partsOf(condition));
  }

  function replayBlock(block: Block): void {
    for (const instruction of block) {
      if (instruction.kind === 'if') replayIf(instruction);
      else if (instruction.kind === 'loop') replayLoop(instruction);
      else {
        const parts = lifting.step(instruction, instruction.kind === 'read' ? [] : instruction.operands.map(partsOf));
        if (instruction.kind !== 'write') known.set(instruction, parts);
      }
    }
  }

  replayBlock(graph.body);
  return graph.results.map(partsOf);
}
