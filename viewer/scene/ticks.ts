/** Round values along an axis, and their text. */

export interface Tick {
  value: number;
  text: string;
  /** The value in steps from zero. Labels are thinned by it, so that zero is the last to go. */
  multiple: number;
}

const MANTISSAS = [1, 2, 5];
const LONGEST_PLAIN = 6;

/** The multiples of the finest step of 1, 2 or 5 times a power of ten that gives at most `most` ticks, or else two. */
export function roundTicks(min: number, max: number, most: number): Tick[] {
  const finest = Math.floor(Math.log10((max - min) / (most + 1)));
  let chosen: Tick[] = [];

  for (let exponent = finest; ; exponent++) {
    for (const mantissa of MANTISSAS) {
      const ticks = multiplesOf(mantissa, exponent, min, max);
      if (ticks.length < 2 && chosen.length > 0) return chosen;
      if (ticks.length <= most) return ticks;

      chosen = ticks;
    }
  }
}

/** A sampled surface stops just short of a round extreme, so a tick may stand this share of the side outside it. */
const SLACK = 0.004;

function multiplesOf(mantissa: number, exponent: number, min: number, max: number): Tick[] {
  const step = Number(`${mantissa}e${exponent}`);
  const slack = SLACK * (max - min);
  const first = Math.ceil((min - slack) / step);
  const last = Math.floor((max + slack) / step);

  // Reading the decimal gives the double nearest to it, which prints as that decimal again.
  const values = Array.from({ length: last - first + 1 }, (_, at) => Number(`${(first + at) * mantissa}e${exponent}`));
  const plain = values.map(String);
  const scientific = values.map((value) => (value === 0 ? '0' : value.toExponential().replace('+', '')));

  const longest = (texts: string[]): number => Math.max(...texts.map((text) => text.replace(/^-/, '').length));
  const isPlain = !plain.join().includes('e') && longest(plain) <= Math.max(LONGEST_PLAIN, longest(scientific));
  const texts = isPlain ? plain : scientific;

  return values.map((value, at) => ({ value, text: texts[at].replaceAll('-', '−'), multiple: first + at }));
}
