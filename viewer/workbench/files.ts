/** Files and the clipboard: how text and meshes enter and leave the page. */

import { decodeText } from '../../frontends/decoding.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { messageOf } from '../../runtime/error.ts';
import { download } from '../viewing.ts';

export function saveFile(name: string, type: string, parts: Iterable<string | Uint8Array>): void {
  download(new Blob([...parts] as BlobPart[], { type }), name);
}

/** A file's text, or the reason that it cannot be an input. */
export async function readFile(file: File): Promise<string | { refusal: string }> {
  if (file.size > LIMITS.sourceLength) return { refusal: `${file.name} is larger than the limit of 10 MB.` };

  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return { refusal: `${file.name} cannot be read.` };

  try {
    return decodeText(new Uint8Array(bytes), file.name);
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

/** Returns false where the browser withholds the clipboard, as it does from a page that came over plain HTTP. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
