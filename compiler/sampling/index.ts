/**
 * In: a plot's body, as a definition in the machine domain. Out: the samplers that the meshers ask for, each compiled
 * for its grid. A sampler assumes that roots, logarithms and powers are real, and at the first that is not, it is
 * compiled again for complex numbers.
 */
import type { Formula, Sampler } from '../../runtime/mesh/formula.ts';
import { differentiate } from '../domains/dual/index.ts';
import { enclose } from '../domains/interval/index.ts';
import { complexMachine, realMachine } from '../domains/machine/index.ts';
import { BAIL } from '../emit/module.ts';
import type { Definition, Graph, Instruction } from '../ir.ts';
import type { CompilerOptions } from '../options.ts';
import { Program } from '../program.ts';
import { frameAsSweep } from './sweep.ts';

/** The operations that have no pole, jump or branch cut. */
const CONTINUOUS = ['plus', 'negate', 'add', 'subtract', 'multiply', 'exp', 'sin', 'cos', 'abs', 'min', 'max'];

function isContinuous(instruction: Instruction): boolean {
  if (instruction.kind !== 'apply') return false;

  const { name, operands } = instruction;
  return CONTINUOUS.includes(name) || (name === 'divide' && operands[1].kind === 'constant');
}

export function compileFormula(body: Definition, options: CompilerOptions): Formula {
  const real = new Program(realMachine, options);
  const graph = real.formulaGraph(body);

  function samplerOf(definition: Definition, known?: Graph): Sampler {
    const { name } = definition;

    return (coordinates, axes) => {
      const frame = (program: Program, graph = program.formulaGraph(definition)) =>
        frameAsSweep({ name, program, graph, isFinal: program !== real }, coordinates, axes);
      let sweep = frame(real, known);

      return (plane, spans, output) => {
        try {
          sweep(plane, spans, output);
        } catch (thrown) {
          if (thrown !== BAIL) throw thrown;
          sweep = frame(new Program(complexMachine, options));
          sweep(plane, spans, output);
        }
      };
    };
  }

  return {
    values: samplerOf(body, graph),
    slopes: samplerOf(differentiate(real, graph)),
    bounds: samplerOf(enclose(graph)),
    isContinuous: graph.body.every(isContinuous),
    iterates: graph.footprint.loops || graph.footprint.callees.size > 0,
  };
}
