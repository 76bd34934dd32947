/** Checks that generated code holds only generated names, listed names and numbers. */
import assert from 'node:assert/strict';
import { parse } from 'acorn';
import { full } from 'acorn-walk';

/** The words of a text, for writing lists of names. */
export const words = (text) => text.trim().split(/\s+/);

const GLOBALS = new Set(words('Math Number NaN Infinity'));
const GENERATED = /^([vkf]\d+|a\d+[ri]?|results[ri]?|count|row|redone)$/;
const MEMBERS = words(`
  abs ceil cos exp floor log max min sin sqrt tan NaN fuel rounds site value run re im
  acos acosh asin asinh atan atan2 atanh cbrt cosh expm1 hypot imul log10 log1p log2 sign sinh tanh trunc`);

/**
 * A checker that allows the `kernels` as variables and the `members` after a dot, besides what the emitter itself writes.
 *
 * `strangers(source)` lists everything else in a piece of code. `collect(work)` calls `work` with an `onCompile`
 * callback, asserts that nothing it receives holds a stranger, and returns the set of sources.
 */
export function codeChecker(kernels, members = []) {
  const allowedKernels = new Set(kernels);
  const allowedMembers = new Set([...MEMBERS, ...members]);

  function strangers(source) {
    const found = [];
    const declared = new Set();
    const used = new Set();

    full(parse(source, { ecmaVersion: 2022, onComment: () => found.push('a comment') }), (node) => {
      if (node.type === 'Identifier') used.add(node.name);
      if (node.type === 'VariableDeclarator') declared.add(node.id.name);
      if (node.type.startsWith('Function'))
        for (const id of [...node.params, node.id ?? []].flat()) declared.add(id.name);
      if (node.type === 'MemberExpression' && !node.computed && !allowedMembers.has(node.property.name))
        found.push(node.property.name);
      if (node.type === 'Property' && !allowedMembers.has(node.key.name)) found.push(node.key.name);
      if (node.type === 'Literal' && (node.regex || (typeof node.value === 'string' && node.value !== 'number')))
        found.push(node.raw);
      if (/^(This|New|Template|Import|Arrow|Class|Meta)/.test(node.type)) found.push(node.type);
    });

    for (const name of declared) if (!GENERATED.test(name) && !allowedKernels.has(name)) found.push(name);
    for (const name of used) if (!declared.has(name) && !GLOBALS.has(name)) found.push(name);
    return found;
  }

  function collect(work) {
    const sources = new Set();
    work(({ js }) => sources.add(js));
    for (const source of sources) assert.deepEqual(strangers(source), [], source);
    return sources;
  }

  return { strangers, collect };
}
