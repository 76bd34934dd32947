/** Everything that one piece of generated code is handed from outside: kernels, cells and boxed constants. */
import type { Expression, Identifier } from 'estree';
import { element, name, number } from './syntax.ts';

/** Unnamed objects past this many are reached through one array, since a function takes few parameters. */
const MAX_NAMED = 64;

export class Links {
  readonly names: Identifier[] = [];
  readonly values: unknown[] = [];
  private readonly known = new Map<unknown, Expression>();
  private readonly taken = new Set<string>();
  private readonly overflow: unknown[] = [];

  /** `label` is a fixed word of the compiler's or a front end's, never the user's. */
  link(value: unknown, label?: string): Expression {
    let expression = this.known.get(value);
    if (!expression) {
      expression = this.add(value, label);
      this.known.set(value, expression);
    }
    return expression;
  }

  private add(value: unknown, label: string | undefined): Expression {
    const labelled = label !== undefined && !this.taken.has(label);
    if (!labelled && this.names.length >= MAX_NAMED) {
      return element(this.link(this.overflow, 'constants'), number(this.overflow.push(value) - 1));
    }

    const identifier = name(labelled ? label : `k${this.names.length}`);
    this.taken.add(identifier.name);
    this.names.push(identifier);
    this.values.push(value);
    return identifier;
  }
}
