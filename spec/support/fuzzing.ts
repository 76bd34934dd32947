/** What the fuzz tests share. `SEED=n` picks other inputs, and `FUZZ_SECONDS=s` runs each test for that long. */

const FIRST_SEED = Number(process.env.SEED ?? 1) * 1_000_000;
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

/** The seed of each round: `count` of them in a quick run, and as many as there is time for in a long one. */
export function* seeds(count) {
  const end = Date.now() + 1000 * SECONDS;
  for (let round = 0; SECONDS > 0 ? Date.now() < end : round < count; round++) yield FIRST_SEED + round;
}
