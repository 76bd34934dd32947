/** The names of the powers of a thousand: SI prefixes, and the short and the long scale. */
import type { Settings } from '../settings.ts';

const LARGE_PREFIXES = 'kilo mega giga tera peta exa zetta yotta ronna quetta';
const SMALL_PREFIXES = 'milli micro nano pico femto atto zepto yocto ronto quecto';
const STEMS =
  'm b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec octodec novemdec vigint';

/** Each name of one kind, with its power of ten. */
function namesOf(kind: 'prefixes' | 'short' | 'long', { illion, illiard }: Settings): [string, number][] {
  const numbered = (list: string, ending: string, first: number, step: number): [string, number][] =>
    list.split(' ').map((stem, index) => [stem + ending, first + index * step]);

  if (kind === 'prefixes') return [...numbered(LARGE_PREFIXES, '-', 3, 3), ...numbered(SMALL_PREFIXES, '-', -3, -3)];
  if (kind === 'short') return [['thousand', 3], ...numbered(STEMS, illion, 6, 3)];
  return [['thousand', 3], ...numbered(STEMS, illion, 6, 6), ...numbered(STEMS, illiard, 9, 6)];
}

export function nameOfPower(exponent: number, settings: Settings): string | undefined {
  const { names } = settings.format;
  return names && namesOf(names, settings).find(([, power]) => power === exponent)?.[0];
}

/** Every name that the input may use, in lower case. A prefix keeps its hyphen. */
export function powersByName(settings: Settings): Map<string, number> {
  const kinds = settings.longScale ? (['prefixes', 'long'] as const) : (['prefixes', 'long', 'short'] as const);
  return new Map(kinds.flatMap((kind) => namesOf(kind, settings)).map(([name, power]) => [name.toLowerCase(), power]));
}
