/** Random choices that a seed decides. */

/** Marsaglia's xorshift, as a function that gives an integer below its argument. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export function seededChoices(seed) {
  const below = seededRandom(seed);
  return { between: (low, high) => low + below(high - low + 1), pick: (choices) => choices[below(choices.length)] };
}
