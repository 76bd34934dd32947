/**
 * In: a plot's body, as a definition in the machine domain. Out: the samplers that the meshers ask for, each compiled
 * for its grid. A sampler assumes that roots, logarithms and powers are real, and at the first that is not, it is
 * compiled again for complex numbers.
 */
import type { Formula, Room, Sampler, Sweep, VertexOutput } from '../../runtime/mesh/formula.ts';
import { differentiate } from '../domains/dual/index.ts';
import { enclose } from '../domains/interval/index.ts';
import { complexMachine, realMachine } from '../domains/machine/index.ts';
import { BAIL } from '../emit/module.ts';
import type { Definition, Graph } from '../ir.ts';
import type { CompilerOptions } from '../options.ts';
import { Program } from '../program.ts';
import { boundOnBreaks, isContinuous } from './continuity.ts';
import { fillHoles } from './holes.ts';
import { AS_VERTICES, SIDE_BY_SIDE } from './layouts.ts';
import { countCalls, frameAsSweep, type Sampling, type Sweeper } from './sweep.ts';
import { allWaves, inlineWave, MOST_WAVES, mixedWaves } from './waves.ts';

type Version = Omit<Sampling, 'knobs' | 'layout'>;
type Source = (isFinal: boolean) => Version;

const NO_KNOBS = new Float64Array();

/**
 * The body's last parameters are knobs. They have no axis: a sweep reads them from `knobs`, which must not change while
 * that sweep is in use. A sampler that is asked again for a grid of the same shape compiles nothing.
 */
export function compileFormula(body: Definition, options: CompilerOptions, knobs: Float64Array = NO_KNOBS): Formula {
  const real = new Program(realMachine, options);
  const graph = real.formulaGraph(body);
  const moving = body.arity - knobs.length;

  // A sweep that has gone over to complex numbers stays there for the rest of the round.
  let round = 0;
  let lastGoneIn = -1;

  const isSmooth = graph.body.every(isContinuous);
  const mixedCount = mixedWaves(graph, moving).length;
  const usualWaves = mixedCount <= MOST_WAVES ? mixedWaves : undefined;

  /** Each of a definition's two graphs is made when it is first wanted. */
  function sourceOf(definition: Definition, known?: Graph, pickWaves = usualWaves): Source {
    const versions: Version[] = [];

    function build(isFinal: boolean): Version {
      const program = isFinal ? new Program(complexMachine, options) : real;
      const graph = (!isFinal && known) || program.formulaGraph(definition);
      pickWaves?.(graph, moving).forEach(inlineWave);
      return { name: definition.name, program, graph, isFinal };
    }
    return (isFinal) => (versions[+isFinal] ??= build(isFinal));
  }

  function samplerOf<Output = Float64Array>(source: Source, layout = SIDE_BY_SIDE): Sampler<Output> {
    const compiled = new Map<string, Sweeper>();

    function start(
      coordinates: readonly Float64Array[],
      axes: readonly number[],
      isFinal: boolean,
      room?: Room,
    ): Sweep<Output> {
      const sizes = [0, 1].map((axis) => coordinates[axes.indexOf(axis)]?.length ?? 1);
      const shape = `${axes} ${sizes} ${isFinal}`;

      if (!compiled.has(shape)) compiled.set(shape, frameAsSweep({ ...source(isFinal), knobs, layout }, axes, sizes));
      return (compiled.get(shape) as Sweeper)(coordinates, room);
    }

    return (coordinates, axes, room) => {
      const sweep = start(coordinates, axes, false, room);
      let general: Sweep<Output> | undefined;
      let goneIn = -1;

      return (plane, spans, output) => {
        try {
          if (goneIn < round) return sweep(plane, spans, output);
        } catch (thrown) {
          if (thrown !== BAIL) throw thrown;
          goneIn = lastGoneIn = round;
        }

        general ??= start(coordinates, axes, true);
        general(plane, spans, output);
      };
    };
  }

  const derivatives = differentiate(real, graph);
  const gradient: Definition = {
    ...derivatives,
    lower: (builder, operands) =>
      [derivatives.lower(builder, operands)].flat().filter((_, index) => index % (body.arity + 1) <= moving),
  };
  const slopes = sourceOf(gradient);
  const slopesOnGrid = samplerOf(slopes);

  // A list of points has no tables. Only a formula without breaks can bear waves that differ in the last place.
  const inlinesAll = isSmooth && allWaves(graph).length <= MOST_WAVES;
  const slopesOfList = inlinesAll ? samplerOf(sourceOf(gradient, undefined, allWaves)) : slopesOnGrid;

  const enclosure = enclose(
    graph.results.length === 1 && graph.results[0].kind === 'phi' ? fillHoles(real.formulaGraph(body)) : graph,
  );
  const breaks = boundOnBreaks(graph);
  const iterates = graph.footprint.loops || graph.footprint.callees.size > 0;

  /** A knob is both ends of its range. */
  function samplerOfBounds(definition: Definition): Sampler {
    const lower: Definition['lower'] = (builder, operands) =>
      definition.lower(
        builder,
        operands.flatMap((operand, index) => (index < 2 * moving ? [operand] : [operand, operand])),
      );
    return samplerOf(sourceOf({ ...definition, arity: body.arity + moving, lower }));
  }

  return {
    values: samplerOf(sourceOf(body, graph)),
    slopes: (coordinates, axes, room) => (axes.some(Boolean) ? slopesOnGrid : slopesOfList)(coordinates, axes, room),
    vertices: samplerOf<VertexOutput>(slopes, AS_VERTICES),
    bounds: samplerOfBounds(enclosure),
    breaks: breaks && samplerOfBounds(breaks),
    isContinuous: isSmooth,
    iterates,
    cost: (iterates ? 3 : 1) + countCalls(graph) / 4 + mixedCount / 2,
    assumeReal: () => lastGoneIn === round++,
  };
}
