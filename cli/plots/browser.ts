/** Opens a file in the user's browser. No shell is involved, so the path can hold anything. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** An opener that has not failed by then is taken to be the browser itself. */
const PATIENCE_MS = 400;

/** `BROWSER` is a list of commands, as `PATH` is of folders. In each, `%s` stands for the path, which else comes last. */
function commandsFor(path: string): string[][] {
  const wanted = (process.env.BROWSER ?? '').split(delimiter).filter((command) => command.trim() !== '');
  if (wanted.length === 0) return [[...(OPENERS[process.platform] ?? ['xdg-open']), path]];

  return wanted.map((command) => {
    const words = existsSync(command) ? [command] : command.trim().split(/\s+/);
    return words.some((word) => word.includes('%s'))
      ? words.map((word) => word.split('%s').join(path))
      : [...words, path];
  });
}

function start([program, ...words]: string[]): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    const settle = (started: boolean): void => {
      clearTimeout(timer);
      resolve(started);
    };

    const child = spawn(program, words, { detached: true, stdio: 'ignore' });
    child.on('error', () => settle(false)).on('exit', (status) => settle(status === 0));
    child.unref();
  });
}

/** Tells whether a browser started. */
export async function openInBrowser(path: string): Promise<boolean> {
  for (const command of commandsFor(path)) if (await start(command)) return true;
  return false;
}
