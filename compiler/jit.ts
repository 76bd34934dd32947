/** Compiles statements, and compiles each function when it is first called with arguments of new types. */
import type { Cell } from '../runtime/cell.ts';
import type { Domain } from './domain.ts';
import { compileApart, Module } from './emit/module.ts';
import * as js from './emit/syntax.ts';
import { Inference, type Lender, uniformlyTyped } from './infer.ts';
import type { Definition, Type } from './ir.ts';
import { lenderFor } from './lending.ts';
import type { CompilerOptions } from './options.ts';
import { Program } from './program.ts';

/** Compiled code, on boxed values. */
export type Compiled = (...operands: unknown[]) => unknown;

interface Version {
  readonly run: Compiled;
  /** The types that the code is tuned for. It is right for others too, but slower. */
  readonly cells: Map<Cell, Type>;
}

export class Jit {
  private program!: Program;
  private entries!: WeakMap<Definition, Compiled>;
  private lend!: Lender;

  constructor(domain: Domain, options: CompilerOptions = {}) {
    this.reset(domain, options);
  }

  /** Forgets all compiled functions. Call it when a definition would now be lowered differently. */
  reset(domain = this.program.domain, options = this.program.options): void {
    this.program = new Program(domain, options);
    this.lend = lenderFor(this.program);
    this.entries = new WeakMap();
  }

  /** Compiles a definition without parameters. The JIT does not keep the code. */
  statement(definition: Definition): Compiled {
    const { program } = this;
    const graph = program.statementGraph(definition);
    const [result] = graph.results;
    if (graph.body.length === 0 && result.kind === 'constant' && !program.options.onCompile) return () => result.value;

    const module = new Module(program);
    const emitter = graph.footprint.loops
      ? module.open(new Inference(program, this.lend).ofRoot(definition.name, graph, []), () => [])
      : module.openBoxed(uniformlyTyped(definition.name, graph, program.domain.widest), ({ callee }) =>
          module.links.link(this.entry(callee)),
        );
    emitter.emitBody();
    emitter.writer.emit(js.returns(emitter.box(graph.results[0])));
    return module.link<Compiled>(js.lambda([], emitter.writer.finish())).run;
  }

  /** A function that looks at its arguments' types, and runs the version for them. */
  entry(definition: Definition): Compiled {
    const known = this.entries.get(definition);
    if (known) return known;

    const { domain } = this.program;
    const versions = new Map<string, Version>();
    const entry: Compiled = (...operands) => {
      const types = operands.map(domain.typeOfArgument);
      let version = versions.get(types.join());

      if (!version || !suits(version, domain)) {
        version = this.specialise(definition, types);
        versions.set(types.join(), version);
      }
      return version.run(...operands);
    };

    this.entries.set(definition, entry);
    return entry;
  }

  /** Compiles a function for arguments like these, only to list it. */
  prepare(definition: Definition, operands: readonly unknown[]): void {
    const { domain, options } = this.program;
    new Jit(domain, options).specialise(definition, operands.map(domain.typeOfArgument));
  }

  private specialise(definition: Definition, types: readonly Type[]): Version {
    const inference = new Inference(this.program, this.lend);
    return { run: compileApart(this.program, inference.ofFunction(definition, types)), cells: inference.cells };
  }
}

function suits({ cells }: Version, domain: Domain): boolean {
  for (const [cell, type] of cells) if ((domain.typeOfCell(cell.value) | type) !== type) return false;
  return true;
}
