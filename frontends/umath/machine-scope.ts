/** The scope of code in the machine domain. Its variables are its own, and start afresh at every evaluation. */
import { INTEGER, REAL } from '../../compiler/domains/kinds.ts';
import { trackingKinds } from '../../compiler/domains/machine/tracking.ts';
import type { Builder, Definition, Value } from '../../compiler/index.ts';
import { type Cell, createCell } from '../../runtime/cell.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Fundamental, Language } from './language.ts';
import { constantOf, definitionOf, type Scope } from './lower.ts';
import { machineValue } from './numerals.ts';
import type { Call, Functions, Name, Numeral } from './tree.ts';
import { unknownFunction } from './unknown-names.ts';

const CONSTANT_VALUES = { pi: Math.PI, e: Math.E, i: { re: 0, im: 1 }, true: true, false: false };

/** Makes a cell for each of the names. The root of the code must assign them all before anything else. */
export function createVariables(names: Iterable<string>): Map<string, Cell> {
  return new Map([...names].map((name) => [name, createCell(name)]));
}

/** A whole formula, ready to compile. Only the umath dialect tells integers and truth values from reals. */
export function inDialect(formula: Definition, { truthTest }: Language): Definition {
  return truthTest === 'lowByteSet' ? trackingKinds(formula) : formula;
}

export class MachineScope implements Scope {
  readonly language: Language;
  hasLists = false;
  /** What is done about an integral or a root that is in doubt, if it is not solved again. */
  declare inDoubt?: 'trim' | 'keep';
  readonly variables: ReadonlyMap<string, Cell>;
  readonly functions: Functions;
  private readonly definitions = new Map<string, Definition>();

  /** Every name that the code reads or assigns must be among `variables`, or a constant. */
  constructor(language: Language, variables: ReadonlyMap<string, Cell>, functions: Functions) {
    this.language = language;
    this.variables = variables;
    this.functions = functions;
  }

  /** What a name means when it is not a variable: a constant, or NaN. */
  constant(builder: Builder, name: string): Value {
    const meaning = this.language.constants.get(name)?.meaning;
    return meaning ? constantOf(meaning, builder, this) : builder.constant(Number.NaN);
  }

  fundamental(builder: Builder, meaning: Fundamental): Value {
    return builder.constant(CONSTANT_VALUES[meaning]);
  }

  precision(): number {
    return 53;
  }

  numeral(builder: Builder, node: Numeral): Value {
    const value = machineValue(node);
    return builder.constant(value, builder.domain.typeOfConstant(value, node.isInteger ? INTEGER : REAL));
  }

  isConstant(name: string): boolean {
    return !this.variables.has(name);
  }

  read(builder: Builder, { name }: Name): Value {
    const cell = this.variables.get(name);
    return cell ? builder.read(cell) : this.constant(builder, name);
  }

  write(builder: Builder, { name }: Name, value: Value): void {
    builder.write(this.variables.get(name) as Cell, value);
  }

  place(name: string): Cell {
    return this.variables.get(name) as Cell;
  }

  definition(name: string): Definition | undefined {
    const node = this.functions.get(name);
    if (node && !this.definitions.has(name)) this.definitions.set(name, definitionOf(node, this));
    return this.definitions.get(name);
  }

  unknownFunction(node: Call): UMathError {
    const known = { variables: [...this.variables.keys()], functions: [...this.functions.keys()] };
    return unknownFunction(node, this.language, known);
  }

  output(_builder: Builder, _index: Value, at: number): Value {
    throw new UMathError('UNDEFINED', 'A compiled formula has no earlier outputs.', at);
  }

  /** What has no value is NaN. */
  demand(): void {}

  fail(_builder: Builder, error: () => UMathError): Value {
    throw error();
  }
}
