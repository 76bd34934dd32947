/** Walks a typed graph and writes its statements. The domain writes each operation; control flow is written here. */
import type { Expression, Identifier, Statement } from 'estree';
import { COMPILE_COST, spend } from '../../runtime/budget.ts';
import { assign } from '../../runtime/cell.ts';
import type { Operand, Straight } from '../domain.ts';
import { type Specialisation, typeOf } from '../infer.ts';
import {
  type Apply,
  type Block,
  type Call,
  conjunctsOf,
  type If,
  type Instruction,
  inputsOf,
  type Loop,
  type Phi,
  type Type,
  type Value,
} from '../ir.ts';
import { Lifetimes } from './lifetimes.ts';
import { Polling } from './polling.ts';
import type { Representation } from './representation.ts';
import * as js from './syntax.ts';
import type { Writer } from './writer.ts';

/** Finds the function that a call goes to, or nothing if no arguments ever arrive. */
export type CallResolver = (call: Call) => Expression | undefined;

export const RUN = js.name('run');
const QUICKLY = js.name('quickly');

export class Emitter {
  readonly writer: Writer;
  private readonly owner: Specialisation;
  private readonly representation: Representation;
  private readonly resolveCall: CallResolver;
  readonly polling: Polling;

  private readonly uses: number[];
  private readonly lifetimes: Lifetimes;
  private readonly parts: (readonly Expression[])[];

  constructor(owner: Specialisation, writer: Writer, representation: Representation, resolveCall: CallResolver) {
    this.owner = owner;
    this.writer = writer;
    this.representation = representation;
    this.resolveCall = resolveCall;
    this.polling = new Polling(writer);

    this.uses = owner.graph.countUses((instruction) => this.isIdle(instruction));
    this.lifetimes = new Lifetimes(writer, this.uses);
    this.parts = new Array(owner.graph.valueCount);
  }

  isUsed(value: Value): boolean {
    return this.uses[value.id] > 0;
  }

  /** Says where a value, such as a parameter, is found. */
  bind(value: Value, parts: readonly Expression[]): void {
    this.parts[value.id] = parts;
  }

  /** Sets a value from an expression for its boxed form. */
  unbox(value: Value, boxed: Expression): void {
    const type = typeOf(this.owner, value);
    this.representation.unbox(this.writer, boxed, type, this.define(value));
  }

  operand(value: Value): Operand {
    const type = typeOf(this.owner, value);
    if (value.kind === 'constant')
      this.parts[value.id] ??= this.representation.constant(this.writer, value.value, type);
    return { type, parts: this.parts[value.id], single: this.uses[value.id] === 1 };
  }

  /** The boxed form of a value, for use in the very next statement. */
  box(value: Value): Expression {
    return this.representation.box(this.writer, this.writer.take(this.operand(value)));
  }

  /** Writes the graph, or what is left of it. Its results are then at hand as operands. */
  emitBody(body: Block = this.owner.graph.body): void {
    if (this.owner.graph.footprint.loops) this.polling.aroundLoops(() => this.emitBlock(body));
    else this.emitBlock(body);
  }

  /** Writes the check that lets branching recursion be stopped. */
  emitEntryPoll(): void {
    this.polling.onEntry(this.owner.graph.footprint.size + 1);
  }

  emitBlock(block: Block): void {
    const run = new Map<Apply, Straight>();

    for (const instruction of block) {
      if (this.isIdle(instruction)) continue;

      const straight = this.straightCode(instruction);
      if (straight) {
        run.set(instruction as Apply, straight);
        continue;
      }

      if (run.size > 0) this.emitRun(run);
      if (instruction.kind === 'if') this.emitIf(instruction);
      else if (instruction.kind === 'loop') this.emitLoop(instruction);
      else this.emitSimple(instruction);
    }
    if (run.size > 0) this.emitRun(run);
  }

  /** Collects the body of a loop. Values made before it keep their variables through all its rounds. */
  repeated(write: () => void): Statement[] {
    return this.lifetimes.repeating(() => this.writer.nested(write));
  }

