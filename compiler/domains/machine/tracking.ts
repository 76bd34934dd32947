/**
 * An integer is true by its lowest byte, and `~` negates a truth value, but a double does not say what it stands for.
 * Nor do types, which depend on the passes. So each value that can reach one of the two is followed by its kind
 * (runtime/machine/kinds.ts), in ordinary IR that the passes fold and drop. A list is followed by a list of kinds.
 */
import { createCell } from '../../../runtime/cell.ts';
import { INTEGER_KIND, REAL_KIND, TRUTH_KIND } from '../../../runtime/machine/kinds.ts';
import { type Builder, build } from '../../builder.ts';
import type { Domain, Operation } from '../../domain.ts';
import { type Apply, type Definition, forEachInstruction, type Graph, type Place, type Value } from '../../ir.ts';
import { type Lifting, type Parts, replay } from '../../replay.ts';
import { INTEGER, REAL } from '../kinds.ts';
import { truthType } from '../logic.ts';
import { atExtreme, keepingKinds, kindInLists } from './list-kinds.ts';

/** Of integers, these give an integer if the result is whole. */
const EXACT =
  /^(add|subtract|negate|plus|multiply|divide|modulo|multiplyModulo|power|scale|sqrt|factorial|gamma|abs|re|im|conjugate)$/;
/** These give an integer of any real. */
const ROUNDING = /^(floor|ceil|round|sign|trunc|length|commonLength)$/;

const extremeKind: Operation = { effect: 'none', kernel: atExtreme, type: () => REAL };

const isTest = (value: Value): boolean => value.kind === 'apply' && value.operation.type === truthType;

/** Such as `Mod[n, 2]` and `n & 1`, which are true unless they are 0, whatever their kind. */
function isByte(value: Value): boolean {
  const bound = value.kind === 'apply' && /^(modulo|bitAnd)$/.test(value.name) && value.operands[1];
  return bound !== false && bound.kind === 'constant' && ((bound.value as number) & 255) === bound.value;
}

const asksKind = ({ name, operands: [value] }: Apply): boolean =>
  (name === 'bitNot' || (name === 'lowByteSet' && !isByte(value))) && !isTest(value);

interface Survey {
  readonly graphs: Map<Definition, Graph>;
  /** The values and the variables whose kinds are needed. */
  readonly tracked: Set<Value | Place>;
}

function survey(root: Definition, domain: Domain): Survey {
  const graphs = new Map([[root, build(root, domain)]]);
  const tracked = new Set<Value | Place>();
  const sources = new Map<Value | Place, (Value | Place)[]>();
  const flow = (from: Value | Place, to: Value | Place): unknown =>
    sources.get(to)?.push(from) ?? sources.set(to, [from]);

  for (const { body } of graphs.values()) {
    forEachInstruction(body, (node) => {
      if (node.kind === 'apply') {
        if (asksKind(node)) tracked.add(node.operands[0]);
      } else if (node.kind === 'call') {
        const graph = graphs.get(node.callee) ?? build(node.callee, domain);
        graphs.set(node.callee, graph);
        flow(graph.results[0], node);
        for (const [index, operand] of node.operands.entries()) flow(operand, graph.parameters[index]);
      } else if (node.kind === 'write') flow(node.operands[0], node.place);
      else if (node.kind === 'read') flow(node.place, node);
    });
  }

  for (const item of tracked) {
    const inputs =
      item.kind === 'phi' ? item.inputs : item.kind === 'apply' && !isTest(item) ? item.operands : sources.get(item);
    for (const input of inputs ?? []) tracked.add(input);
  }
  return { graphs, tracked };
}

function kindOf(builder: Builder, name: string, result: Value, values: Value[], kinds: Value[]): Value {
  const apply = (operation: string, ...operands: Value[]): Value => builder.apply(operation, operands, -1);
  const integer = builder.constant(INTEGER_KIND);
  const whole = (value: Value, ...factors: Value[]): Value =>
    apply(
      'resultKind',
      value,
      factors.reduce((product, factor) => apply('multiply', product, factor)),
    );

  if (name.startsWith('bit')) return apply('bitsKind', kinds[0], kinds[1] ?? kinds[0]);
  // a*^n is real for a negative n.
  if (name === 'scale') return whole(result, ...kinds, whole(apply('power', values[1], values[2]), integer));
  if (EXACT.test(name)) return whole(result, ...kinds);
  if (ROUNDING.test(name)) return whole(result, integer);
  if (name === 'min' || name === 'max') {
    return whole(result, builder.host('extremeKind', extremeKind, [result, ...values, ...kinds], -1));
  }
  // Even a real's kind is computed, so that a list of them has its length.
  return kindInLists(builder, name, result, values, kinds) ?? whole(result, builder.constant(REAL_KIND));
}

