/** Finds the property names of a bundle that nothing outside it can see, so that they may be shortened or dropped. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { type Program, parse } from 'acorn';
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
  return [...declarations.matchAll(/(?<![\w.])(\w+)(?:\??[:(]| =)/g)].map(([, name]) => name);
}

const parsed = (code: string): Program => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });

/**
 * The names that the code reads after a dot, and those that it may use otherwise. One that a string spells, outside a
 * sentence, may be looked up by that string or stand in generated code.
 */
function namesIn(root: Program): { read: Set<string>; seen: Set<string> } {
  const read = new Set<string>();
  const seen = new Set([...namesOfTheLanguage(), ...publicNames(), ...wordsOf(OTHER_NAMES)]);

  full(root, (node) => {
    if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
      read.add(node.property.name);
    } else if (node.type === 'ObjectPattern') {
      for (const part of node.properties) if ('key' in part && part.key.type === 'Identifier') read.add(part.key.name);
    } else if (node.type === 'Literal' && typeof node.value === 'string' && !/[.,]/.test(node.value)) {
      for (const word of wordsOf(node.value)) seen.add(word);
    }
  });
  return { read, seen };
}

/** A name that is only ever a key belongs to a table, and does not qualify. */
export function privateNames(code: string): string[] {
  const { read, seen } = namesIn(parsed(code));
  return [...read].filter((name) => name.length > 2 && !seen.has(name));
}

/** The code without the methods that it never reads, and without the declarations of private fields that have no value. */
export function withoutIdleMembers(code: string): string {
  const root = parsed(code);
  const { read, seen } = namesIn(root);
  let kept = code;

  full(root, (node) => {
    if (node.type !== 'MethodDefinition' && node.type !== 'PropertyDefinition') return;
    if (node.key.type !== 'Identifier' || seen.has(node.key.name)) return;
    if (node.type === 'MethodDefinition' ? read.has(node.key.name) : node.value) return;
    kept = kept.slice(0, node.start).padEnd(node.end) + kept.slice(node.end);
  });
  return kept;
}