  private typesOf({ operands }: Apply): Type[] {
    return operands.map((value) => typeOf(this.owner, value));
  }

  private isIdle(node: Instruction): boolean {
    return node.kind === 'apply' && node.operation.isIdle?.(this.typesOf(node)) === true;
  }

  private straightCode(node: Instruction): Straight | undefined {
    if (node.kind !== 'apply' || !this.representation.survived || !this.isUsed(node)) return undefined;
    return node.operation.straight?.(this.typesOf(node), typeOf(this.owner, node));
  }

  /**
   * Writes neighbouring operations with one test of success at their end, and empties `run`. They have no effects, so
   * after a failure their kernels can start again from the first.
   */
  private emitRun(run: Map<Apply, Straight>): void {
    const { writer, representation } = this;
    const slowly: Statement[] = [];

    const quickly = this.repeated(() => {
      for (const [node, straight] of run) {
        const type = typeOf(this.owner, node);
        const operands = node.operands.map((value) => this.operand(value));
        this.lifetimes.clock++;
        spend(COMPILE_COST);
        writer.begin(node.at, representation.width(type));

        const { outputs, holds } = straight(writer, operands);
        if (holds !== js.TRUE) writer.emit(js.when(js.not(holds), [js.breaks(QUICKLY)]));
        const result = this.define(node, writer.result());
        for (const [index, part] of result.entries()) writer.set(part, outputs[index]);

        const boxed = this.boxedCall(writer.link(node.operation.kernel, node.name), operands);
        const general = writer.nested(() => {
          writer.markSite();
          representation.unbox(writer, boxed, type, result);
        });
        slowly.push(...general);

        writer.end();
        for (const operand of node.operands) this.lifetimes.used(operand);
      }

      const results = [...run.keys()].filter((node) => node.operation.unchecked && this.lifetimes.isAlive(node));
      writer.emit(js.when(representation.survived?.(results.map(this.operand, this)) as Expression, [js.breaks(RUN)]));
    });

    writer.emit(js.labelled(RUN, [js.labelled(QUICKLY, quickly), ...slowly]));
    run.clear();
  }

  private emitSimple(instruction: Exclude<Instruction, If | Loop>): void {
    const { writer } = this;
    this.lifetimes.clock++;
    spend(COMPILE_COST);

    if (instruction.kind === 'write') {
      const value = this.box(instruction.operands[0]);
      writer.emit(js.run(js.call(writer.link(assign, 'assign'), writer.link(instruction.place), value)));
    } else if (instruction.kind === 'read') {
      this.unbox(instruction, js.member(writer.link(instruction.place), 'value'));
    } else {
      writer.begin(instruction.at, this.representation.width(typeOf(this.owner, instruction)));
      if (instruction.kind === 'apply') this.emitApply(instruction);
      else this.emitCall(instruction);
    }

    writer.end();
    for (const input of inputsOf(instruction)) this.lifetimes.used(input);
    if (instruction.kind !== 'write' && this.uses[instruction.id] === 0) this.lifetimes.expire(instruction);
  }

  private emitApply(node: Apply): void {
    const { writer } = this;
    const { operation } = node;
    const type = typeOf(this.owner, node);
    const operands = node.operands.map((value) => this.operand(value));

    if (this.representation.specialised && type !== 0 && operation.emit?.(writer, operands, type)) {
      this.define(node, writer.result());
      return;
    }

    if (operation.effect !== 'none') writer.markSite();
    this.unbox(node, this.boxedCall(writer.link(operation.kernel, node.name), operands));
  }

  private emitCall(node: Call): void {
    const callee = this.resolveCall(node);
    const operands = node.operands.map((value) => this.operand(value));

    this.writer.markSite();
    this.unbox(node, callee ? this.boxedCall(callee, operands) : js.NULL);
  }

  private boxedCall(callee: Expression, operands: readonly Operand[]): Expression {
    return js.call(callee, ...operands.map((operand) => this.representation.box(this.writer, operand)));
  }

