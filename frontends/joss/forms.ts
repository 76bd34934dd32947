/** Filling the fields of a form. */
import { spend } from '../../runtime/budget.ts';
import { DIGITS, dissect } from '../../runtime/decimal/index.ts';
import type { Scalar } from './arrays.ts';
import { Reply } from './replies.ts';
import { plainSpaces } from './scanner.ts';

/** A scientific field, or a fixed one. The last of a row of periods does not start a fixed field. */
const FIELD = /\.{7,}|_+(?:\._+)?|(?<!\.)\._+/g;
/** A scientific field's places for the sign, the point, the exponent's sign and its two digits. */
const SCIENTIFIC_MARKS = 5;
/** What filling one field costs, in fuel. */
const FIELD_COST = 20;

/** The line after `Form n:`, with a word processor's spaces and ellipses undone. */
export function readForm(line: string): string {
  return plainSpaces(line).replaceAll('…', '...').trimEnd();
}

/** The first `count` of nine digits, rounded half away from zero. A carry makes them one longer. */
function leadingDigits(digits: number, count: number): string {
  if (count >= DIGITS) return String(digits).padEnd(count, '0');
  if (count < 0) return '0';

  const unit = 10 ** (DIGITS - count);
  return String(Math.floor((digits + unit / 2) / unit));
}

function fixed(x: number, field: string): string {
  const places = field.includes('.') ? field.length - field.indexOf('.') - 1 : 0;
  const { negative, digits, exponent } = dissect(x);
  const units = leadingDigits(digits, exponent + 1 + places).replace(/^0+/, '');
  const sign = negative && units !== '' ? '-' : '';

  if (places === 0) return sign + (units || '0');
  return `${sign}${units.slice(0, -places)}.${units.slice(-places).padStart(places, '0')}`;
}

function scientific(x: number, field: string): string {
  const count = field.length - SCIENTIFIC_MARKS;
  const { negative, digits, exponent } = dissect(x);
  const rounded = leadingDigits(digits, count).padEnd(count, '0');
  const power = exponent + rounded.length - count;

  const mantissa = `${negative ? '-' : ' '}${rounded[0]}.${rounded.slice(1, count)}`;
  return `${mantissa}${power < 0 ? '-' : ' '}${String(Math.abs(power)).padStart(2, '0')}`;
}

function express(value: Scalar | string, field: string): string {
  let text = String(value);
  if (typeof value === 'number') text = field.includes('_') ? fixed(value, field) : scientific(value, field);

  if (text.length > field.length) throw new Reply('DOMAIN', "I can't express value in your form.");
  return typeof value === 'string' ? text.padEnd(field.length) : text.padStart(field.length);
}

/** With fewer values than fields, the line ends at the first field that is left. */
export function fillForm(form: string, values: Iterable<Scalar | string>): string {
  spend(form.length);
  const fields = form.matchAll(FIELD);
  const filled = Array.from(values, (value) => {
    spend(FIELD_COST);
    const match = fields.next().value;
    if (!match) throw new Reply('ARGUMENTS', 'I have too many values for the form.');
    return { value, match };
  });

  let line = '';
  let done = 0;
  for (const { value, match } of filled) {
    line += form.slice(done, match.index) + express(value, match[0]);
    done = match.index + match[0].length;
  }
  return (line + form.slice(done, fields.next().value?.index)).trimEnd();
}
