/**
 * In: a `Definition`, which writes IR through a `Builder`, and a number `Domain`. Out: a JS function.
 *
 *   build and inline → single assignment → simplify → hoist → dead code      (program.ts, passes/)
 *   → infer types, once for each tuple of argument types                     (infer.ts)
 *   → ESTree, by the domain's lowerings → text → new Function                (emit/, domains/)
 */
export { Builder, build, MAX_DEPTH } from './builder.ts';
export type { Domain, Operation } from './domain.ts';
export type { Definition, Local, Place, Type, Value } from './ir.ts';
export { type Compiled, Jit } from './jit.ts';
export type { CompilerOptions, Listing } from './options.ts';
