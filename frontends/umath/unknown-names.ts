/** The errors for names that have no meaning, with what was probably meant. */
import { UMathError } from '../../runtime/error.ts';
import { nearestName, shortened } from '../suggest.ts';
import type { Language } from './language.ts';
import type { Call, Name } from './tree.ts';

/** What the user has defined. */
export interface KnownNames {
  readonly variables: readonly string[];
  readonly functions: readonly string[];
}

function callOf(name: string, { brackets }: Language): string {
  return `${name}${brackets[0]}x${brackets[1]}`;
}

/** The function that a name stands for, in whatever case it was typed. */
export function functionLike(name: string, language: Language, functions: readonly string[]): string | undefined {
  const all = [...functions, ...language.builtIns.keys()];
  const lower = name.toLowerCase();
  return all.includes(name) ? name : all.find((known) => known.toLowerCase() === lower);
}

export function unknownVariable(node: Name, language: Language, known: KnownNames): UMathError {
  const name = shortened(node.name);
  const meant = functionLike(node.name, language, known.functions);

  if (meant && node.beforeParenthesis) {
    const capital = meant === node.name ? '' : `, and this one is spelt ${meant}`;
    return new UMathError(
      'SYNTAX',
      `A call takes square brackets${capital}: write ${callOf(meant, language)}.`,
      node.at,
    );
  }
  if (meant === node.name) {
    return new UMathError('UNDEFINED', `${name} is a function: write ${callOf(name, language)}.`, node.at);
  }

  if (node.afterZero && /^([xX][\da-fA-F]+|[A-F][\dA-F]+)$/.test(name)) {
    return new UMathError('UNDEFINED', `${name} has no value. Hexadecimal is written InputBase=16; 0ff.`, node.at);
  }

  const near = nearestName(node.name, [...known.variables, ...language.constants.keys(), ...language.settings]);
  const nearFunction = nearestName(node.name, [...known.functions, ...language.builtIns.keys()]);
  const letters = [...name];
  const isProduct =
    letters.length > 1 && letters.length < 5 && letters.every((letter) => known.variables.includes(letter));

  const guess = isProduct ? letters.join('*') : (near ?? (nearFunction && callOf(nearFunction, language)));
  return new UMathError('UNDEFINED', `${name} has no value.${guess ? ` Did you mean ${guess}?` : ''}`, node.at);
}

export function unknownFunction(node: Call, language: Language, known: KnownNames): UMathError {
  const name = shortened(node.name);
  if (known.variables.includes(node.name) || language.constants.has(node.name)) {
    const element = language.name === 'umath' ? `${name}[[i]]` : `${name}[i]`;
    const message = `${name} is a value, not a function. Write ${name}*(…) for a product, or ${element} for an element.`;
    return new UMathError('UNDEFINED', message, node.at);
  }

  if (name === 'N')
    return new UMathError('UNDEFINED', 'There is no function N. For more digits, set WorkingBits.', node.at);

  const near = nearestName(node.name, [...known.functions, ...language.builtIns.keys()]);
  return new UMathError('UNDEFINED', `There is no function ${name}.${near ? ` Did you mean ${near}?` : ''}`, node.at);
}
