/**
 * The code of the latest sweeps, which holds no values. V8 also knows a text that it has just compiled, but forgets what
 * it learnt of it at each major collection, and every large mesh causes one. A plot that was drawn again would warm up again.
 */
import { evaluate, type Linked } from '../emit/module.ts';

type Maker = (...links: readonly unknown[]) => unknown;

const MOST_KEPT = 16;
const LONGEST_KEPT = 50_000;

/** The one that was used last comes last. */
const makers = new Map<string, Maker>();

/** Gives a function that does what `run` does, and shares its machine code with others of the same text. */
export function sharingCode<F>({ run, source, links }: Linked<F>): F {
  if (!links || source.length > LONGEST_KEPT) return run;

  const maker: Maker = makers.get(source) ?? evaluate(source);
  makers.delete(source);
  makers.set(source, maker);
  if (makers.size > MOST_KEPT) makers.delete(makers.keys().next().value as string);
  return maker(...links) as F;
}
