/** A value as programs get it. */
import * as q from '../../runtime/rational/index.ts';
import type { TypedValue } from '../dialect.ts';
import { print } from './notation/printer.ts';
import type { ExactValue } from './public.ts';
import { areDefault, DEFAULTS, type Settings } from './settings.ts';

type Item = Extract<ExactValue, { type: 'list' }>['items'][number];

/** Digits of a longer exact number, or the items of a longer list, are made only when they are asked for. */
const EAGER_BITS = 10_000;
const EAGER_ITEMS = 100;

/** A low precision need not give a double its 53 bits, so an inexact value is taken to this many. */
const DOUBLE_BITS = 64;

/** Adds a field whose value is made when it is first read. */
function withField<T extends object, K extends string, V>(
  owner: T,
  key: K,
  make: () => V,
  now: boolean,
): T & Record<K, V> {
  if (now) return Object.assign(owner, { [key]: make() } as Record<K, V>);

  let value: V | undefined;
  const get = (): V => {
    value ??= make();
    return value;
  };
  return Object.defineProperty(owner, key, { get, enumerable: true, configurable: true }) as T & Record<K, V>;
}

function typedNumber(x: q.Real, precision: number, decimal?: string): Item {
  const value = q.nearestDouble(q.sharpened(x, DOUBLE_BITS));
  const inDigits = (number: q.Real) => (): string => print(number, { ...DEFAULTS, precision });
  if (!q.isExact(x)) {
    const digits = decimal ?? inDigits(x)();
    return { type: 'real', value: digits === '0' ? 0 : value, decimal: digits.replace('\\', 'e') };
  }

  const [numerator, denominator] = [q.numeratorOf(x), q.denominatorOf(x)];
  const now = q.sizeOf(numerator) + q.sizeOf(denominator) < EAGER_BITS;
  const digits = decimal === undefined ? inDigits(x) : () => decimal;
  if (denominator === 1n)
    return withField({ type: 'integer' as const, value }, 'decimal', digits, now || decimal !== undefined);

  const ratio = withField({ type: 'rational' as const, value }, 'decimal', digits, now);
  return withField(withField(ratio, 'numerator', inDigits(numerator), now), 'denominator', inDigits(denominator), now);
}

let lastPlain: Settings = DEFAULTS;

function printsPlainly(settings: Settings): boolean {
  const isPlain = settings === lastPlain || areDefault(settings, ['output', 'format', 'point', 'magnitude', 'survey']);
  if (isPlain) lastPlain = settings;
  return isPlain;
}

/** `text` is the value as it was printed under the settings, which often saves printing it again. */
export function typedValue(value: q.Datum, settings: Settings, text: string): TypedValue {
  const { precision } = settings;
  if (value instanceof q.List) {
    const now = value.items.length <= EAGER_ITEMS || !value.items.every(q.isExact);
    return withField(
      { type: 'list' as const },
      'items',
      () => value.items.map((item) => typedNumber(item, precision)),
      now,
    );
  }

  return typedNumber(value, precision, printsPlainly(settings) ? text : undefined) as TypedValue;
}
