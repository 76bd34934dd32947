/** Share links. The fragment is `#v=1&d=DIALECT&z=DATA`, where the data is the input in UTF-8, raw DEFLATE and base64url. */
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import type { DialectName, Keyboard } from '../../../frontends/index.ts';
import { LIMITS } from '../../../frontends/limits.ts';
import { isDialect } from '../dialects.ts';

export interface Shared {
  input: string;
  dialect: DialectName;
  /** Only for JOSS, where it decides what `*` means. */
  keyboard?: Keyboard;
}

/** DEFLATE grows at most about a thousandfold, so the size is checked after each megabyte or less. */
const SLICE = 1024;

export function toFragment({ input, dialect, keyboard }: Shared): string {
  const base64 = btoa(strFromU8(deflateSync(strToU8(input), { level: 9 }), true));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

  return `#v=1&d=${dialect}${dialect === 'joss' && keyboard === 'cts' ? '&k=cts' : ''}&z=${data}`;
}

/** Gives `undefined` for a fragment that is no share link, and the reason for a link that cannot be read. */
export function fromFragment(fragment: string): Shared | { refusal: string } | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  const dialect = fields.get('d');
  if (!fields.has('v')) return undefined;
  if (Number(fields.get('v')) > 1) return { refusal: 'This link was made by a later release of µMath.' };

  const input = fields.get('v') === '1' ? unpack(fields.get('z') ?? '') : undefined;
  if (input === undefined) return { refusal: 'This link is damaged. Was a part of it lost in copying?' };
  if (input.length > LIMITS.sourceLength) return { refusal: 'This link holds more than the limit of 10 MB.' };
  if (!isDialect(dialect)) return { refusal: 'This link is in a dialect that this release of µMath does not have.' };

  return { input, dialect, ...(dialect === 'joss' && { keyboard: fields.get('k') === 'cts' ? 'cts' : 'joss' }) };
}

/** It stops once the text is past the limit. */
function unpack(data: string): string | undefined {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let text = '';
  const inflater = new Inflate((bytes, isLast) => {
    text += decoder.decode(bytes, { stream: !isLast });
  });

  try {
    const bytes = strToU8(atob(data.replaceAll('-', '+').replaceAll('_', '/')), true);
    for (let at = 0; at < bytes.length && text.length <= LIMITS.sourceLength; at += SLICE) {
      inflater.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    }
    return bytes.length > 0 ? text : undefined;
  } catch {
    return undefined;
  }
}
