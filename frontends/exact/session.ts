/** An exact calculator: each input is a transaction, and each line runs again with more bits until its digits are sure. */
import { rational } from '../../compiler/domains/rational/index.ts';
import { Jit } from '../../compiler/index.ts';
import { meter, spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import * as q from '../../runtime/rational/index.ts';
import { checkLength, toUMathError } from '../boundary.ts';
import type { CalculatorOptions, Output, Session, SymbolInfo, TypedValue } from '../dialect.ts';
import type { Limits } from '../limits.ts';
import { contains, locate, placeError, type Source } from '../source.ts';
import { constantValue, isConstant } from './constant-value.ts';
import { constantsText, helpText } from './help.ts';
import { Lowering, lowerFormula } from './lower.ts';
import { MOST_BASE } from './notation/alphabet.ts';
import { leastLength, print } from './notation/printer.ts';
import { printSurvey } from './notation/survey.ts';
import { Scope } from './scope.ts';
import { type Line, readScript } from './script.ts';
import { DEFAULTS, type Settings } from './settings.ts';
import { withSwitches } from './switches.ts';
import { listSymbols } from './symbols.ts';
import type { Chain, Define, Name, Node } from './tree.ts';
import { typedValue } from './typed-value.ts';
import { Variables } from './variables.ts';

/** What running one line and compiling one expression cost, in fuel. */
const LINE_COST = 20;
const STATEMENT_COST = 200;
/** The most operators of one chain that are compiled together. */
const STRETCH = 1000;
/** What a bare `/O` shows when there is no expression. */
const SAMPLE = new q.Ratio(123456789000987n, 1000n);

interface Printed {
  readonly texts: string[];
  readonly value?: TypedValue;
}

function switchWords(switches: unknown = []): { text: string }[] {
  if (Array.isArray(switches) && switches.every((text) => typeof text === 'string'))
    return switches.map((text) => ({ text }));
  throw new UMathError('ARGUMENTS', "switches must be an array of strings, such as ['/O:F', '/p=50'].");
}

export class ExactSession implements Session {
  private readonly limits: Limits;
  private readonly columns: number;
  private readonly jit: Jit;
  private readonly variables: Variables;
  private readonly scope: Scope;
  /** Whether a constant expression may pass the compiler by, as it may unless the host wants to see that at work. */
  private readonly folds: boolean;
  private settings: Settings;
  /** What the compiled functions were folded for: the precision, and where variables are. */
  private compiledFor = { bits: 0, precision: 0, folder: '' };
  private statementAt = 0;

  constructor(options: CalculatorOptions, limits: Limits) {
    this.limits = limits;
    this.columns = options.columns || 80;
    this.settings = q.withLimits(limits, () => withSwitches(DEFAULTS, switchWords(options.switches)));
    this.folds = !options.onCompile && options.optimise !== false;
    this.jit = new Jit(rational, options);
    this.variables = new Variables(options, limits.nesting, () => this.forgetCode());
    this.scope = new Scope(this.variables, this.jit, (...recipe) => lowerFormula(this.scope, ...recipe));
  }

  evaluate(text: string, emit: (output: Output) => void): ReturnType<Session['evaluate']> {
    const { variables } = this;
    const source = variables.source(text);

    return this.guarded(source, () => {
      const { lines, settings } = readScript(source, this.settings, variables, this.limits.nesting);
      let value: TypedValue | undefined;

      for (const line of lines) {
        const isLast = line === lines[lines.length - 1];
        const printed = this.runLine(line, isLast);
        value = printed.value ?? value;

        // The last result is not shown if storing the variables fails.
        if (isLast) this.commit();
        for (const output of printed.texts) emit({ text: output });
      }

      this.settings = settings;
      return { value, plots: [] };
    });
  }

  check(text: string): UMathError | undefined {
    const source = this.variables.source(text);
    try {
      this.guarded(source, () => readScript(source, this.settings, this.variables, this.limits.nesting));
      this.variables.rollback();
      return undefined;
    } catch (error) {
      return error as UMathError;
    }
  }

  symbols(): SymbolInfo[] {
    return q.withLimits(this.limits, () => listSymbols(this.variables.values()));
  }

  private readonly allowOutput = (length: number): void => checkLength('output', length, this.limits.outputLength);

  private commit(): void {
    this.statementAt = meter.site = -1;
    this.variables.commit();
  }

  private forgetCode(): void {
    this.jit.reset();
    this.scope.forget();
  }

  /** Places whatever `work` throws, and undoes what it did. */
  private guarded<T>(source: Source, work: () => T): T {
    this.statementAt = meter.site = source.start;
    try {
      return q.withLimits(this.limits, work);
    } catch (thrown) {
      const error = this.placed(toUMathError(thrown), source);
      this.variables.rollback();
      throw error;
    }
  }

  /** `line` and `column` are always in this input. A place in an earlier one, or in a store, is added to the excerpt. */
  private placed(error: UMathError, source: Source): UMathError {
    const position = error.position ?? meter.site;
    if (contains(source, position)) return placeError(error, source, position);
    if (contains(source, this.statementAt)) placeError(error, source, this.statementAt);

    for (const { name, content } of this.variables.values()) {
      const formula = content?.kind === 'formula' ? content.formula : undefined;
      if (!formula || !contains(formula.source, position) || position < formula.body.at || position > formula.end)
        continue;
      error.excerpt += `\nin the definition of ${name}:\n${locate(formula.source, position).excerpt}`;
    }
    return error;
  }

  /** Before the last line, an assignment prints nothing, and nor does a line that ends in a separator. */
  private runLine({ at, settings, items, silent, topics }: Line, isLast: boolean): Printed {
    const { variables } = this;
    this.statementAt = meter.site = at;
    spend(LINE_COST);
    if (settings.help) return { texts: [helpText(topics, settings, this.columns)] };

    variables.settings = settings;
    const folder = settings.folder === undefined ? '' : `/F=${variables.homeFolder(settings)}`;
    const base = settings.survey ? MOST_BASE : Math.max(10, Math.abs(settings.output.radix.base));
    const prints = isLast || !(silent || items.at(-1)?.kind === 'assign');

    const attempt = (): Printed => {
      const { compiledFor } = this;
      const { bits } = q.working;
      if (compiledFor.bits !== bits || compiledFor.precision !== settings.precision || compiledFor.folder !== folder) {
        this.forgetCode();
        this.compiledFor = { bits, precision: settings.precision, folder };
      }

      let value: q.Datum | undefined = items.length === 0 && settings.survey === 'formats' ? SAMPLE : undefined;
      for (const item of items) value = this.runItem(item);

      meter.site = this.statementAt;
      const texts = settings.constants ? [constantsText(settings)] : [];
      if (value === undefined || !prints) return { texts };

      if (value instanceof q.List && !settings.survey) this.allowOutput(leastLength(value, settings));
      const text = settings.survey ? printSurvey(value, settings, this.allowOutput) : print(value, settings);
      texts.push(text);
      return { texts, value: typedValue(value, settings, text) };
    };
    return q.withPrecision(settings.precision, base, attempt, variables.journal.savepoint());
  }

  private runItem(item: Node | Define): q.Datum | undefined {
    this.statementAt = meter.site = item.at;
    spend(STATEMENT_COST);
    if (item.kind === 'define') return void this.define(item);

    const name = item.kind === 'call' && item.operands.length === 0 ? item.callee : item;
    const value = name.kind === 'name' && name.temporary ? this.discard(name, item) : this.execute(item);
    meter.site = item.at;
    this.variables.settleAssignments();
    return value;
  }

  private define({ target, formula }: Define): void {
    const { variables } = this;
    const variable = variables.find(target, formula.parameters !== undefined);
    variables.define(variable, formula);
    if (target.temporary) variables.markTemporary(variable);
    if (!formula.parameters) this.scope.refuseCircle(variable);
  }

  /** `$name` or `$name()` alone deletes the variable or the function, even one that cannot be evaluated. */
  private discard(name: Name, item: Node): q.Datum | undefined {
    const { variables } = this;
    const [variable, definition] = [variables.find(name), variables.find(name, true)];
    const isVariable = item === name && (variable.cell.value !== null || variables.contentOf(variable).kind !== 'none');
    const isFunction = !isVariable && variables.contentOf(definition).kind !== 'none';
    if (isVariable || isFunction) variables.markTemporary(isVariable ? variable : definition);

    const undo = variables.journal.savepoint();
    try {
      return this.execute(item);
    } catch (error) {
      if (!(error instanceof UMathError) || error.code === 'TIMEOUT' || error.code === 'ABORTED') throw error;
      undo();
      return undefined;
    }
  }

  /** A very long sum is compiled a stretch at a time, each starting from the value of the last, to bound memory. */
  private execute(node: Node): q.Datum {
    if (this.folds && isConstant(node, this.variables)) return constantValue(node);

    const isLong = (part: Node): part is Chain => part.kind === 'chain' && part.steps.length > STRETCH;
    const computed = (part: Node): Node => ({ kind: 'constant', at: part.at, value: q.single(this.execute(part)) });
    if (node.kind === 'assign' && isLong(node.value)) return this.execute({ ...node, value: computed(node.value) });

    if (isLong(node)) {
      let { first } = node;
      for (let from = 0; from < node.steps.length; from += STRETCH) {
        first = computed({ ...node, first, steps: node.steps.slice(from, from + STRETCH) });
      }
      return this.execute(first);
    }

    const code = this.jit.statement({
      name: 'statement',
      arity: 0,
      lower: (builder) => new Lowering(this.scope, builder, 'exact', true).value(node),
    });
    return code() as q.Datum;
  }
}
