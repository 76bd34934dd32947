/** `Plot` and `ComplexPlot`. */
import { spend } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import { sampleComplex } from '../../../runtime/flat/complex.ts';
import { heightsOf, traceCurve } from '../../../runtime/flat/curve.ts';
import type { CurvePlot } from '../../../runtime/flat/plots.ts';
import { probeOf } from '../../../runtime/mesh/formula.ts';
import { shortened } from '../../suggest.ts';
import type { Node } from '../tree.ts';
import { compileOver, complexParts, defineBody } from './body.ts';
import { axisBetween, divisionsOf, evaluateRange, type GridKind, readRanges, realEnds, spelt } from './iterators.ts';
import { labelOf } from './labels.ts';
import { prepareMembers } from './members.ts';
import type { Prepare, Studio } from './studio.ts';

const LARGEST = 1e300;
const LINE: GridKind = { limit: 'parametricDivisions', largest: LARGEST, density: 1, divisions: 512 };
/** 80,000 polygons stand for 600 by 600 samples. */
const PLANE: GridKind = { limit: 'parametricDivisions', largest: LARGEST, density: 2 / 9 };

/** The shorter side of a grid has at least this share of the longer side's samples, as a picture may stretch it. */
const LEAST_SHARE = 1 / 3;

function readHeights(node: Node, studio: Studio): [low: number, high: number] {
  if (node.kind !== 'list' || node.items.length !== 2) {
    const form = spelt('low, high', studio.language);
    throw new UMathError(
      'ARGUMENTS',
      `The heights to show are written ${form}. For two variables, use Plot3D.`,
      node.at,
    );
  }
  return axisBetween('the heights', realEnds('the heights', node.items, LARGEST, studio), node.at);
}

export const prepareCurves: Prepare = ({ operands: [body, list, heights] }, studio) => {
  const [written] = readRanges([list], studio);
  const { name } = written;
  if (heights) readHeights(heights, studio);
  const membersOf = prepareMembers(body, [name], studio, (value) => [value]);

  return (job) => {
    const given = evaluateRange(written, LINE, studio);
    const [from, to] = axisBetween(name, [given.from, given.to], written.last.at);
    const range = { from, to, divisions: given.divisions };
    const members = membersOf([range]);

    const traces = members.map((member, index) => {
      job.progress(index / members.length);
      const probe = probeOf(member.pick().values, 1);
      return traceCurve((x) => {
        spend(10);
        return probe([x])[0];
      }, range);
    });

    const [low, high] = heights ? readHeights(heights, studio) : heightsOf(traces);
    const curves = traces.map(({ points }, index) => ({ label: members[index].label, points }));
    const plot: CurvePlot = { kind: 'curves', variable: name, curves, box: { min: [from, low], max: [to, high] } };
    if (curves.every(({ points }) => points.length === 0))
      plot.note = 'The value is not finite and real at any sample.';
    return plot;
  };
};

export const prepareComplex: Prepare = ({ operands: [node, list] }, studio) => {
  const [{ name, first, last, count }] = readRanges([list], studio);
  if (node.kind === 'list') throw new UMathError('ARGUMENTS', 'A complex plot takes one formula, not a list.', node.at);

  const body = defineBody(node, [name], studio);
  const formula = compileOver(2, studio, (builder, [re, im, ...sliders]) => {
    const imaginary = builder.apply('multiply', [im, builder.constant({ re: 0, im: 1 })], node.at);
    const [value] = body.lower(builder, [builder.apply('add', [re, imaginary], node.at), ...sliders]);
    return complexParts(builder, value, body, node.at);
  });

  function readSide(ends: number[]): [number, number] {
    const subject = `The corners of the range of ${shortened(name)}`;
    if (!ends.every((end) => Math.abs(end) <= LARGEST)) {
      throw new UMathError('DOMAIN', `${subject} must be at most 1e300 in size.`, last.at);
    }
    if (ends[0] !== ends[1]) return axisBetween(name, ends, last.at);

    const example = studio.language.name === 'umath' ? '-2 - 2 I and 2 + 2 I' : '-2 - 2i and 2 + 2i';
    throw new UMathError('DOMAIN', `${subject} must differ in both parts, as ${example} do.`, last.at);
  }

  return (job) => {
    const corners = [first, last].map(studio.number);
    const [left, right] = readSide(corners.map(({ re }) => re));
    const [bottom, top] = readSide(corners.map(({ im }) => im));
    const box = { min: [left, bottom], max: [right, top] } as const;

    // A grid of one shape serves every value of the sliders.
    const sides = studio.sliders.length > 0 ? [1, 1] : [right - left, top - bottom];
    const divisions = divisionsOf(count, PLANE, studio);
    const counts = sides.map((side) => Math.ceil(divisions * Math.max(side / Math.max(...sides), LEAST_SHARE)));
    const label = labelOf(node, studio.language);
    return { kind: 'complex', variable: name, label, box, ...sampleComplex(formula.values, box, counts, job) };
  };
};
