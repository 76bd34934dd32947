/** A calculator's variables, functions and outputs, as the scope of code in the extended or the big domain. */
import { COMPLEX, INTEGER, REAL, TRUTH } from '../../compiler/domains/kinds.ts';
import type { Builder, Definition, Operation, Value } from '../../compiler/index.ts';
import { assign, type Cell, createCell, Journal } from '../../runtime/cell.ts';
import { UMathError } from '../../runtime/error.ts';
import { E, type Extended, I, PI, VISIBLE_BITS } from '../../runtime/extended/index.ts';
import { type NumberFormat, numberFormat } from '../../runtime/precise/format.ts';
import type { Limits } from '../limits.ts';
import type { Source } from '../source.ts';
import type { Fundamental, Language, NamedConstant } from './language.ts';
import { constantOf, definitionOf, type Scope } from './lower.ts';
import { extendedValue } from './numerals.ts';
import { preciseConstant, preciseValue } from './precise-numerals.ts';
import { printLine } from './printer.ts';
import { SETTINGS, type Setting, smallInteger } from './settings.ts';
import type { Call, Define, Name, Numeral } from './tree.ts';
import { type KnownNames, unknownFunction, unknownVariable } from './unknown-names.ts';

export interface UserFunction {
  readonly node: Define;
  readonly source: Source;
  readonly definition: Definition;
}

const CONSTANT_VALUES = { pi: PI, e: E, i: I, true: true, false: false };

const FAIL: Operation = {
  effect: 'acts',
  type: () => INTEGER,
  kernel(error: () => UMathError) {
    throw error();
  },
};

export class Globals implements Scope {
  readonly language: Language;
  readonly cells = new Map<string, Cell>();
  readonly functions = new Map<string, UserFunction>();
  readonly outputs: Extended[] = [];
  /** The numbers of the big domain, while `WorkingBits` is above what the extended domain has. */
  format: NumberFormat | undefined;
  private readonly journal = new Journal();
  /** What `OutputBits` becomes after this statement, because the statement has set `WorkingBits`. */
  private readonly nextOutputBits = createCell('OutputBits', this.journal);
  readonly limits: Limits;
  hasLists = false;
  /** Receives what `Print` prints. */
  onPrint: (text: string) => void = () => {};
  private readonly forgetCode: () => void;
  /** The function names that compiled code depends on. */
  private readonly linked = new Set<string>();
  /** Equal numerals are one object, so that expressions that use them can be found equal. */
  private readonly numerals = new Map<string, Extended>();
  /** Whether compiled code must go if the open input fails, as when it counts on a value that a variable got there. */
  private trustsInput = false;

  /** `forgetCode` is called when compiled functions no longer mean what their definitions do. */
  constructor(language: Language, limits: Limits, forgetCode: () => void) {
    this.language = language;
    this.limits = limits;
    this.forgetCode = forgetCode;
    for (const [name, { initial }] of SETTINGS) {
      if (this.settingNamed(name)) this.cells.set(name, createCell(name, this.journal, initial));
    }
  }

  setting(name: string): number {
    return (this.settingNamed(name) ? this.cells.get(name)?.value : SETTINGS.get(name)?.initial) as number;
  }

  /** The setting of this name, if the language has one. Otherwise the name is free for a variable. */
  settingNamed(name: string): Setting | undefined {
    return this.language.settings.includes(name) ? SETTINGS.get(name) : undefined;
  }

  define(node: Define, source: Source): void {
    const { name } = node;
    const before = this.functions.get(name);
    this.functions.set(name, { node, source, definition: definitionOf(node, this) });
    if (this.linked.has(name)) this.unlink();

    this.journal.onRollback(() => {
      if (before) this.functions.set(name, before);
      else this.functions.delete(name);
      if (this.linked.has(name)) this.unlink();
    });
  }

  /** Prepares for a statement. A constant that it assigns becomes a variable, with the constant's value until then. */
  prepare(assigned: Iterable<string>, evaluate: (lower: (builder: Builder) => Value) => Extended): void {
    this.numerals.clear();

    for (const name of assigned) {
      if (!this.isConstant(name)) continue;
      const value = evaluate((builder) => this.constant(builder, name));
      this.place(name).value = value;
      this.unlink();
    }
  }

  /** Puts into force the `WorkingBits` that a statement has set. */
  settle(): void {
    const { format, nextOutputBits } = this;
    if (nextOutputBits.value !== null) {
      assign(this.place('OutputBits'), nextOutputBits.value);
      assign(nextOutputBits, null);
    }

    const bits = Math.max(this.setting('WorkingBits'), VISIBLE_BITS);
    if (bits === (format?.visible ?? VISIBLE_BITS)) return;

    this.journal.onRollback(() => this.useFormat(format));
    this.useFormat(bits > VISIBLE_BITS ? numberFormat(bits, this.limits.digits) : undefined);
  }

  /** From now on any value may be a list, which the code compiled so far does not expect. */
  admitLists(): void {
    if (this.hasLists) return;
    this.hasLists = true;
    this.unlink();
  }

  commit(): void {
    this.journal.commit();
    this.trustsInput = false;
  }

  rollback(): void {
    this.journal.rollback();
    if (this.trustsInput) this.unlink();
    this.trustsInput = false;
  }

