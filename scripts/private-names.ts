/** Finds the property names of a bundle that nothing outside it can see, so that a minifier may shorten them. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { parse } from 'acorn';
import { full } from 'acorn-walk';

/** The files that declare what a host gives to the engine and gets from it. */
const PUBLIC_TYPES = [
  'compiler/options.ts',
  'frontends/calculator.ts',
  'frontends/compile/types.ts',
  'frontends/dialect.ts',
  'frontends/limits.ts',
  'runtime/error.ts',
];

/** What only instances have, and what the engine asks of its surroundings. */
const OTHER_NAMES = `done next groups index input lastIndex stack cause enumerable
  process memoryUsage heapUsed external arrayBuffers umath`;

const wordsOf = (text: string): string[] => text.match(/[\w$]+/g) ?? [];

function namesOfTheLanguage(): string[] {
  const globals = runInNewContext('globalThis');
  const owners = Object.getOwnPropertyNames(globals).map((name) => globals[name]);

  return [...owners, Object.getPrototypeOf(globals.Uint8Array)]
    .flatMap((owner) => [owner, owner?.prototype])
    .flatMap((owner) => Object.getOwnPropertyNames(owner ?? {}));
}

function publicNames(): string[] {
  const declarations = PUBLIC_TYPES.map((path) => readFileSync(path, 'utf8')).join('');
  return [...declarations.matchAll(/(\w+)(?:\??[:(]| =)/g)].map(([, name]) => name);
}

/**
 * A name qualifies if the code reads it after a dot. One that is only ever a key belongs to a table. One that a string
 * spells, outside a sentence, may be looked up by that string or stand in generated code.
 */
export function privateNames(code: string): string[] {
  const read = new Set<string>();
  const seen = new Set([...namesOfTheLanguage(), ...publicNames(), ...wordsOf(OTHER_NAMES)]);

  full(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), (node) => {
    if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
      read.add(node.property.name);
    } else if (node.type === 'Literal' && typeof node.value === 'string' && !/[.,]/.test(node.value)) {
      for (const word of wordsOf(node.value)) seen.add(word);
    }
  });
  return [...read].filter((name) => name.length > 2 && !seen.has(name));
}
