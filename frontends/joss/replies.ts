/** JOSS's error replies. They are thrown like errors, and typed in place of leaving the calculator. */
import { type ErrorCode, UMathError } from '../../runtime/error.ts';

/** The message is the reply, except that `SYNTAX` is typed as `Eh?` and its message is the cause. */
export class Reply extends UMathError {
  /** The text that `position` is an offset into. */
  source = '';
}

export function eh(cause: string, source = '', position?: number): Reply {
  return Object.assign(new Reply('SYNTAX', cause, position), { source });
}

export function noValue(text: string): Reply {
  return new Reply('UNDEFINED', `${text} = ???`);
}

export function cannotFind(what: string): Reply {
  return new Reply('UNDEFINED', `I can't find ${what}.`);
}

export function outOfSpace(): Reply {
  return new Reply('STACK', 'Revoked. I ran out of space.');
}

export function wrongKind(wanted: string, found: string): Reply {
  return new Reply('DOMAIN', `I need ${wanted}, not ${found}.`);
}

/** The decimal kernels word their errors as replies. */
const KERNEL_CODES: readonly ErrorCode[] = ['DOMAIN', 'OVERFLOW'];

export function isReply(thrown: unknown): thrown is UMathError {
  return thrown instanceof Reply || (thrown instanceof UMathError && KERNEL_CODES.includes(thrown.code));
}

/** A reply as it is typed, after the step and the formula in which it arose. */
export function wordReply({ code, message }: UMathError, step?: string, formula?: string): string {
  const reply = code === 'SYNTAX' ? 'Eh?' : message;
  const within = formula === undefined ? '' : ` (in formula ${formula})`;

  if (step !== undefined) return `Error at step ${step}${within}: ${reply}`;
  if (code === 'STACK') return `${reply.slice(0, -1)}${within}.`;
  return formula === undefined ? reply : `Error in formula ${formula}: ${reply}`;
}
