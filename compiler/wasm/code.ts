/** One WebAssembly function as it is written: its bytes, its open blocks, and what the names in its source stand for. */
import type { Expression, Function as Lambda, Node } from 'estree';
import { double, leb } from '../../runtime/wasm.ts';
import { OP } from './operations.ts';

/** The type of a block without a result. */
export const NOTHING = 0x40;

/** A jump in the source, such as `continue outer`, or any object. */
export type Label = string | object;

interface Block {
  readonly labels: readonly Label[];
  readonly isLoop: boolean;
}

export interface Variable {
  readonly kind: 'variable';
  readonly local: number;
  readonly isInteger: boolean;
  /** For a double: a local with the same value as an integer, and the block in which that was set. */
  copy?: { readonly local: number; readonly block: Block };
}

export type Binding =
  | Variable
  /** It starts at `address`, plus the value of the local `base`. */
  | { readonly kind: 'array'; readonly type: string; readonly address: number; readonly base?: number }
  | { readonly kind: 'alias'; readonly value: Expression }
  | { readonly kind: 'inlined'; readonly source: Lambda }
  | { readonly kind: 'imported' };

/** A property has its full name, such as `spans.length`. */
export type Scope = Map<string, Binding>;

export function refuse(what: string): never {
  throw new Error(`${what} cannot be translated to WebAssembly.`);
}

/** The name of a variable or a property, or an empty one. */
export function nameOf(node: Node): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && !node.computed ? `${nameOf(node.object)}.${nameOf(node.property)}` : '';
}

export class Code {
  readonly bytes: number[] = [];
  /** The types of the parameters and then of the other locals. */
  readonly locals: number[] = [];
  /** The functions that it calls, each with the number of its operands. */
  readonly imports = new Map<string, number>();
  /** Innermost first. */
  private readonly blocks: Block[] = [{ labels: [], isLoop: false }];

  write(...bytes: number[]): void {
    this.bytes.push(...bytes);
  }

  local(type: number): number {
    return this.locals.push(type) - 1;
  }

  /** An instruction with one integer. */
  with(instruction: number, integer: number): void {
    if (integer >= 0 && integer < 64) this.bytes.push(instruction, integer);
    else this.bytes.push(instruction, ...leb(integer));
  }

  double(value: number): void {
    this.write(OP.double, ...double(value));
  }

  call(name: string, arity: number): void {
    this.imports.set(name, arity);
    this.with(OP.call, [...this.imports.keys()].indexOf(name));
  }

  /** A jump to a block leaves it, and one to a loop repeats it. */
  nest(instruction: number, type: number, labels: readonly Label[], inside: () => void): void {
    this.write(instruction, type);
    this.blocks.unshift({ labels, isLoop: instruction === OP.loop });
    inside();
    this.blocks.shift();
    this.write(OP.end);
  }

  jump(label: Label, instruction: number = OP.br): void {
    const depth = this.blocks.findIndex(({ labels }) => labels.includes(label));
    this.with(instruction, depth < 0 ? refuse('A jump') : depth);
  }

  noteCopy(variable: Variable, local: number | undefined): void {
    variable.copy = local === undefined ? undefined : { local, block: this.blocks[0] };
  }

  /** A copy serves to the end of its block, but not in a loop there, which may yet change the variable. */
  integerLocal({ isInteger, local, copy }: Variable): number | undefined {
    if (isInteger) return local;
    return copy && this.blocks.find((block) => block === copy.block || block.isLoop) === copy.block
      ? copy.local
      : undefined;
  }
}
