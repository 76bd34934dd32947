/** The names that the code of the umath and formula dialects may hold. */
import { codeChecker, words } from './emitted-code.ts';

const OPERATIONS = words(`
  add subtract multiply divide negate plus modulo power scale sqrt exp log sin cos tan factorial gamma abs min max
  floor ceil round bitAnd bitOr bitXor bitNot less lessEqual greater greaterEqual equal notEqual nonZero lowByteSet not
  lowBits longOperation flooredQuotient ceiledQuotient flooredRoot productTerm quotientTerm comparedSum lessSum lessEqualSum greaterSum greaterEqualSum
  resultKind bitsKind lowByte complement extremeKind
  re im conjugate multiplyModulo evenZeta
  list startList append part replacePart publish total listProduct length hasList partOrSelf commonLength print
  lessModulus lessEqualModulus greaterModulus greaterEqualModulus demand fail output checkSetting`);
const KERNELS = words(`
  review startSolver wantsValue nextPoint takeValue solution keepGradient
  meter poll parking knobs handed handOver schedule assign out constants fallback bail pack unpack packReal packComplex unpackReal unpackComplex
  ddExp ddLog ddSin ddCos ddTan ddSinCos`);

export const { strangers, collect } = codeChecker([
  ...KERNELS,
  ...OPERATIONS.flatMap((name) => [name, `${name}Complex`, `${name}List`]),
]);
