/** The statements and variables of one JS function as they are written. This is what a domain's lowerings see. */
import type { Expression, Identifier, Statement } from 'estree';
import { meter } from '../../runtime/budget.ts';
import { out } from '../../runtime/registers.ts';
import type { Operand } from '../domain.ts';
import type { Links } from './links.ts';
import * as js from './syntax.ts';

/** Deeper expressions are cut into statements, since printers and parsers recurse on them. */
const MAX_NESTING = 48;

/** An assignment whose right side may still move into the expression that uses it. */
interface Movable {
  readonly statement: Statement;
  readonly target: Identifier;
  readonly value: Expression;
  readonly depth: number;
}

export class Writer {
  /** Leaves the function for a more general version. Whoever frames the code decides how. */
  readonly bail: () => Statement[];
  private readonly links: Links;
  private statements: Statement[] = [];
  private readonly movable: Movable[] = [];

  /** Variables are reused once their value is dead: small frames let recursion go deep. */
  private readonly free: Identifier[] = [];
  /** How many times each variable was handed out, less the assignments that moved away. */
  private readonly loans = new Map<Identifier, number>();
  private temporaries: Identifier[] = [];

  private site = -1;
  private resultWidth = 0;
  private resultParts: Identifier[] | undefined;

  constructor(links: Links, bail: () => Statement[]) {
    this.links = links;
    this.bail = bail;
  }

  emit(...statements: Statement[]): void {
    for (const statement of statements) this.statements.push(statement);
  }

  set(target: js.Target, value: Expression): void {
    if (target !== value) this.statements.push(js.set(target, value));
  }

  /** Collects what `write` emits, in place of appending it. */
  nested(write: () => void): Statement[] {
    const outer = this.statements;
    const inner: Statement[] = [];
    this.statements = inner;
    write();
    this.statements = outer;
    return inner;
  }

  link(value: unknown, label?: string): Expression {
    return this.links.link(value, label);
  }

  /** An expression for any boxed value. */
  boxed(value: unknown): Expression {
    if (typeof value === 'number') return js.number(value);
    if (typeof value === 'boolean') return value ? js.TRUE : js.FALSE;
    return value === null ? js.NULL : this.link(value);
  }

  /** One of the registers in which kernels leave their results. */
  register(index: number): Expression {
    return js.element(this.link(out, 'out'), js.number(index));
  }

  /** Records the current operation's source position, ahead of a call that can throw. */
  markSite(): void {
    if (this.site >= 0) this.set(js.member(this.link(meter, 'meter'), 'site'), js.number(this.site));
  }

  /** A variable that lasts to the end of the current operation. */
  temporary(): Identifier {
    const [variable] = this.allocate(1);
    this.temporaries.push(variable);
    return variable;
  }

  /** Evaluates an expression now, and returns something that can be repeated at no cost. */
  hold(expression: Expression): Expression {
    if (js.isAtom(expression)) return expression;

    const variable = this.temporary();
    this.set(variable, expression);
    return variable;
  }

  /** The variables that receive the current operation's result. None of them is an operand's. */
  result(): Identifier[] {
    this.resultParts ??= this.allocate(this.resultWidth);
    return this.resultParts;
  }

  /**
   * Sets a result of one part from operands of one part. `combine` must use each operand exactly once and in order,
   * because the operands' own expressions may move into it.
   */
  compute(operands: readonly Operand[], combine: (...values: Expression[]) => Expression): void {
    const values: Expression[] = new Array(operands.length);
    let depth = 0;

    for (let index = operands.length - 1; index >= 0; index--) {
      const moved = this.withdraw(operands[index]);
      values[index] = moved ? moved.value : operands[index].parts[0];
      depth = Math.max(depth, moved ? moved.depth + 1 : 0);
    }

    const [target] = this.result();
    const value = combine(...values);
    const statement = js.set(target, value);
    this.statements.push(statement);
    if (depth < MAX_NESTING) this.movable.push({ statement, target, value, depth });
  }

  /** An operand whose first part is to be used once, in the very next statement. */
  take(operand: Operand): Operand {
    const moved = this.withdraw(operand);
    return moved ? { ...operand, parts: [moved.value] } : operand;
  }

  private withdraw({ single, parts }: Operand): Movable | undefined {
    const last = this.movable.at(-1);
    if (!single || !last || last.target !== parts[0] || last.statement !== this.statements.at(-1)) return undefined;

    this.statements.pop();
    this.loans.set(last.target, (this.loans.get(last.target) as number) - 1);
    return this.movable.pop();
  }

  /** Starts an instruction. */
  begin(site: number, resultWidth: number): void {
    this.site = site;
    this.resultWidth = resultWidth;
    this.resultParts = undefined;
  }

  /** Ends an instruction. */
  end(): void {
    if (this.temporaries.length === 0) return;
    this.release(this.temporaries);
    this.temporaries = [];
  }

  allocate(count: number): Identifier[] {
    const variables = new Array<Identifier>(count);
    for (let index = 0; index < count; index++) {
      const variable = this.free.pop() ?? js.name(`v${this.loans.size}`);
      this.loans.set(variable, (this.loans.get(variable) ?? 0) + 1);
      variables[index] = variable;
    }
    return variables;
  }

  release(variables: readonly Identifier[]): void {
    for (let index = variables.length - 1; index >= 0; index--) this.free.push(variables[index]);
  }

  get variableCount(): number {
    return this.loans.size;
  }

  /** The function's body: its variables, then all that was written. */
  finish(): Statement[] {
    const used = [...this.loans].filter(([, loans]) => loans > 0).map(([variable]) => [variable] as const);
    return used.length > 0 ? [js.declare('let', used), ...this.statements] : this.statements;
  }
}
