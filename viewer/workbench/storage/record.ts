/** A versioned JSON object under one key of the browser's local storage. */

export type Shelf = Pick<Storage, 'getItem' | 'setItem'>;
export type Fields = Record<string, unknown>;

const VERSION = 1;

/** A browser that blocks storage throws when a page so much as names it, so it is named only inside a `try`. */
export const LOCAL: Shelf = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
};

function parse(json: string): Fields | undefined {
  try {
    const fields = JSON.parse(json) as Fields | null;
    return fields?.version === VERSION ? fields : undefined;
  } catch {
    return undefined;
  }
}

/** A record that is damaged, or from a later release, reads as empty. A copy of it is kept under `KEY.unread`. */
export function readRecord(shelf: Shelf, key: string): Fields {
  try {
    const json = shelf.getItem(key);
    if (json === null) return {};

    const fields = parse(json);
    if (!fields) shelf.setItem(`${key}.unread`, json);
    return fields ?? {};
  } catch {
    return {};
  }
}

/** Returns false if the storage is full or blocked. */
export function writeRecord(shelf: Shelf, key: string, fields: object): boolean {
  try {
    shelf.setItem(key, JSON.stringify({ version: VERSION, ...fields }));
    return true;
  } catch {
    return false;
  }
}
