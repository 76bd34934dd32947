/** One user's JOSS. It takes typed lines, and turns whatever goes wrong into replies. */
import { meter, spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { toUMathError } from '../boundary.ts';
import type { CalculatorOptions, TypedValue } from '../dialect.ts';
import type { Limits } from '../limits.ts';
import { Clerk } from './clerk.ts';
import { CommandCompiler } from './compile.ts';
import { diagnose } from './diagnostics.ts';
import { Driver } from './driver.ts';
import { readForm } from './forms.ts';
import { Items } from './items.ts';
import { OUTSIDE_FORMULAS } from './lower.ts';
import { printPlain, typedValue } from './numbers.ts';
import { type Grammar, isRemark, parseAnswer, parseCommand, readLine, splitLines } from './parser.ts';
import type { JossDiagnostic } from './public.ts';
import { isReply, outOfSpace, wordReply } from './replies.ts';
import { Workspace } from './workspace.ts';

/** What reading one line costs, in fuel. */
const LINE_COST = 100;

export interface Listener {
  print(line: string): void;
  /** Follows the line of each error reply. */
  explain(diagnostic: JossDiagnostic): void;
}

export interface Outcome {
  readonly value: TypedValue | undefined;
  readonly failed: boolean;
  readonly ended: boolean;
  /** Whether an interrupt stopped the work, so that the remaining lines were not read. */
  readonly interrupted: boolean;
}

export class JossConsole {
  readonly workspace: Workspace;
  readonly grammar: Grammar;
  private readonly compiler: CommandCompiler;
  private readonly clerk: Clerk;
  private readonly driver: Driver;

  constructor(options: CalculatorOptions, { nesting, listLength }: Limits) {
    const { keyboard = 'joss' } = options;
    if (keyboard !== 'joss' && keyboard !== 'cts') throw new UMathError('ARGUMENTS', 'keyboard must be joss or cts.');

    this.workspace = new Workspace(listLength);
    this.grammar = { keyboard, nesting };
    this.compiler = new CommandCompiler(this.workspace, this.grammar, options);
    this.clerk = new Clerk(this.workspace, new Items(options.items), this.grammar);
    this.driver = new Driver(this.workspace, this.compiler, this.clerk);
  }

  /** What a waiting `Demand` asks. It is for the caller to show. */
  get prompt(): string | undefined {
    return this.driver.demand?.prompt;
  }

  /** The number of the form that the next line is. */
  get awaitedForm(): number | undefined {
    return this.driver.awaitedForm;
  }

  /** Runs under the time budget. Apart from a time-out, only the listener's own errors are thrown. */
  enter(text: string, listener: Listener, firstLine = 1): Outcome {
    const { clerk, driver } = this;
    let failed = false;
    let interrupted = false;
    clerk.print = listener.print;
    clerk.lastValue = undefined;
    driver.ended = false;

    let index = -1;
    for (const line of splitLines(text)) {
      index++;
      driver.current = undefined;
      this.workspace.heldTerms = 0;
      meter.site = OUTSIDE_FORMULAS;
      try {
        this.take(line, index === 0);
      } catch (thrown) {
        interrupted = !this.reply(thrown, firstLine + index, listener);
        failed ||= !interrupted;
      }
      if (interrupted || driver.ended) break;
    }

    const value = clerk.lastValue === undefined ? undefined : typedValue(clerk.lastValue);
    return { value, failed, interrupted, ended: driver.ended };
  }

  private take(text: string, isFirst: boolean): void {
    const { driver, workspace } = this;
    spend(LINE_COST + text.length);

    if (driver.awaitedForm !== undefined) {
      workspace.forms.set(driver.awaitedForm, readForm(text));
      driver.awaitedForm = undefined;
    } else if (driver.demand) {
      // The caller has shown the prompt for a first line. A later one was typed ahead, so both are typed here.
      if (isFirst) workspace.advanceLine();
      else this.clerk.type(driver.demand.prompt + text.trim());
      this.answer(text);
    } else {
      const line = readLine(text);
      if (line.kind === 'step') workspace.steps.store(line.number, line.text);
      if (line.kind === 'command') driver.obey(parseCommand(line.text, false, this.grammar));
    }
  }

  private answer(text: string): void {
    if (text.trim() === '') {
      this.typeWhereabouts();
    } else if (!isRemark(text)) {
      const value = this.compiler.evaluate(parseAnswer(text, this.grammar));
      meter.site = OUTSIDE_FORMULAS;
      this.driver.answer(value);
    }
  }

  private get step(): string | undefined {
    return this.driver.current && printPlain(this.driver.current.number);
  }

  private typeWhereabouts(): void {
    this.driver.withdrawDemand();
    this.clerk.type(this.step === undefined ? 'Revoked by interrupt.' : `I'm at step ${this.step}.`);
  }

  /** Types the reply to what was thrown. Tells whether it was an error, rather than an interrupt. */
  private reply(thrown: unknown, line: number, listener: Listener): boolean {
    const { step } = this;
    const error = isReply(thrown) ? thrown : toUMathError(thrown).code === 'STACK' ? outOfSpace() : undefined;

    if (error) {
      const reply = wordReply(error, step, meter.site > 0 ? String.fromCharCode(meter.site) : undefined);
      this.clerk.type(reply);
      listener.explain(diagnose(error, reply, line, step));
      return true;
    }

    if (!(thrown instanceof UMathError)) throw thrown;
    if (thrown.code === 'ABORTED') {
      this.driver.awaitedForm = undefined;
      this.typeWhereabouts();
      return false;
    }

    if (thrown.code === 'TIMEOUT' && step !== undefined) thrown.message += ` I'm at step ${step}.`;
    throw thrown.code === 'IO' ? thrown : Object.assign(thrown, { line, column: 1 });
  }
}