  /** Returns the n of `Out[n]`. */
  record(output: Extended): number {
    this.journal.onRollback(() => this.outputs.pop());
    return this.outputs.push(output);
  }

  numeral(builder: Builder, node: Numeral): Value {
    const key = `${node.digits} ${node.base} ${node.exponent} ${node.isInteger}`;
    try {
      const value = this.numerals.get(key) ?? (this.format ? preciseValue(node, this.format) : extendedValue(node));
      if (typeof value === 'object') this.numerals.set(key, value);
      return builder.constant(value);
    } catch (error) {
      if (!(error instanceof UMathError) || error.code !== 'OVERFLOW') throw error;
      return this.fail(builder, () => new UMathError('OVERFLOW', error.message), node.at);
    }
  }

  fundamental(builder: Builder, meaning: Fundamental): Value {
    const { format } = this;
    if (!format || (meaning !== 'pi' && meaning !== 'e')) return builder.constant(CONSTANT_VALUES[meaning]);
    return builder.constant(preciseConstant(meaning, format));
  }

  precision(): number {
    return this.format?.precision ?? 106;
  }

  isConstant(name: string): boolean {
    return this.language.constants.has(name) && !this.cells.has(name);
  }

  read(builder: Builder, node: Name): Value {
    if (this.isConstant(node.name)) return this.constant(builder, node.name);

    const cell = this.place(node.name);
    const value = builder.read(cell);
    if (cell.value === null) {
      this.demand(builder, value, () => unknownVariable(node, this.language, this.names()), node.at);
    } else if (cell.savedIn === this.journal.transaction) {
      this.trustsInput = true;
    }
    return value;
  }

  write(builder: Builder, { name, at }: Name, value: Value): void {
    const setting = this.settingNamed(name);
    const kernel = (wanted: Extended): number | undefined => setting?.check(wanted, this.limits);
    const checked = setting
      ? builder.host('checkSetting', { effect: 'fails', kernel, type: () => INTEGER }, [value], at)
      : value;
    builder.write(this.place(name), checked);

    if (setting && name === 'WorkingBits') builder.write(this.nextOutputBits, checked);
    if (setting && name === 'OutputBits') builder.write(this.nextOutputBits, builder.constant(null));
  }

  place(name: string): Cell {
    const known = this.cells.get(name);
    if (known) return known;

    const cell = createCell(name, this.journal);
    this.cells.set(name, cell);
    this.journal.onRollback(() => {
      this.cells.delete(name);
      this.unlink();
    });
    return cell;
  }

  print(builder: Builder, parts: readonly (Value | string)[], at: number): void {
    const kernel = (base: number, bits: number, ...values: unknown[]): boolean => {
      let next = 0;
      const line = parts.map((part) => (typeof part === 'string' ? part : values[next++]));
      this.onPrint(printLine(line, { base, bits, braces: this.language.braces }));
      return true;
    };

    // A loop may keep the settings in variables of its own, so they are operands.
    const settings = ['OutputBase', 'OutputBits'].map((name) => builder.read(this.place(name)));
    const values = parts.filter((part) => typeof part !== 'string');
    builder.host('print', { effect: 'acts', kernel, type: () => TRUTH }, [...settings, ...values], at);
  }

  definition(name: string): Definition | undefined {
    const known = this.functions.get(name);
    // What a failed input has called in vain is not worth remembering.
    this.trustsInput ||= !known && !this.language.builtIns.has(name);
    this.linked.add(name);
    return known?.definition;
  }

  isLinked(name: string): boolean {
    return this.linked.has(name);
  }

  unknownFunction(node: Call): UMathError {
    return unknownFunction(node, this.language, this.names());
  }

  output(builder: Builder, index: Value, at: number): Value {
    const type = (): number => INTEGER | REAL | COMPLEX | TRUTH;
    return builder.host('output', { effect: 'acts', kernel: this.outputAt, type }, [index], at);
  }

  demand(builder: Builder, value: Value, error: () => UMathError, at: number): void {
    builder.apply('demand', [value, builder.constant(error)], at);
  }

  fail(builder: Builder, error: () => UMathError, at: number): Value {
    return builder.host('fail', FAIL, [builder.constant(error)], at);
  }

  names(): KnownNames {
    const variables = [...this.cells.values()].filter(({ value }) => value !== null).map(({ name }) => name);
    return { variables, functions: [...this.functions.keys()] };
  }

  private readonly outputAt = (wanted: Extended): Extended => {
    const index = smallInteger(wanted);
    if (index === undefined) throw new UMathError('DOMAIN', 'Out takes an integer.');

    const count = this.outputs.length;
    const output = this.outputs[index < 0 ? count + index : index - 1];
    if (output !== undefined) return output;
    throw new UMathError(
      'UNDEFINED',
      count === 0 ? 'There is no output yet.' : `There is no Out[${index}]: the outputs are 1 to ${count}.`,
    );
  };

  private constant(builder: Builder, name: string): Value {
    return constantOf((this.language.constants.get(name) as NamedConstant).meaning, builder, this);
  }

  private useFormat(format: NumberFormat | undefined): void {
    this.format = format;
    this.numerals.clear();
    this.linked.clear();
    this.forgetCode();
  }

  private unlink(): void {
    if (this.linked.size === 0) return;
    this.linked.clear();
    this.forgetCode();
  }
}