  private emitIf({ condition, branches, phis }: If): void {
    const [test] = this.writer.take(this.operand(condition)).parts;
    for (const phi of phis) this.define(phi);
    this.lifetimes.used(condition);

    // Branches nest 1,000 deep, so each level takes as few frames as it can.
    const first = this.writer.nested(this.emitBranch.bind(this, branches[0], phis, 0));
    const second = this.writer.nested(this.emitBranch.bind(this, branches[1], phis, 1));
    this.writer.emit(js.when(test, first, second));
  }

  private emitBranch(branch: Block, phis: readonly Phi[], side: number): void {
    this.emitBlock(branch);
    this.move(phis, side);
  }

  private emitLoop(loop: Loop): void {
    for (const phi of loop.phis) {
      this.define(phi);
      this.lifetimes.prolong(phi);
    }
    this.move(loop.phis, 0);

    const label = js.name(`loop${this.lifetimes.depth}`);
    const started = this.lifetimes.clock;
    const round = this.repeated(() => {
      this.emitHead(loop, label);
      this.emitBlock(loop.body);
      this.move(loop.phis, 1);
    });

    const state = loop.phis.map((phi) => this.parts[phi.id] as Identifier[]);
    const carried = loop.phis.map((phi) => this.doublesOf(phi));
    const code = { label, round, cost: this.lifetimes.clock - started, state, carried, at: loop.at };
    this.polling.loop(this.representation.hasten?.(this.writer, code, this.polling.fuel) ?? code);
    for (const phi of loop.phis) this.lifetimes.used(phi);
  }

  /** Each part of `a && b` leaves the loop by itself, so that V8 knows in the body what has been computed. */
  private emitHead(loop: Loop, label: Identifier): void {
    const { writer } = this;
    const found = conjunctsOf(loop);
    const conjuncts = found.every(({ phis }) => this.uses[phis[0].id] === 1) ? found : [];

    const leaveUnless = (condition: Value): void => {
      writer.emit(js.when(js.not(writer.take(this.operand(condition)).parts[0]), [js.breaks(label)]));
      this.lifetimes.used(condition);
    };

    this.emitBlock(loop.head.slice(0, loop.head.length - conjuncts.length));
    leaveUnless((conjuncts[0] ?? loop).condition);
    for (const { branches, phis } of conjuncts) {
      this.emitBlock(branches[0]);
      leaveUnless(phis[0].inputs[0]);
    }
  }

  private doublesOf(value: Value): Identifier[] {
    const count = this.representation.doubles?.(typeOf(this.owner, value)) ?? 0;
    return this.parts[value.id].slice(0, count) as Identifier[];
  }

  /** Gives all the phis their inputs from one side, as if at the same moment. */
  private move(phis: readonly Phi[], side: number): void {
    const { writer } = this;
    const targets = new Set<Value>(phis);
    const moving = phis.filter((phi) => phi.inputs[side] !== phi);

    const sources = moving.map((phi) => {
      const operand = this.operand(phi.inputs[side]);
      if (!targets.has(phi.inputs[side])) return operand;

      const copies = operand.parts.map((part) => {
        const copy = writer.temporary();
        writer.set(copy, part);
        return copy;
      });
      return { ...operand, parts: copies };
    });

    for (const [index, phi] of moving.entries()) {
      const variables = this.parts[phi.id] as Identifier[];
      const source = variables.length === 1 ? writer.take(sources[index]) : sources[index];
      const parts = this.representation.widen(writer, source, typeOf(this.owner, phi));
      for (const [position, variable] of variables.entries()) writer.set(variable, parts[position]);
    }

    writer.end();
    for (const phi of phis) this.lifetimes.used(phi.inputs[side]);
  }

  private define(value: Value, given?: Identifier[]): Identifier[] {
    const variables = given ?? this.writer.allocate(this.representation.width(typeOf(this.owner, value)));
    this.parts[value.id] = variables;
    this.lifetimes.begin(value, variables);
    return variables;
  }
}