/** The recipe for the root, with the kinds of what is tracked. A function takes them after its other arguments. */
function withKinds(root: Definition, { graphs, tracked }: Survey): Definition {
  const definitions = new Map<Definition, Definition>();
  const shadows = new Map<Place, Place>();
  /** A function leaves its result's kind here. */
  const returned = createCell('kind');

  function shadowOf(place: Place): Place {
    if (!shadows.has(place)) shadows.set(place, place.kind === 'cell' ? createCell('kind') : { ...place });
    return shadows.get(place) as Place;
  }

  function liftingFor(builder: Builder): Lifting {
    const real = builder.constant(REAL_KIND);

    function step(node: Parameters<Lifting['step']>[0], operands: Parts[]): Parts {
      const [values, kinds] = [0, 1].map((part) => operands.map((parts) => parts[part]));

      if (node.kind === 'write') {
        builder.write(node.place, values[0]);
        if (tracked.has(node.place)) builder.write(shadowOf(node.place), kinds[0]);
        return [];
      }
      const needed = (kind: () => Value): Value => (tracked.has(node) ? kind() : real);
      if (node.kind === 'read') return [builder.read(node.place), needed(() => builder.read(shadowOf(node.place)))];

      const { at } = node;
      if (node.kind === 'call') {
        const { parameters } = graphs.get(node.callee) as Graph;
        const all = [...values, ...kinds.filter((_, index) => tracked.has(parameters[index]))];
        return [
          builder.call(definitions.get(node.callee) as Definition, all, at),
          needed(() => builder.read(returned)),
        ];
      }

      const { name, operation } = node;
      const asked = asksKind(node) && builder.apply(isTest(node) ? 'lowByte' : 'complement', [values[0], kinds[0]], at);
      const result = !asked
        ? builder.host(name, builder.domain.operations[name] ?? operation, values, at)
        : isTest(node)
          ? builder.apply('nonZero', [asked], at)
          : asked;
      return [
        result,
        isTest(node) ? builder.constant(TRUTH_KIND) : needed(() => kindOf(builder, name, result, values, kinds)),
      ];
    }

    return {
      step,
      test: ([condition]) => condition,
      constant: ({ value, type }) => [
        builder.constant(value, type),
        builder.constant(typeof value === 'boolean' ? TRUTH_KIND : type === INTEGER ? INTEGER_KIND : REAL_KIND),
      ],
    };
  }

  for (const [definition, graph] of graphs) {
    // The root's parameters are reals.
    const given = definition === root ? [] : graph.parameters.filter((parameter) => tracked.has(parameter));
    const { name, arity } = definition;

    const lower: Definition['lower'] = (builder, operands) => {
      const parameters = graph.parameters.map((parameter, index) => [
        operands[index],
        given.includes(parameter) ? operands[arity + given.indexOf(parameter)] : builder.constant(REAL_KIND),
      ]);
      const results = replay(builder, graph, parameters, liftingFor(builder));
      if (definition === root) return results.map(([value]) => value);

      if (tracked.has(graph.results[0])) builder.write(returned, results[0][1]);
      return results[0][0];
    };
    definitions.set(definition, { name, arity: arity + given.length, lower });
  }
  return definitions.get(root) as Definition;
}

/** A formula of reals, in which conditions and `~` act as in the calculator. One that asks for no kind stays as it is. */
export function trackingKinds(formula: Definition): Definition {
  const versions = new Map<Domain, Definition>();

  function versionFor(domain: Domain): Definition {
    const found = survey(formula, keepingKinds(domain));
    return found.tracked.size > 0 ? withKinds(formula, found) : formula;
  }

  return {
    ...formula,
    lower(builder, operands) {
      const version = versions.get(builder.domain) ?? versionFor(builder.domain);
      versions.set(builder.domain, version);
      return version.lower(builder, operands);
    },
  };
}
