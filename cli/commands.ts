/** The subcommands. Each is loaded only when it is asked for. */
import { join } from 'node:path';

export interface Command {
  readonly name: string;
  /** Its line in the help. */
  readonly usage: string;
  readonly summary: string;
  /** `run` takes the arguments after the name, and gives the exit status. */
  load(): Promise<{ run(argv: string[]): Promise<number> }>;
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'exact',
    usage: 'exact SWITCHES EXPR...',
    summary: 'exact fractions, in any base; /? explains the switches',
    load: () => import('./exact/command.ts'),
  },
  {
    name: 'joss',
    usage: 'joss [FILE]',
    summary: 'a JOSS terminal, or a file of the lines one would type',
    load: () => import('./joss/command.ts'),
  },
  {
    name: 'shell-init',
    usage: 'shell-init SHELL',
    summary: 'print the shell function "math"',
    load: () => import('./exact/shell-init.ts'),
  },
  {
    name: 'build',
    usage: 'build FILE -o OUT.mjs',
    summary: "write a file's functions as a standalone ES module",
    load: async () => require(join(__dirname, 'build-command.cjs')),
  },
  {
    name: 'serve',
    usage: 'serve [--port N]',
    summary: 'serve the workbench on this machine',
    load: () => import('./serve/command.ts'),
  },
];
