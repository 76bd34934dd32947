/** A seeded source of choices (mulberry32). */
export function seeded(seed) {
  let state = seed;

  function share() {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const twice = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((twice ^ (twice >>> 14)) >>> 0) / 2 ** 32;
  }

  const between = (low, high) => low + Math.floor(share() * (high - low + 1));
  return { between, pick: (choices) => choices[between(0, choices.length - 1)] };
}
