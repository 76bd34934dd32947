/** What the library's code may call besides the manual's built-ins and its own definitions. */
import type { Definition, Value } from '../../../compiler/index.ts';
import { type ErrorCode, UMathError } from '../../../runtime/error.ts';
import type { BuiltIn } from '../language.ts';
import type { Lowering } from '../lower.ts';

/** `subject` names the function whose code this is, for messages. */
type Primitive = (lowering: Lowering, operands: Value[], subject: string) => Value;

const applying =
  (operation: string): Primitive =>
  ({ builder }, operands) =>
    builder.apply(operation, operands, -1);

/** An error in the calculator, and NaN in doubles. */
function failing(message: string, code: ErrorCode = 'DOMAIN'): Primitive {
  return (lowering, _, subject) => {
    const nothing = lowering.nothing();
    lowering.scope.demand(lowering.builder, nothing, () => new UMathError(code, message.replace('#', subject)), -1);
    return nothing;
  };
}

const PRIMITIVES: Record<string, Primitive> = {
  Re: applying('re'),
  Im: applying('im'),
  Conjugate: applying('conjugate'),
  Gamma: applying('gamma'),
  Nearest: applying('round'),
  MulMod: applying('multiplyModulo'),

  Bits: ({ builder, scope }) => builder.constant(scope.precision()),
  Epsilon: ({ builder, scope }) =>
    builder.apply('power', [builder.constant(2), builder.constant(-scope.precision())], -1),
  EvenZeta: ({ builder, scope }, [k]) =>
    builder.apply('evenZeta', builder.domain.operations.demand ? [k, builder.constant(scope.precision())] : [k], -1),

  IsReal({ builder }, operands) {
    if (!builder.domain.operations.expectReal) {
      return builder.apply('equal', [builder.apply('im', operands, -1), builder.constant(0)], -1);
    }
    builder.apply('expectReal', operands, -1);
    return builder.constant(true);
  },

  Whole(lowering, operands, subject) {
    const { builder, scope } = lowering;
    return builder.choose(
      builder.call(scope.definition('isWhole') as Definition, operands, -1),
      () => builder.apply('floor', [builder.apply('re', operands, -1)], -1),
      () => failing('# needs an exact integer here.')(lowering, [], subject),
    );
  },

  NoInverse: failing('A negative power needs a base that has no factor in common with the modulus.'),
  NoSlope: failing('This derivative does not exist.'),
  Negative: failing('The order of # cannot be negative.'),
  TooFar: failing('The zeta function has a limit of 10^8 on the imaginary part.', 'LIMIT'),
};

/** `Pole[c]` fails if c holds. Doubles skip the test, and go on to an infinity or NaN. */
function pole(subject: string): BuiltIn['lower'] {
  return (lowering, [condition]) => {
    const { builder } = lowering;
    if (!builder.domain.operations.demand) return lowering.nothing();

    return builder.choose(
      lowering.truth(condition),
      () => failing('# is infinite here.')(lowering, [], subject),
      () => lowering.nothing(),
    );
  };
}

export function primitivesFor(subject: string): [string, BuiltIn][] {
  const row = (name: string, lower: BuiltIn['lower']): [string, BuiltIn] => [
    name,
    { name, arity: [0, 4], usage: [], help: '', lower },
  ];
  const rows = Object.entries(PRIMITIVES).map(([name, primitive]) =>
    row(name, (lowering, operands) =>
      primitive(
        lowering,
        operands.map((operand) => lowering.value(operand)),
        subject,
      ),
    ),
  );
  return [...rows, row('Pole', pole(subject))];
}
