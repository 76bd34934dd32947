/** What the command is to do, with its files read and its defaults filled in. */

import { fstatSync, type Stats } from 'node:fs';
import type { Keyboard } from '../../frontends/index.ts';
import { headingOf } from '../../frontends/joss/item-format.ts';
import { fileOf, type Input, textOf } from '../request.ts';
import { STDIN } from '../streams.ts';
import { defaultFolder } from './folder.ts';

export interface Wishes {
  inputs: readonly Input[];
  keyboard?: Keyboard;
  folder?: string;
  timeoutMs?: number | undefined;
  emit?: 'ir' | 'js' | undefined;
}

export interface Settings {
  readonly keyboard: Keyboard;
  readonly folder: string;
  readonly timeoutMs: number | undefined;
  readonly emit: 'ir' | 'js' | undefined;
}

/** Some lines, and where they come from. */
export interface Lines {
  readonly text: string;
  readonly file?: string | undefined;
  readonly firstLine?: number;
}

export interface Plan {
  readonly settings: Settings;
  /** With none, the lines are taken from standard input as they come. */
  readonly inputs: readonly Lines[];
}

const isOnDisk = (status: Stats): boolean => status.isFile() || status.isDirectory();

/** `whole` asks for all of standard input at once. Without a keyboard, a file's heading says which it was typed on. */
export function readPlan({ inputs: given, keyboard, folder, timeoutMs, emit }: Wishes, whole: boolean): Plan {
  const fromInput = given.length === 0 && (whole || isOnDisk(fstatSync(STDIN)));
  const inputs = (fromInput ? [{ path: '-' }] : given).map((input) => ({ text: textOf(input), file: fileOf(input) }));

  keyboard ??= headingOf(inputs[0]?.text ?? '').keyboard ?? 'joss';
  return { inputs, settings: { keyboard, folder: folder ?? defaultFolder(), timeoutMs, emit } };
}
