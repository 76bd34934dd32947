/** Compiles statements, and compiles each function when it is first called with arguments of new types. */
import type { Cell } from '../runtime/cell.ts';
import type { Domain } from './domain.ts';
import { Module } from './emit/module.ts';
import * as js from './emit/syntax.ts';
import { Inference, type Lender, type Specialisation, uniformlyTyped } from './infer.ts';
import type { Definition, Graph, Type } from './ir.ts';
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
  private program: Program;
  private entries = new WeakMap<Definition, Compiled>();
  private readonly lent = new WeakMap<Graph, Map<string, Specialisation>>();
  /** The isolated functions that are being typed. A call back to one is typed beside its caller. */
  private readonly open = new Set<Definition>();

  constructor(domain: Domain, options?: CompilerOptions) {
    this.program = new Program(domain, options);
  }

  /** Forgets all compiled functions. Call it when a definition would now be lowered differently. */
  reset(domain = this.program.domain): void {
    this.program = new Program(domain, this.program.options);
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

  /** Without this, each statement with a loop would compile anew all that it calls of the library. */
  private readonly lend: Lender = (definition, types) => {
    if (!definition.isolated || this.open.has(definition)) return undefined;

    const graph = this.program.graphOf(definition);
    const versions = this.lent.get(graph) ?? new Map<string, Specialisation>();
    this.lent.set(graph, versions);
    if (!versions.has(types.join())) versions.set(types.join(), this.typeApart(definition, types));
    return versions.get(types.join());
  };

  private typeApart(definition: Definition, types: readonly Type[]): Specialisation {
    const { program } = this;
    this.open.add(definition);
    try {
      const root = new Inference(program, this.lend).ofFunction(definition, types);
      const code: { run: Compiled } = {
        run: (...operands) => {
          code.run = compileApart(program, root);
          return code.run(...operands);
        },
      };
      return { ...root, code };
    } finally {
      this.open.delete(definition);
    }
  }
}

function compileApart(program: Program, root: Specialisation): Compiled {
  const module = new Module(program);
  return module.link<Compiled>(module.reference(root)).run;
}

function suits({ cells }: Version, domain: Domain): boolean {
  for (const [cell, type] of cells) if ((domain.typeOfCell(cell.value) | type) !== type) return false;
  return true;
}
