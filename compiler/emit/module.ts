/** One `new Function`: a root function, and every specialisation that it reaches. Calls pass boxed values. */
import type { Expression, FunctionExpression, Identifier, Statement } from 'estree';
import { callHost, reserve } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { type Specialisation, typeOf } from '../infer.ts';
import { forEachInstruction } from '../ir.ts';
import { printIR } from '../print-ir.ts';
import type { Program } from '../program.ts';
import { type CallResolver, Emitter } from './emitter.ts';
import { Links } from './links.ts';
import { print } from './print.ts';
import { BOXED, type Representation, specialisedFor } from './representation.ts';
import * as js from './syntax.ts';
import { Writer } from './writer.ts';

/** With more variables than this in its frame, a function could not recurse 2,000 deep on the default stack. */
const MAX_RECURSIVE_VARIABLES = 36;

/** V8 cannot be stopped while it parses, which it does at about this rate. */
const CHARACTERS_PER_MS = 20_000;
const LONG_SOURCE = 100_000;

/** What a called function throws to bail out. The root's caller catches it. */
export const BAIL: unknown = Object.freeze({});

export interface Linked<F> {
  readonly run: F;
  /** A JS expression: the function itself, or a function that makes it from the kernels that it needs. */
  readonly source: string;
  /** The arguments of `source`, if it is a function that makes the function. */
  readonly links: readonly unknown[] | undefined;
}

export class Module {
  readonly links = new Links();
  private readonly program: Program;
  private readonly roots: Specialisation[] = [];
  private readonly functions = new Map<Specialisation, Identifier>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Whether anything is called, so that the stack may overflow or `BAIL` may be thrown. */
  get hasCalls(): boolean {
    return this.functions.size > 0;
  }

  /** The name of a specialisation as a function on boxed values. */
  reference(specialisation: Specialisation): Identifier {
    const name = this.functions.get(specialisation) ?? js.name(`f${this.functions.size}`);
    this.functions.set(specialisation, name);
    return name;
  }

  /** An emitter for a root that the caller frames itself. */
  open(root: Specialisation, bail: () => Statement[]): Emitter {
    this.roots.push(root);
    return this.emitter(root, this.representationOf(root), bail);
  }

  /** An emitter for a root that runs once: it is left boxed, and finds its callees at run time. */
  openBoxed(root: Specialisation, resolveCall: CallResolver): Emitter {
    this.roots.push(root);
    return new Emitter(root, new Writer(this.links, () => []), BOXED, resolveCall);
  }

  /** Prints the module and turns it into a function. */
  link<F>(root: FunctionExpression | Identifier): Linked<F> {
    const declarations: Statement[] = [];
    for (const [specialisation, id] of this.functions) {
      declarations.push({ ...this.emitFunction(specialisation), type: 'FunctionDeclaration', id });
    }

    const { names, values } = this.links;
    const closed = names.length + declarations.length === 0;
    const whole: Expression = closed ? root : js.lambda(names, [...declarations, js.returns(root)]);
    const source = `(${print(whole)})`;
    if (source.length > LONG_SOURCE) reserve(source.length / CHARACTERS_PER_MS);

    const { domain, options } = this.program;
    if (options.onCompile) {
      const listing = { ir: printIR([...this.roots, ...this.functions.keys()], domain), js: source };
      callHost('onCompile', () => options.onCompile?.(listing));
    }

    const made = evaluate(source);
    return { run: (closed ? made : made(...values)) as F, source, links: closed ? undefined : values };
  }

  private emitter(owner: Specialisation, representation: Representation, bail: () => Statement[]): Emitter {
    return new Emitter(owner, new Writer(this.links, bail), representation, (call) => {
      const target = owner.targets.get(call);
      return target?.code ? js.member(this.links.link(target.code), 'run') : target && this.reference(target);
    });
  }

  private representationOf(owner: Specialisation): Representation {
    const { domain, options } = this.program;
    if (domain.specialisationBudget === undefined) return specialisedFor(domain);

    let bulk = 0;
    forEachInstruction(owner.graph.body, (instruction) => {
      if (instruction.kind !== 'apply') return;
      for (const operand of instruction.operands) bulk += domain.width(typeOf(owner, operand));
    });
    return options.specialise === false || bulk > domain.specialisationBudget ? BOXED : specialisedFor(domain);
  }

  private emitFunction(owner: Specialisation, representation = this.representationOf(owner)): FunctionExpression {
    const { graph } = owner;
    const bail = (): Statement[] => [{ type: 'ThrowStatement', argument: this.links.link(BAIL, 'bail') }];
    const emitter = this.emitter(owner, representation, bail);
    const names = graph.parameters.map((_, index) => js.name(`a${index}`));

    emitter.emitEntryPoll();
    for (const [index, parameter] of graph.parameters.entries()) {
      if (representation.specialised) emitter.unbox(parameter, names[index]);
      else emitter.bind(parameter, [names[index]]);
    }
    emitter.emitBody();
    emitter.writer.emit(js.returns(emitter.box(graph.results[0])));

    const mayRecurse = owner.callers.size > 0 && owner.targets.size > 0;
    const mayBox = representation.specialised && this.program.domain.specialisationBudget !== undefined;
    if (mayRecurse && mayBox && emitter.writer.variableCount > MAX_RECURSIVE_VARIABLES) {
      return this.emitFunction(owner, BOXED);
    }
    return js.lambda(names, emitter.writer.finish());
  }
}

/** A typed function on boxed values, in a module of its own. */
export function compileApart<F>(program: Program, root: Specialisation): F {
  const module = new Module(program);
  return module.link<F>(module.reference(root)).run;
}

export function evaluate(source: string): (...values: unknown[]) => unknown {
  try {
    return new Function(`'use strict'; return ${source}`)();
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    throw new UMathError(
      'IO',
      "µMath compiles with new Function, which is forbidden here. A page's Content-Security-Policy must allow 'unsafe-eval' in script-src.",
    );
  }
}
