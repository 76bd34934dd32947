/** Seeded inputs for the exact dialect: programs from its grammar, and the transcripts' inputs with slips in them. */
import { BUILT_INS } from '../../frontends/exact/built-ins.ts';
import { INFIXES } from '../../frontends/exact/operators.ts';
import { SWITCHES } from '../../frontends/exact/switch-rows.ts';
import { words } from '../support/emitted-code.ts';
import { seededRandom } from '../support/random.ts';
import { dialectOf, readTranscript, transcriptFiles } from '../support/transcripts.ts';

const NUMBERS = words(String.raw`
  0 0 1 1 2 2 3 7 10 64 (-1) (-2) 0.5 .25 [1/3] [-7/2] 1e3 1e-40 1e40 0._3 0x1F FF[16] 10[-2] Aa[3=] 111[1] XIV[R] 2\3
  [1/2]\-1[8] 9007199254740991 (-9007199254740992) 2**63 1e308 1e-330 (1+1e-60) pi pi e pi_2 sqrt(2) (sqrt(2)**2)
  (pi-pi) exp(-200) exp(200) exp(1e9) exp(-1e9) 90° 3million`);
const NAMES = words('x x y y k p constructor toString this BE é $x $t @y `pi');
const ASSIGNMENTS = words('= = += -= *= /= %= **= &= |= <<= >>=');
/** `rand` gives two calculators different numbers. */
const FUNCTIONS = [...BUILT_INS.values()].filter(({ name }) => name !== 'rand');
const SETTINGS = words(`
  /p=1 /p=2 /p=7 /p=120 /p=400 /bo=2 /bo=-2 /bo=-7 /bo=3= /bo=2= /bo=26= /bo=1 /bo=36 /bo=62 /bo=-62 /bi=16 /bi=62 /bi=-10
  /bi=19= /b /_ /_ /[ /R /, /^ /F /A= /O /C /I:_ /I:L /RadixChar=' /MagnitudeStr=E /BaseSetOut=𝟘𝟙𝟚𝟛𝟜𝟝𝟞𝟟𝟠𝟡
  /BaseSet=0123456789+-([ /BalSetOut=-0+ /RomanSet=,,j /illion=x`);
const FRAGMENTS = [
  ...words(
    String.raw`( ) [ ] { } , ; : := = ? . _ \ # $ @ ' " ° ! ~ / - ++ e 0 9 [16] [3=] [R] [0] f( sum( ,k,1,3) __proto__ 𝟙 −`,
  ),
  ...[' ', '\t', '\n', '\r', '\0', '\u00a0', '\ud800', '\u0301', '`', ' /p=5', '/? '],
];

export const TRANSCRIPT_FILES = transcriptFiles().filter((path) => dialectOf(path) === 'exact');
const SAMPLES = TRANSCRIPT_FILES.flatMap(readTranscript)
  .flat()
  .map(({ input }) => input)
  .filter((input) => input.length < 200 && !/rand/i.test(input));

/** A few inputs for one calculator. */
export function randomInputs(seed) {
  const below = seededRandom(seed);
  const pick = (choices) => choices[below(choices.length)];
  const some = (count, make, separator = ',') => Array.from({ length: count }, make).join(separator);

  function expression(depth) {
    if (depth === 0 || below(6) === 0) return below(3) ? pick(NUMBERS) : pick(NAMES);

    const inner = () => expression(depth - 1);
    const call = () => {
      const { name, fewest, most } = pick(FUNCTIONS);
      return `${name}(${some(fewest + below(Math.min(3, most - fewest + 1)), inner)})`;
    };
    const infix = () => `(${inner()}${pick(INFIXES).symbol}${inner()})`;
    return pick([
      call,
      call,
      call,
      infix,
      infix,
      () => `${inner()}${pick(['+', '-', '*', '/', ' '])}${inner()}`,
      () => `(${pick(['-', '!', '~'])}${inner()})`,
      () => `(${inner()})${pick(['!', '°', "'", '\\2', '\\-x'])}`,
      () => `(${inner()}?${inner()}:${inner()})`,
      () => `(${pick(NAMES)}${below(4) ? pick(ASSIGNMENTS) + inner() : '++'})`,
      () => `${pick(['sum', 'prod'])}(${inner()},${pick(NAMES)},${below(2)},${below(4)})`,
      () => `${pick(['seq', 'sigma'])}(${inner()},k,1,${pick(['1', '[1/2]', 'sqrt(2)', '-1'])},3)`,
      () => `${pick(['int', 'float', 'f', 'f'])}(${inner()})`,
      () => `poly(${inner()},1,{${some(2, inner)}})`,
    ])();
  }

  function setting() {
    if (below(12) === 0) return `/${pick(pick(SWITCHES).names)}${pick(['', '=', ':'])}${pick(FRAGMENTS)}`;
    return below(3) ? pick(SETTINGS) : `/O:${pick([...'DNEFIRPSLMO'])}${some(below(3), () => pick([...'BX[_']), '')}`;
  }

  function generated() {
    const head = pick(['', '', '', '', '', 'f(x):=', 'p:=', 'y=', '@y=']);
    return `${some(below(3), setting, ' ')} ${head}${expression(1 + below(3))}`;
  }

  function mutated(text) {
    const at = below(text.length + 1);
    const insert = pick([pick(FRAGMENTS), pick(FRAGMENTS), '', pick(SAMPLES).slice(below(9), 9 + below(9))]);
    const changed = text.slice(0, at) + insert + text.slice(at + below(3));
    return below(3) ? changed : mutated(changed);
  }

  const makers = [generated, generated, generated, () => mutated(generated()), () => mutated(pick(SAMPLES))];
  const start = 'x=3, y=[1/2], k=-2, constructor=sqrt(3), toString=0, this=1, BE=5, é=7, @y=2, p:=x*x, f(x):=x+y';
  return [start, ...Array.from({ length: 8 }, () => pick(makers)())];
}
