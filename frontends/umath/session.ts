/** A umath or formula calculator: each input is a transaction, and each statement is compiled and then run. */
import { withOwnSolvers } from '../../compiler/calculus/drive.ts';
import { bigDomain } from '../../compiler/domains/big/index.ts';
import { extended } from '../../compiler/domains/extended/index.ts';
import { Jit, type Value } from '../../compiler/index.ts';
import { callHost, meter, spend } from '../../runtime/budget.ts';
import type { UMathError } from '../../runtime/error.ts';
import { type Extended, PI } from '../../runtime/extended/index.ts';
import type { Plot } from '../../runtime/mesh/mesh.ts';
import { toUMathError } from '../boundary.ts';
import type { CalculatorOptions, Output, Session, SymbolInfo } from '../dialect.ts';
import type { Limits } from '../limits.ts';
import { contains, locate, placeError, type Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import { Globals } from './globals.ts';
import type { Language } from './language.ts';
import { makesLists } from './lists/construction.ts';
import { Lowering } from './lower.ts';
import { type Format, print, typedValue } from './printer.ts';
import { baseAfter } from './settings.ts';
import { listSymbols } from './symbols.ts';
import type { Call, Node, Statement } from './tree.ts';

/** What reading and compiling one statement costs, in fuel. */
const STATEMENT_COST = 200;

export class CompiledSession implements Session {
  private readonly language: Language;
  private readonly options: CalculatorOptions;
  private readonly limits: Limits;
  private readonly jit: Jit;
  readonly globals: Globals;
  /** Positions below this belong to earlier inputs whose definitions may still run. */
  private nextStart = 0;
  private functionsMaySetBase = false;

  constructor(language: Language, options: CalculatorOptions, limits: Limits) {
    this.language = language;
    this.options = options;
    this.limits = limits;
    this.jit = new Jit(extended, options);
    this.globals = new Globals(language, limits, () => {
      const { format } = this.globals;
      this.jit.reset(format ? bigDomain(format) : extended);
    });
  }

  evaluate(text: string, emit: (output: Output) => void): ReturnType<Session['evaluate']> {
    return withOwnSolvers(() => this.transact(text, emit));
  }

  private transact(text: string, emit: (output: Output) => void): ReturnType<Session['evaluate']> {
    const { globals } = this;
    const source: Source = { text, start: this.nextStart };
    const plots: Plot[] = [];
    let statementAt = source.start;
    let last: Extended | undefined;
    let lastBits: number | undefined;

    globals.onPrint = (line) => emit({ text: line });

    try {
      meter.site = -1;
      for (const statement of this.statements(source)) {
        statementAt = statement.at;
        meter.site = statement.at;
        const value = this.run(statement, source, plots);
        if (value !== null && statement.prints) {
          last = value;
          lastBits = globals.format?.visible;
          emit({ text: print(value, this.format()), index: globals.record(value) });
        }
        globals.settle();
      }

      if (this.options.onCompile) this.listUncalled(source);
      const value = last === undefined ? undefined : typedValue(last, lastBits);
      globals.commit();
      return { value, plots };
    } catch (thrown) {
      const error = this.placed(toUMathError(thrown), source, statementAt);
      globals.rollback();
      throw error;
    }
  }

  check(text: string): UMathError | undefined {
    const source: Source = { text, start: 0 };
    let base = this.globals.setting('InputBase');

    try {
      for (const statement of this.language.parse(source, () => base, this.limits.nesting)) {
        const next = baseAfter(statement, this.limits);
        if (next === undefined) break;
        base = next;
      }
      return undefined;
    } catch (thrown) {
      const error = toUMathError(thrown);
      return placeError(error, source, error.position ?? 0);
    }
  }

  symbols(): SymbolInfo[] {
    return listSymbols(this.globals, this.format());
  }

  private format(): Format {
    return {
      base: this.globals.setting('OutputBase'),
      bits: this.globals.setting('OutputBits'),
      braces: this.language.braces,
    };
  }

  /** The whole input is parsed before any of it runs, unless running it can change how it reads. */
  private statements(source: Source): Iterable<Statement> {
    const statements = this.language.parse(source, () => this.globals.setting('InputBase'), this.limits.nesting);
    return this.functionsMaySetBase || source.text.includes('InputBase') ? statements : [...statements];
  }

  private run(statement: Statement, source: Source, plots: Plot[]): Extended | null {
    const { globals, options, limits } = this;
    const { node, base, assigned } = statement;
    spend(STATEMENT_COST);
    if (!globals.hasLists && makesLists(node, this.language)) globals.admitLists();
    globals.prepare(assigned, (lower) => this.execute(base, ({ builder }) => lower(builder)) as Extended);

    if (node.kind === 'define') {
      globals.define(node, source);
      this.nextStart = source.start + source.text.length + 1;
      this.functionsMaySetBase ||= assigned.has('InputBase');
      return null;
    }

    const draw = node.kind === 'call' ? this.language.builtIns.get(node.name)?.draw : undefined;
    if (!draw) return this.execute(base, (lowering) => lowering.outcome(node));

    const evaluate = (part: Node): Extended => this.execute(base, (lowering) => lowering.value(part)) as Extended;
    const plot = draw(node as Call, { globals, statement, options, limits, evaluate });
    plots.push(plot);
    callHost('onPlot', () => options.onPlot?.(plot));
    return null;
  }

  /** Whoever asks for listings expects to see the functions just defined. Those not yet called are compiled for reals. */
  private listUncalled(source: Source): void {
    for (const { definition, source: origin } of this.globals.functions.values()) {
      const operands = new Array(definition.arity).fill(PI);
      if (origin === source && !this.globals.isLinked(definition.name)) this.jit.prepare(definition, operands);
    }
  }

  private execute(base: number, lower: (lowering: Lowering) => Value): Extended | null {
    const code = this.jit.statement({
      name: 'statement',
      arity: 0,
      lower: (builder) => lower(new Lowering(builder, this.globals, base)),
    });
    return code() as Extended | null;
  }

  /** `line` and `column` are always in this input. A place in an earlier one is added to the excerpt. */
  private placed(error: UMathError, source: Source, statementAt: number): UMathError {
    const position = error.position ?? meter.site;
    if (contains(source, position)) return placeError(error, source, position);

    placeError(error, source, statementAt);
    for (const { node, source: earlier } of this.globals.functions.values()) {
      if (position < node.at || position > node.end) continue;
      error.excerpt += `\nin the definition of ${shortened(node.name)}:\n${locate(earlier, position).excerpt}`;
    }
    return error;
  }
}
