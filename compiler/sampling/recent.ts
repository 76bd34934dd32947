/**
 * The code of the latest sweeps, which holds no values. V8 also knows a text that it has just compiled, but forgets what
 * it learnt of it at each major collection, and every large mesh causes one. A plot that was drawn again would warm up again.
 */
import { evaluate, type Linked } from '../emit/module.ts';

type Maker = (...links: readonly unknown[]) => unknown;

const MOST_KEPT = 16;
export const LONGEST_KEPT = 50_000;

export class Recent<Code> {
  /** The one that was used last comes last. */
  private readonly kept = new Map<string, Code>();

  get(text: string, make: () => Code): Code {
    const { kept } = this;
    const code = kept.has(text) ? (kept.get(text) as Code) : make();
    kept.delete(text);
    kept.set(text, code);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
    return code;
  }
}

const makers = new Recent<Maker>();

/** Gives a function that does what `run` does, and shares its machine code with others of the same text. */
export function sharingCode<F>({ run, source, links }: Linked<F>): F {
  if (!links || source.length > LONGEST_KEPT) return run;
  return makers.get(source, () => evaluate(source))(...links) as F;
}
