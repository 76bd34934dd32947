/** The text of a standalone module, and of its type declarations. The user's names appear only as names of exports. */
import type { Framed } from '../../compiler/domains/machine/frames.ts';
import { BAIL } from '../../compiler/emit/module.ts';
import { catchingBail } from '../../frontends/compile/bailing.ts';
import { FALLBACK, type StandaloneFunction } from '../../frontends/compile/standalone.ts';
import { Serialiser } from './serialise.ts';

const HEADER = '// Made by "umath build". Each function takes and returns doubles; a result that is not real is NaN.';

const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof var void while with yield arguments eval`.split(/\s+/),
);

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

function exportsOf(functions: readonly StandaloneFunction[]): string {
  const names = functions.map(({ name }, index) => `$${index} as ${isIdentifier(name) ? name : JSON.stringify(name)}`);
  return `export { ${names.join(', ')} };`;
}

/** What a function does with arguments that it cannot take. */
function noValue(...operands: unknown[]): number {
  if (operands.every((operand) => typeof operand === 'number')) return Number.NaN;
  throw new TypeError('Every argument must be a number.');
}

export function moduleText(functions: readonly StandaloneFunction[]): string {
  const serialiser = new Serialiser();

  function instantiate({ source, links }: Framed<unknown>, fallback: string): string {
    const values = links?.map((value) => (value === FALLBACK ? fallback : serialiser.write(value)));
    const linked = values ? `${source}(${values.join(', ')})` : source;
    return links?.includes(BAIL) ? `${serialiser.write(catchingBail)}(${linked}, ${fallback})` : linked;
  }

  const bodies = functions.flatMap(({ fast, general }, index) => {
    const last = serialiser.write(noValue);
    const slow = general ? [`const $${index}general = /* @__PURE__ */ ${instantiate(general, last)};`] : [];
    return [...slow, `const $${index} = /* @__PURE__ */ ${instantiate(fast, general ? `$${index}general` : last)};`];
  });
  return `${[HEADER, serialiser.preamble().join('\n'), ...bodies, exportsOf(functions)].join('\n\n')}\n`;
}

export function declarationText(functions: readonly StandaloneFunction[]): string {
  const lines = functions.map(({ parameters }, index) => {
    const names = parameters.map((name, position) =>
      isIdentifier(name) && !RESERVED.has(name) ? name : `$argument${position}`,
    );
    return `declare function $${index}(${names.map((name) => `${name}: number`).join(', ')}): number;`;
  });
  return `${[HEADER, ...lines, exportsOf(functions)].join('\n')}\n`;
}
