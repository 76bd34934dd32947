/** The two frames that a formula is compiled into: a function of its parameters, and a loop over columns. */
import type { Expression, Identifier, Statement } from 'estree';
import { UMathError } from '../../../runtime/error.ts';
import type { Emitter } from '../../emit/emitter.ts';
import { BAIL, type Linked, Module } from '../../emit/module.ts';
import * as js from '../../emit/syntax.ts';
import { Inference, type Specialisation } from '../../infer.ts';
import type { Block, Definition, Graph, Value } from '../../ir.ts';
import { Program } from '../../program.ts';
import { COMPLEX, LIST, REAL } from '../kinds.ts';
import { numericParts, unsigned, ZERO } from './representation.ts';

/** A formula whose parameters and result are all doubles, or all `{ re, im }`. */
export interface TypedFormula {
  readonly program: Program;
  readonly root: Specialisation;
  readonly complex: boolean;
}

export const GIVES_LIST = 'A compiled formula must give a number, not a list.';

export type Fallback = (...operands: never[]) => unknown;

export interface Framed<F> extends Linked<F> {
  /** Whether it may overflow the stack or throw `BAIL`. */
  readonly hasCalls: boolean;
  /** Whether it may leave for `fallback`, or throw `BAIL`, although all its arguments are numbers. */
  readonly mayBail: boolean;
}

export function typeFormula(program: Program, definition: Definition, complex: boolean): TypedFormula {
  const graph = program.formulaGraph(definition);
  const parameters = graph.parameters.map(() => (complex ? COMPLEX : REAL));
  const root = new Inference(program).ofRoot(definition.name, graph, parameters);

  // A list is refused where the optimised code proves it, whatever the options. Elsewhere it is NaN.
  if (program.options.optimise === false) typeFormula(new Program(program.domain), definition, complex);
  else if (root.result === LIST) throw new UMathError('ARGUMENTS', GIVES_LIST, 0);
  return { program, root, complex };
}

/** The result as one double, NaN unless it is real, or as two. */
function resultParts(emitter: Emitter, { root, complex }: TypedFormula): Expression[] {
  const [re, im] = numericParts(emitter.writer, emitter.operand(root.graph.results[0]));
  if (complex) return [re, unsigned(im)];
  return [im === ZERO ? re : js.choice(js.binary(im, '===', ZERO), re, js.NAN)];
}

const partsOf = (value: Expression, complex: boolean): Expression[] =>
  complex ? [js.member(value, 're'), js.member(value, 'im')] : [value];

/** `fallback` gets the arguments when one is not of the expected kind, or when the code bails out. */
export function frameAsFunction<F>(formula: TypedFormula, fallback: Fallback): Framed<F> {
  const { program, root, complex } = formula;
  const module = new Module(program);
  const names = root.graph.parameters.map((_, index) => js.name(`a${index}`));
  const bail = (): Statement[] => [js.returns(js.call(module.links.link(fallback, 'fallback'), ...names))];
  let mayBail = false;
  const emitter = module.open(root, () => {
    mayBail = true;
    return bail();
  });
  const { writer } = emitter;

  for (const [index, parameter] of root.graph.parameters.entries()) {
    if (!emitter.isUsed(parameter)) continue;

    const parts = complex ? writer.allocate(2) : [names[index]];
    if (complex) {
      writer.emit(js.when(js.not(names[index]), bail()));
      for (const [side, part] of partsOf(names[index], true).entries()) writer.set(parts[side], part);
    }
    writer.emit(js.when(js.not(js.all(...parts.map(js.isNumber))), bail()));
    emitter.bind(parameter, parts);
  }

  emitter.emitBody();
  const [first, second] = resultParts(emitter, formula);
  writer.emit(js.returns(complex ? js.object({ re: first, im: second }) : first));
  const linked = module.link<F>(js.lambda(names, writer.finish()));
  return { ...linked, hasCalls: module.hasCalls, mayBail: mayBail || linked.links?.includes(BAIL) === true };
}

/** Fills `count` rows, or returns false before the first if it cannot. Takes each column's parts, then the output's. */
export type ColumnLoop = (count: number, ...columns: (Float64Array | number)[]) => boolean;

/** `varies` tells which parameters are arrays. `fallback` computes a row for which the code bails out. */
export function frameAsLoop(formula: TypedFormula, varies: readonly boolean[], fallback: Fallback): Linked<ColumnLoop> {
  const { program, root, complex } = formula;
  const { graph } = root;
  const module = new Module(program);
  const [count, row, rows] = [js.name('count'), js.name('row'), js.name('rows')];

  const named = (prefix: string): Identifier[] => (complex ? ['r', 'i'] : ['']).map((side) => js.name(prefix + side));
  const columns = varies.map((_, index) => named(`a${index}`));
  const outputs = named('results');
  const inRow = (index: number): Expression[] =>
    columns[index].map((column) => (varies[index] ? js.element(column, row) : column));
  const store = (parts: Expression[]): Statement[] =>
    outputs.map((output, side) => js.set(js.element(output, row), parts[side]));

  function redoRow(): Statement[] {
    const operands = columns.map((_, index) => inRow(index)).map(([re, im]) => (complex ? js.object({ re, im }) : re));
    const redone = js.name('redone');
    const call = js.call(module.links.link(fallback, 'fallback'), ...operands);
    return [js.declare('const', [[redone, call]]), ...store(partsOf(redone, complex)), js.continues(rows)];
  }

  let bail = (): Statement[] => [js.returns(js.FALSE)];
  const emitter = module.open(root, () => bail());
  const { writer } = emitter;
  const [fixed, perRow] = splitFixed(graph, varies);

  for (const [index, parameter] of graph.parameters.entries()) emitter.bind(parameter, columns[index]);
  emitter.emitBlock(fixed);

  bail = redoRow;
  const body = emitter.repeated(() => {
    for (const [index, parameter] of graph.parameters.entries()) {
      if (!varies[index] || !emitter.isUsed(parameter)) continue;

      const parts = writer.allocate(outputs.length);
      for (const [side, part] of inRow(index).entries()) writer.set(parts[side], part);
      emitter.bind(parameter, parts);
    }
    if (graph.footprint.loops) emitter.emitEntryPoll();
    emitter.emitBody(perRow);
    writer.emit(...store(resultParts(emitter, formula)));
  });

  writer.emit({ type: 'LabeledStatement', label: rows, body: js.countUp(row, count, body) }, js.returns(js.TRUE));
  return module.link(js.lambda([count, ...columns.flat(), ...outputs], writer.finish()));
}

/** Separates the operations that depend on no varying parameter from the rest. */
function splitFixed({ parameters, body }: Graph, varies: readonly boolean[]): [fixed: Block, rest: Block] {
  const known = new Set<Value>(parameters.filter((_, index) => !varies[index]));
  const fixed: Block = [];
  const rest: Block = [];

  for (const instruction of body) {
    const isFixed =
      instruction.kind === 'apply' &&
      instruction.operation.effect === 'none' &&
      instruction.operands.every((operand) => operand.kind === 'constant' || known.has(operand));
    if (isFixed) known.add(instruction);
    (isFixed ? fixed : rest).push(instruction);
  }
  return [fixed, rest];
}
