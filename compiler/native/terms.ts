/**
 * The terms of a series depend only on its counter. So they are computed for two rounds at once, in the two lanes of the
 * vectors, and one pair of rounds ahead, so that the processor does not wait for them. So are their guards. The rounds
 * themselves are written as usual, but take those values ready made; the engine then drops the code that they replace.
 */
import { I32 } from '../../runtime/wasm.ts';
import type { Assembler, Label, Variable } from './assembler.ts';
import type { Value } from './facts.ts';

/** Less shared work than this does not repay moving values between lanes. */
const WORTHWHILE = 8;
const COSTS: Partial<Record<string, number>> = { '/': 4, sqrt: 4, negate: 0, abs: 0, and: 0, not: 0 };

/** A variable whose next value is its sum with a constant, or its difference from one. */
export interface Counter {
  readonly variable: Variable;
  readonly operator: string;
  /** The constant, and nothing in the variable's place. */
  readonly operands: readonly (number | undefined)[];
}

export function counterOf(variable: Variable, before: Value, { operator, operands }: Value): Counter | undefined {
  const constants = operands.map(({ constant }) => constant);
  const isCounting = operands.includes(before) && constants.some((constant) => constant !== undefined);
  if (!isCounting || (operator !== '+' && operator !== '-')) return undefined;
  return { variable, operator, operands: operator === '+' ? [undefined, constants[0] ?? constants[1]] : constants };
}

interface Term {
  /** The locals of its values in this pair of rounds, and in the next. */
  readonly now: number;
  readonly next: number;
  readonly operator: string;
  readonly operands: readonly Term[];
  /** The variables that it depends on. */
  readonly counters: ReadonlySet<Variable>;
  /** The cost of the longest chain that leads to it. */
  readonly depth: number;
}

export class Terms {
  private readonly code: Assembler;
  private readonly invariants: Map<Value, Term>;
  private readonly counters: Map<Variable, Term>;
  /** In an order in which they can be computed. */
  private readonly steps = new Map<string, Term>();
  private found = new Map<Value, Term | undefined>();
  private lane = 0;
  private readonly guards = new Set<Term>();
  /** The locals with a bit for each round in which all the guards hold. */
  private readonly passed: { readonly now: number; readonly next: number };

  constructor(code: Assembler, invariants: readonly Variable[], counters: readonly Variable[]) {
    this.code = code;
    this.passed = { now: code.local(I32), next: code.local(I32) };
    this.invariants = new Map(invariants.map((variable) => [code.valueIn(variable), leaf(variable[0], [])]));
    this.counters = new Map(counters.map((variable) => [variable, leaf(code.vector(), [variable])]));
  }

  /** Jumps unless the guards hold in both rounds. */
  beginPair(exit: Label): void {
    this.code.write('get', this.passed.now);
    this.code.write('i32.const', 3);
    this.code.write('i32.sub');
    this.code.jump(exit, 'br_if');
  }

  beginRound(lane: number): void {
    this.lane = lane;
    this.found = new Map(this.invariants);
    for (const [variable, term] of this.counters) this.found.set(this.code.valueIn(variable), term);
  }

  has(value: Value): boolean {
    return this.termOf(value) !== undefined;
  }

  /** Takes on a guard, if it depends only on the counters and every round meets it. */
  demand(condition: Value): boolean {
    const term = this.code.isUnavoidable && this.termOf(condition);
    if (term) this.guards.add(term);
    return Boolean(term);
  }

  /** Puts the ready value in place of the one that has just been left, if there is one and it saves anything. */
  substitute(value: Value): void {
    const term = this.termOf(value);
    if (!term || term.counters.size === 0 || term.depth < 2) return;

    this.code.write('drop');
    this.code.operate(this.lane === 0 ? 'firsts' : 'seconds', term.now, term.now);
  }

  /** Whether enough depends on these counters alone. */
  isWorthwhile(counters: readonly Counter[]): boolean {
    const isCounter = (variable: Variable): boolean => counters.some((counter) => counter.variable === variable);
    const shared = [...this.steps.values()].filter(
      (term) => term.counters.size > 0 && [...term.counters].every(isCounter),
    );
    return shared.reduce((total, { operator }) => total + (COSTS[operator] ?? 1), 0) >= WORTHWHILE;
  }

  /** Writes what comes before the first pair of rounds. */
  start(counters: readonly Counter[]): void {
    for (const counter of counters) {
      const { next } = this.counters.get(counter.variable) as Term;
      this.count(counter, counter.variable[0], next);
      this.code.operate('firsts', counter.variable[0], next);
      this.code.write('set', next);
    }
    this.computeNext();
    this.advance(counters);
  }

  /** Writes what follows each pair. */
  advance(counters: readonly Counter[]): void {
    for (const { now, next } of [...this.steps.values(), this.passed]) this.code.copy(next, now);
    for (const counter of [...counters, ...counters]) {
      const { next } = this.counters.get(counter.variable) as Term;
      this.count(counter, next, next);
    }
    this.computeNext();
  }

  private count({ operator, operands }: Counter, from: number, to: number): void {
    const { code } = this;
    code.operate(operator, ...operands.map((constant) => (constant === undefined ? from : code.constant(constant))));
    code.write('set', to);
  }

  private computeNext(): void {
    for (const { operator, operands, next } of this.steps.values()) {
      this.code.operate(operator, ...operands.map((operand) => operand.next));
      this.code.write('set', next);
    }

    this.code.write('get', this.code.constant(-1));
    for (const { next } of this.guards) this.code.operate('and', next);
    this.code.operate('signs');
    this.code.write('set', this.passed.next);
  }

  private termOf(value: Value): Term | undefined {
    if (!this.found.has(value)) this.found.set(value, this.make(value));
    return this.found.get(value);
  }

  private make({ operator, operands: values, constant }: Value): Term | undefined {
    if (constant !== undefined) return leaf(this.code.constant(constant), []);

    const operands = values.map(this.termOf, this);
    if (operands.length === 0 || !operands.every((operand) => operand !== undefined)) return undefined;
    if (operator === '+' || operator === '*') operands.sort((a, b) => a.next - b.next);

    const key = `${operator} ${operands.map(({ next }) => next)}`;
    const term = this.steps.get(key) ?? {
      now: this.code.vector(),
      next: this.code.vector(),
      operator,
      operands,
      counters: new Set(operands.flatMap(({ counters }) => [...counters])),
      depth: Math.max(...operands.map(({ depth }) => depth)) + (COSTS[operator] ?? 1),
    };
    this.steps.set(key, term);
    return term;
  }
}

function leaf(local: number, counters: Variable[]): Term {
  return { now: local, next: local, operator: '', operands: [], counters: new Set(counters), depth: 0 };
}
