/** The library's definitions. Each is parsed when first used, and sees no name but the library's own. */
import { isMathFunction } from '../../../compiler/domains/machine/math.ts';
import type { Builder, Definition, Value } from '../../../compiler/index.ts';
import { BUILT_INS, CONSTANTS } from '../built-ins.ts';
import type { BuiltIn, NamedConstant } from '../language.ts';
import { constantOf, definitionOf, type Scope } from '../lower.ts';
import { parse } from '../parser.ts';
import type { Define } from '../tree.ts';
import { publicName } from './entries.ts';
import { primitivesFor } from './primitives.ts';
import { CODE } from './text.generated.ts';

/** Code at negative positions is reported at the user's call. */
const START = -1e6;
const NESTING = 100;

const trees = new Map<string, Define>();
/** What the code may call, by the name that its messages give. */
const tables = new Map<string, ReadonlyMap<string, BuiltIn>>();
/** For each user's scope, by name, at the precision that it used last. */
const definitions = new WeakMap<Scope, { precision: number; known: Map<string, Definition> }>();
/** The user's scope behind each of the library's. */
const callers = new WeakMap<Scope, Scope>();

function treeOf(name: string): Define | undefined {
  const text = trees.has(name) ? undefined : new RegExp(`^${name}\\[.*`, 'm').exec(CODE)?.[0];
  if (text) for (const { node } of parse({ text, start: START }, () => 10, NESTING)) trees.set(name, node as Define);
  return trees.get(name);
}

/** The scope of one definition. It takes numbers and failures from the caller's, and nothing else. */
function scopeOf(name: string, caller: Scope): Scope {
  const { language } = caller;
  const subject = publicName(name, language.brackets) ?? publicName(name, '[]') ?? 'This function';
  const builtIns = tables.get(subject) ?? new Map([...BUILT_INS, ...primitivesFor(subject)]);
  tables.set(subject, builtIns);

  const scope: Scope = {
    language: { ...language, builtIns, constants: CONSTANTS, truthTest: 'nonZero' },
    numeral: (builder, node) => caller.numeral(builder, node),
    fundamental: (builder, meaning) => caller.fundamental(builder, meaning),
    precision: () => caller.precision(),
    isConstant: () => true,
    read: (builder, node) => constantOf((CONSTANTS.get(node.name) as NamedConstant).meaning, builder, scope),
    write() {
      throw new Error(`${name} assigns a name that it does not declare.`);
    },
    definition: (callee) => treeOf(callee) && libraryDefinition(callee, caller),
    unknownFunction: (node) => caller.unknownFunction(node),
    output: (builder, index, at) => caller.output(builder, index, at),
    // Only a failure lacks a value, so what the code computes needs no check.
    demand: (builder, value, error, at) => value.kind === 'constant' && caller.demand(builder, value, error, at),
    fail: (builder, error, at) => caller.fail(builder, error, at),
  };
  callers.set(scope, caller);
  return scope;
}

/** In doubles, a function that `Math` has by the same usual name goes there, for the operands that it can take. */
function preferringMath(body: Definition, name: string): Definition['lower'] {
  return (builder, operands) => {
    const { operations } = builder.domain;
    const general = (): Value => body.lower(builder, operands) as Value;
    const direct = (): Value => builder.apply(name, operands, -1);

    if (!operations[name]) return general();
    const test = `${name}Leaves`;
    return operations[test] ? builder.choose(builder.apply(test, operands, -1), general, direct) : direct();
  };
}

function create(name: string, caller: Scope): Definition {
  const body = { ...definitionOf(treeOf(name) as Define, scopeOf(name, caller)), isolated: true };
  const usual = publicName(name, '()') ?? '';
  const definition = isMathFunction(usual) ? { ...body, lower: preferringMath(body, usual) } : body;
  if (!treeOf(`d${name}`)) return definition;

  const slope = (builder: Builder, operands: Value[], index: number): Value => {
    const by = body.arity > 1 ? [builder.constant(index)] : [];
    return builder.call(libraryDefinition(`d${name}`, caller), [...operands, ...by], -1);
  };
  return { ...definition, slope };
}

/** The definition of this name in the library, with the numbers of `scope`. */
export function libraryDefinition(name: string, scope: Scope): Definition {
  const caller = callers.get(scope) ?? scope;
  const precision = caller.precision();
  const last = definitions.get(caller);
  const known = last?.precision === precision ? last.known : new Map<string, Definition>();

  const definition = known.get(name) ?? create(name, caller);
  definitions.set(caller, { precision, known: known.set(name, definition) });
  return definition;
}
