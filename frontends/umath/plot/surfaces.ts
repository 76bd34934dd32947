/** `Plot3D`, `ParametricPlot3D` and `ContourPlot3D`. */
import { REAL } from '../../../compiler/domains/kinds.ts';
import type { Operation } from '../../../compiler/index.ts';
import { UMathError } from '../../../runtime/error.ts';
import { List } from '../../../runtime/list.ts';
import { meshContour } from '../../../runtime/mesh/contour/index.ts';
import { checkTriangles, type Formula } from '../../../runtime/mesh/formula.ts';
import { joinGraphs } from '../../../runtime/mesh/graphs.ts';
import { meshParametric } from '../../../runtime/mesh/parametric/index.ts';
import { shortened } from '../../suggest.ts';
import type { Call, Node } from '../tree.ts';
import { compileOver, defineBody } from './body.ts';
import { COORDINATES, fieldEnding, notAPoint, pointEnding } from './endings.ts';
import { evaluateRange, type GridKind, readRanges } from './iterators.ts';
import { prepareMembers } from './members.ts';
import { currentRecipe } from './recipe.ts';
import { type Prepare, partOf, type Studio } from './studio.ts';

const SHEET: GridKind = { limit: 'parametricDivisions', largest: 1e300, density: 2 };
const GRAPH: GridKind = { ...SHEET, largest: 1e38 };
const VOLUME: GridKind = { limit: 'contourDivisions', largest: 1e38, density: 8 };

function compileField(node: Node, names: string[], studio: Studio): Formula {
  if (node.kind === 'assign') throw new UMathError('ARGUMENTS', 'An equation is written with "==".', node.at);
  return compileOver(names.length, studio, defineBody(node, names, studio, fieldEnding).lower);
}

/** A point that is written out is never made into a list. */
function compilePoint(node: Node, names: string[], studio: Studio): Formula {
  const { language } = studio;
  const others: Node[] = [];
  const combined: Node[] = [];
  const plain = defineBody(node, names, studio, pointEnding(language, others, combined), COORDINATES);
  const [doubtful] = plain.hasLists ? [...others, ...combined] : others;
  if (!doubtful) return compileOver(names.length, studio, plain.lower);
  if (!plain.hasLists) throw notAPoint(language, undefined, doubtful.at);

  function kernel(point: unknown): number {
    const length = point instanceof List ? point.items.length : undefined;
    if (length === 3 || point === null || Number.isNaN(point)) return 0;
    throw notAPoint(language, length, doubtful.at);
  }
  const check: Operation = { effect: 'acts', kernel, type: () => REAL };
  const body = defineBody(node, names, studio);

  return compileOver(names.length, studio, (builder, operands) => {
    const [point] = body.lower(builder, operands);
    builder.host('checkPoint', check, [point], node.at);
    return [1, 2, 3].map((index) => builder.apply('part', [point, builder.constant(index)], node.at));
  });
}

/** Compiles the formula of a surface, and gives the function that evaluates its ranges. */
function prepareSurface(call: Call, studio: Studio, kind: GridKind, compile: typeof compileField) {
  const [body, ...lists] = call.operands;
  const written = readRanges(lists, studio);
  const names = written.map(({ name }) => name);
  const formula = compile(body, names, studio);
  return { formula, ranges: () => written.map((range) => evaluateRange(range, kind, studio)) };
}

export const compileContour = (call: Call, studio: Studio) => prepareSurface(call, studio, VOLUME, compileField);

export const prepareParametric: Prepare = (call, studio) => {
  const { formula, ranges } = prepareSurface(call, studio, SHEET, compilePoint);
  return (job) => meshParametric(formula, ranges(), job);
};

export const prepareContour: Prepare = (call, studio) => {
  const { formula, ranges } = compileContour(call, studio);
  const { crew } = studio.options;
  return (job) => meshContour(formula, ranges(), job, crew && { crew, recipe: () => currentRecipe(call, studio) });
};

export const prepareGraphs: Prepare = ({ operands: [body, ...lists] }, studio) => {
  const written = readRanges(lists, studio);
  const names = written.map(({ name }) => name);
  const membersOf = prepareMembers(body, names, studio, (height, [x, y]) => [x, y, height]);

  return (job) => {
    // Ranges that run upwards put the front on top.
    const ranges = written
      .map((range) => evaluateRange(range, GRAPH, studio))
      .map(({ from, to, divisions }) => ({ from: Math.min(from, to), to: Math.max(from, to), divisions }));
    const members = membersOf(ranges);
    checkTriangles(2 * ranges[0].divisions * ranges[1].divisions * members.length, job);

    // Tears add triangles.
    let triangles = 0;
    const sheets = members.map(({ pick }, index) => {
      const sheet = meshParametric(pick(), ranges, partOf(job, index, members.length));
      triangles += sheet.indices.length / 3;
      checkTriangles(triangles, job);
      return sheet;
    });
    return { ...joinGraphs(sheets, ranges), axes: [...names.map(shortened), names.includes('z') ? 'f' : 'z'] };
  };
};
