/** Times contenders side by side with benny, after checking their answers. */
import benny from 'benny';

export interface Contender<Answer> {
  readonly name: string;
  run(): Answer;
}

/** One row of the report: how long µMath takes, as a multiple of each peer's time. */
export interface Comparison {
  readonly work: string;
  readonly ours: number;
  readonly peers: readonly { name: string; seconds: number }[];
}

/** A file `NAME.bench.ts` exports one of these as its default. */
export type Suite = () => AsyncIterable<Comparison | string>;

/** The best time of each contender, in seconds. The best is the one least disturbed by the rest of the machine. */
export async function time(contenders: readonly Contender<unknown>[], seconds = 0.5): Promise<number[]> {
  const options = { minSamples: 5, maxTime: seconds, minTime: 0.02, delay: 0, initCount: 1 };
  const best: number[] = [];

  // benny announces every suite, which would break up the table.
  const { log } = console;
  console.log = () => {};
  await benny.suite(
    '',
    ...contenders.map(({ name, run }) => benny.add(name, () => void run(), options)),
    benny.complete(({ results }) => {
      for (const { details } of results) best.push(details.min);
    }),
  );
  console.log = log;
  return best;
}

/** Times µMath, which comes first, beside its peers. It throws if `agree` rejects a peer's answer beside ours. */
export async function compare<Answer>(
  work: string,
  contenders: readonly Contender<Answer>[],
  agree: (ours: Answer, theirs: Answer) => boolean = Object.is,
  seconds?: number,
): Promise<Comparison> {
  const [ours, ...answers] = contenders.map(({ run }) => run());
  for (const [index, answer] of answers.entries()) {
    if (!agree(ours, answer))
      throw new Error(`${work}: µMath gives ${ours}, but ${contenders[index + 1].name} gives ${answer}.`);
  }

  const times = await time(contenders, seconds);
  return {
    work,
    ours: times[0],
    peers: contenders.slice(1).map(({ name }, index) => ({ name, seconds: times[index + 1] })),
  };
}
