/** How a sweep stores its samples: as they are, or as the vertices of a surface. */
import type { Expression, Identifier, Statement } from 'estree';
import { LARGEST } from '../../runtime/mesh/formula.ts';
import * as js from '../emit/syntax.ts';

export interface Layout {
  /** Stores the results of the sample whose number in its plane is `place`. */
  store(results: readonly Expression[], place: Expression): Statement[];
  /** Notes that the sample has none of its `count` results. */
  noValue(count: number, place: Expression): Statement[];
  /** Adds what comes before and after all the samples of a call. */
  around(loops: Statement[]): Statement[];
}

const names = (text: string): Identifier[] => text.split(' ').map(js.name);

export const OUTPUT = js.name('output');

/** An element of a row of a table. With `| 0`, V8 does not check the index for overflow. */
export function entry(table: Expression, row: Expression, columns: number, column: number): js.Target {
  const known = js.numberIn(row);
  if (known !== undefined) return js.element(table, js.number(known * columns + column));
  if (columns === 1) return js.element(table, row);

  const start = js.math('imul', row, js.number(columns));
  return js.element(
    table,
    column === 0 ? start : js.binary(js.binary(start, '+', js.number(column)), '|', js.number(0)),
  );
}

const storeRow = (table: Expression, row: Expression, values: readonly Expression[]): Statement[] =>
  values.map((value, column) => js.set(entry(table, row, values.length, column), value));

/** The output is one array, with each sample's results side by side. */
export const SIDE_BY_SIDE: Layout = {
  store: (results, place) => storeRow(OUTPUT, place, results),
  noValue: (count, place) => storeRow(OUTPUT, place, new Array(count).fill(js.NAN)),
  around: (loops) => loops,
};

const PARTS = names('positions normals extremes doubtful');
const [positions, normals, extremes, doubtful] = PARTS;
const EXTREMES = names('left front bottom right back top');
const SLOPES = names('x xu xv y yu yv z zu zv');
const NORMAL = names('nx ny nz');
const [doubts, square, size, scale] = names('doubts square size scale');

// A graph's slopes are often 0 or 1, and their terms are left out.
const isZero = (value: Expression): boolean => js.numberIn(value) === 0;
const times = (a: Expression, b: Expression): Expression => (isZero(a) ? a : isZero(b) ? b : js.binary(a, '*', b));
const plus = (a: Expression, b: Expression): Expression => (isZero(a) ? b : isZero(b) ? a : js.binary(a, '+', b));
const sumOfSquares = (values: readonly Expression[]): Expression => values.map((a) => times(a, a)).reduce(plus);
const isBelow = (a: Expression, b: Expression): Expression => js.binary(a, '<', b);

const doubt = (place: Expression): Statement[] => [
  js.set(js.element(doubtful, doubts), place),
  js.run(js.assignment(doubts, js.number(1), '+=')),
];

/** Widens the extremes to hold a point, or else does `otherwise`. */
function enclosing(point: readonly Expression[], otherwise: Statement[]): Statement {
  const sides = EXTREMES.map((extreme, side) => [extreme, point[side % 3]] as const);
  const isInside = js.all(...sides.map(([extreme, value], side) => js.binary(value, side < 3 ? '>=' : '<=', extreme)));
  const exists = js.all(...point.map((value) => isBelow(js.math('abs', value), js.number(LARGEST))));
  const widening = sides.map(([extreme, value], side) =>
    js.when(js.binary(value, side < 3 ? '<' : '>', extreme), [js.set(extreme, value)]),
  );
  return js.when(js.not(isInside), [js.when(exists, widening, otherwise)]);
}

const noVertex = (place: Expression): Statement[] => [js.set(entry(positions, place, 3, 0), js.NAN), ...doubt(place)];

/** The results are x, y and z, each with its derivatives by u and v. The output is a `VertexOutput`. */
export const AS_VERTICES: Layout = {
  store(results, place) {
    const slopes = results.map((value, index) => (js.numberIn(value) === undefined ? SLOPES[index] : value));
    const [point, u, v] = [0, 1, 2].map((part) => [0, 3, 6].map((start) => slopes[start + part]));
    const cross = [1, 2, 0].map((p) => js.binary(times(u[p], v[(p + 1) % 3]), '-', times(u[(p + 1) % 3], v[p])));

    // The normal is sure unless the tangents are nearly parallel, or one is far shorter than the other. Since
    // square ≤ size², the test also fails where the square overflows.
    const isSure = isBelow(plus(times(times(size, size), js.number(1e-24)), js.number(1e-300)), square);
    const normalising = [
      js.declare('const', [[scale, js.binary(js.number(1), '/', js.math('sqrt', square))]]),
      ...storeRow(
        normals,
        place,
        NORMAL.map((part) => times(part, scale)),
      ),
    ];

    const vertex = js.name('vertex');
    return [
      js.labelled(vertex, [
        js.declare(
          'const',
          SLOPES.map((name, index) => [name, results[index]]),
        ),
        // If the tests came first, V8 would compute the point again in each of their branches.
        ...storeRow(positions, place, point),
        enclosing(point, [...noVertex(place), js.breaks(vertex)]),
        js.declare('const', [
          ...NORMAL.map((name, axis) => [name, cross[axis]] as const),
          [square, sumOfSquares(NORMAL)],
          [size, sumOfSquares([...u, ...v])],
        ]),
        js.when(isSure, normalising, doubt(place)),
      ]),
    ];
  },

  noValue: (_, place) => noVertex(place),

  around: (loops) => [
    js.declare(
      'const',
      PARTS.map((part) => [part, js.member(OUTPUT, part.name)]),
    ),
    js.declare('let', [
      ...EXTREMES.map((extreme, side) => [extreme, js.element(extremes, js.number(side))] as const),
      [doubts, js.number(0)],
    ]),
    ...loops,
    ...storeRow(extremes, js.number(0), EXTREMES),
    js.set(js.member(OUTPUT, 'doubts'), doubts),
  ],
};
