/** Compiles each isolated function once for all callers. Otherwise every loop would compile all that it can reach. */
import { compileApart } from './emit/module.ts';
import { Inference, type Lender, type Specialisation } from './infer.ts';
import type { Definition, Type } from './ir.ts';
import type { Program } from './program.ts';

export function lenderFor(program: Program): Lender {
  const lent = new Map<Definition, Map<string, Specialisation>>();
  /** Those that are being typed. A call back to one is typed beside its caller. */
  const open = new Set<Definition>();

  function typeApart(definition: Definition, types: readonly Type[]): Specialisation {
    open.add(definition);
    try {
      const root = new Inference(program, lend).ofFunction(definition, types);
      const code = {
        run(...operands: unknown[]): unknown {
          code.run = compileApart(program, root);
          return code.run(...operands);
        },
      };
      return { ...root, code };
    } finally {
      open.delete(definition);
    }
  }

  const lend: Lender = (definition, types) => {
    if (!definition.isolated || open.has(definition)) return undefined;

    const versions = lent.get(definition) ?? new Map<string, Specialisation>();
    lent.set(definition, versions);
    if (!versions.has(types.join())) versions.set(types.join(), typeApart(definition, types));
    return versions.get(types.join());
  };
  return lend;
}
