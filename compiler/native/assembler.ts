/** One WebAssembly function as it is written: its instructions, its labels, and what is known of its variables. */
import type { Identifier } from 'estree';
import { I32, V128 } from '../../runtime/wasm.ts';
import { CODES, type Code, double, integer } from './instructions.ts';

/** Any value will do, as long as no other open block has it. */
export type Label = unknown;

/** Where everything goes that is left to the JavaScript. */
export const GIVE_UP: Label = {};

/** A JS variable is two locals: its value as a number, and a tag. The engine drops the one that is never read. */
export type Variable = readonly [number: number, tag: number];

/** The values that the first tags stand for. The next is that of any number, and later ones are the caller's to give. */
export const TAGGED: readonly unknown[] = [false, true, null];
export const NUMBER_TAG = TAGGED.length;

/** The bits of what may be known of a variable. */
export const NOT_NAN = 1;
export const MODERATE = 2;
export const IS_TRUE = 4;
export const NOT_TRUE = 8;

/** Those bits, by each variable's first local. There are none where no path leads. */
type Facts = number[] | undefined;

function common(a: Facts, b: Facts): Facts {
  return a && b ? a.map((bits, local) => bits & b[local]) : (a ?? b)?.slice();
}

export class Assembler {
  readonly body: number[] = [];
  /** The types of the parameters and then of the other locals. */
  readonly locals: number[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly open: { readonly label: Label; arriving: Facts }[] = [];
  private facts: Facts = [];

  get isReached(): boolean {
    return this.facts !== undefined;
  }

  write(code: Code, immediate?: number | bigint): void {
    if (!this.facts) return;

    this.body.push(...CODES[code]);
    if (immediate !== undefined)
      this.body.push(...(code === 'f64.const' ? double(Number(immediate)) : integer(immediate)));
  }

  local(type: number): number {
    return this.locals.push(type) - 1;
  }

  fresh(): Variable {
    return [this.local(V128), this.local(I32)];
  }

  variable({ name }: Identifier): Variable {
    const variable = this.variables.get(name) ?? this.fresh();
    this.variables.set(name, variable);
    return variable;
  }

  copy(from: number, to: number): void {
    this.write('get', from);
    this.write('set', to);
  }

  known([local]: Variable): number {
    return this.facts?.[local] ?? 0;
  }

  know([local]: Variable, bits: number): void {
    if (this.facts) this.facts[local] = bits;
  }

  jump(label: Label, code: 'br' | 'br_if' = 'br'): void {
    const depth = this.open.findIndex((entry) => entry.label === label);
    this.write(code, depth);
    this.open[depth].arriving = common(this.open[depth].arriving, this.facts);
    if (code === 'br') this.facts = undefined;
  }

  /** A jump to the label leaves the block. */
  block(inside: (label: Label) => void, label: Label = {}): void {
    const arriving = this.nest('block', inside, label);
    this.facts = common(arriving, this.facts);
  }

  /**
   * A jump to the label repeats the loop. If it is `hopeful`, it keeps what is known now, and is written again with less
   * until all of that holds for the next round too.
   */
  loop(inside: (label: Label) => void, hopeful: boolean): void {
    const { length } = this.body;
    const assumed = this.facts && (hopeful ? this.facts.slice() : []);
    this.facts = assumed?.slice();

    const kept = common(assumed, this.nest('loop', inside, {}));
    if (!kept?.some((bits, local) => bits !== assumed?.[local])) return;

    this.body.length = length;
    this.facts = kept;
    this.loop(inside, hopeful);
  }

  private nest(code: 'block' | 'loop', inside: (label: Label) => void, label: Label): Facts {
    if (!this.facts) return undefined;

    this.write(code);
    this.open.unshift({ label, arriving: undefined });
    inside(label);
    // After a block that nothing leaves, the validator still asks for the operands that the code would have had.
    this.body.push(
      ...CODES.end,
      ...(this.facts || (code === 'block' && this.open[0].arriving) ? [] : CODES.unreachable),
    );
    return this.open.shift()?.arriving;
  }
}
