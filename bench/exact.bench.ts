/** The exact dialect beside fraction.js and decimal.js, and beside bc, calc and PARI/GP. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Decimal } from 'decimal.js';
import Fraction from 'fraction.js';
import { type Comparison, type Contender, compare, type Suite } from './harness.ts';
import { createCalculator } from './package.ts';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const Thousand = Decimal.clone({ precision: 1000 });
/** A peer that needs longer than this is left out of its row. */
const PATIENCE_MS = 20_000;

/** Each run parses, compiles, evaluates and prints. */
function ours(text: string): { name: string; run(): string } {
  const calculator = createCalculator({ dialect: 'exact' });
  return { name: 'µMath', run: () => calculator.evaluate(text).text };
}

/** The best of a few runs, for work too slow to sample. */
function bestOf(runs: number, work: () => string | undefined): { answer: string | undefined; seconds: number } {
  let [answer, seconds]: [string | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (let run = 0; run < runs && (run === 0 || seconds < 1); run++) {
    const start = performance.now();
    answer = work();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { answer, seconds };
}

function harmonicBesideFractions(): Comparison {
  const mine = bestOf(20, ours('/O:F[ sum(1/k,k,1,5000)').run);
  const theirs = bestOf(1, () => {
    let sum = new Fraction(0);
    for (let k = 1; k <= 5000; k++) sum = sum.add(1, k);
    return sum.toFraction();
  });
  if (mine.answer !== theirs.answer) throw new Error('The harmonic sums differ.');
  return {
    work: 'harmonic sum to 5,000',
    ours: mine.seconds,
    peers: [{ name: 'fraction.js', seconds: theirs.seconds }],
  };
}

/** Every call has another argument of 17 digits, from 1 to π/2. */
function sinesInTurn(): Promise<Comparison> {
  const angles = Array.from(
    { length: 1000 },
    (_, k) => `${10n ** 16n + ((BigInt(k + 1) * 3522793735874401n) % (57n * 10n ** 14n))}e-16`,
  );
  const calculator = createCalculator({ dialect: 'exact' });
  const mine = (x: string): string => calculator.evaluate(`/p=1000 sin(${x})`).text;
  const theirs = (x: string): string => Thousand.sin(x).toString();
  if (angles.slice(0, 100).some((x) => mine(x) !== theirs(x))) throw new Error('The sines differ.');

  const inTurn = (name: string, sine: (x: string) => string): Contender<string> => {
    let calls = 0;
    return { name, run: () => sine(angles[calls++ % angles.length]) };
  };
  return compare('sin of 1,000 long arguments in turn', [inTurn('µMath', mine), inTurn('decimal.js', theirs)]);
}

const NATIVES = {
  bc: { words: ['-lq'], prelude: '' },
  calc: { words: ['-p', '-q'], prelude: 'config("display",200000),;config("tilde",0),;\n' },
  gp: { words: ['-q', '-s', '200M'], prelude: '' },
};

function output(program: string, words: string[], input = ''): string | undefined {
  const env = { ...process.env, BC_LINE_LENGTH: '0' };
  const { stdout, status } = spawnSync(program, words, {
    input,
    env,
    encoding: 'utf8',
    timeout: PATIENCE_MS,
    maxBuffer: 1e8,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** The time of one round of a process's work, without that of starting it. Rounds are added until that is the lesser. */
function lessStartUp(repeats: boolean, run: (rounds: number) => string | undefined): ReturnType<typeof bestOf> {
  const startUp = bestOf(3, () => run(0)).seconds;
  for (let rounds = 1; ; rounds *= 5) {
    const { answer, seconds } = bestOf(3, () => run(rounds));
    if (repeats && answer !== undefined && seconds < 5 * startUp) continue;
    return { answer: answer?.split('\n')[0], seconds: (seconds - startUp) / rounds };
  }
}

/** Work that repeats is done by µMath in this process. Work done once starts cold, with no π at hand. */
function* besideNatives(
  work: string,
  line: string,
  repeats: boolean,
  programs: Partial<Record<keyof typeof NATIVES, string>>,
): Iterable<Comparison | string> {
  const command = (count: number): string | undefined => output(process.execPath, [CLI, 'exact', count ? line : '0']);
  const mine = repeats ? bestOf(20, ours(line).run) : lessStartUp(false, command);
  const digits = (text = ''): string => text.replace(/^0\./, '.');
  const peers: Comparison['peers'][number][] = [];

  for (const [name, program] of Object.entries(programs)) {
    const { words, prelude } = NATIVES[name as keyof typeof NATIVES];
    const { answer, seconds } = lessStartUp(repeats, (count) =>
      output(name, words, prelude + `${program}\n`.repeat(count)),
    );
    if (answer === undefined) {
      yield `${work}: ${name} is not installed, or needs over ${PATIENCE_MS / 1000} s`;
      continue;
    }

    // The peers round or truncate their last places in their own ways.
    const [a, b] = [digits(mine.answer), digits(answer)];
    const shared = a.includes('.') ? a.length - 5 : Math.max(a.length, b.length);
    if (a.slice(0, shared) !== b.slice(0, shared)) throw new Error(`${work}: ${name} gives another answer.`);
    peers.push({ name, seconds });
  }
  yield { work, ours: mine.seconds, peers };
}

const suite: Suite = async function* () {
  yield harmonicBesideFractions();

  // decimal.js is at its quickest on a short and small argument, and takes at most 18 digits for a sine at this precision.
  // It has ln 10 as a stored constant, so a power of ten would time no logarithm.
  const long = Thousand.sqrt(2).toString();
  const argumentsOf = {
    exp: ['1e-10', '0.001', '1.2345', '123.45', long],
    ln: ['0.999', '1.0000000001', '1.2345', '123456', long],
    sin: ['1e-10', '0.001', '0.00100001', '0.1', '0.1234567', '1', '1.2345', '1.2345678901234567', '123.45'],
  };
  for (const name of ['exp', 'ln', 'sin'] as const) {
    for (const x of argumentsOf[name]) {
      const peer = { name: 'decimal.js', run: () => Thousand[name](x).toFixed() };
      const work = `${name}(${x === long ? '1,000 digits' : x}) to 1,000 digits`;
      yield await compare(work, [ours(`/p=1000 ${name}(${x})`), peer]);
    }
  }

  yield await sinesInTurn();

  for (const [terms, power] of [
    [5000, 1],
    [50_000, 1],
    [20_000, 2],
  ]) {
    yield* besideNatives(`sum of 1/k**${power} to ${terms}`, `/O:F[ sum(1/k**${power},k,1,${terms})`, true, {
      calc: `s=0;for(k=1;k<=${terms};k++)s+=1/k^${power};print num(s):"/":den(s)`,
      gp: `print(sum(k=1,${terms},1/k^${power}))`,
    });
  }
  for (const [name, inBc] of [
    ['exp', 'e'],
    ['ln', 'l'],
    ['sin', 's'],
  ]) {
    yield* besideNatives(`${name} to 1,000 digits`, `/p=1000 ${name}(1.2345)`, true, {
      bc: `scale=1000;${inBc}(1.2345)`,
      calc: `print ${name}(1.2345,1e-1000)`,
      gp: `default(realprecision,1000);print(${name === 'ln' ? 'log' : name}(12345/10000))`,
    });
  }
  yield* besideNatives('100,000 digits of pi', '/p=100000 pi', false, {
    bc: 'scale=100000;4*a(1)',
    calc: 'print pi(1e-100000)',
    gp: 'default(realprecision,100000);print(Pi)',
  });
  yield* besideNatives('100000!', '100000!', false, {
    bc: 'define p(a,b){auto m;if(a==b)return(a);m=(a+b)/2;return(p(a,m)*p(m+1,b));}\nscale=0;p(1,100000)',
    calc: 'print 100000!',
    gp: 'print(100000!)',
  });
};

export default suite;
