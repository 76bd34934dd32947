/** Peers in C and C++, built from bench/native at -O2. Each prints its answer, and then its best time in seconds. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export type NativePeer = (...words: string[]) => { answer: number; seconds: number };

/** Nothing, if the compiler or the library is missing. */
export function buildPeer(file: string, library: string): NativePeer | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'umath-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));

  const program = join(folder, 'peer');
  const source = fileURLToPath(new URL(`native/${file}`, import.meta.url));
  const compiler = file.endsWith('.c') ? 'gcc' : 'g++';
  if (spawnSync(compiler, ['-O2', source, '-o', program, `-l${library}`]).status !== 0) return undefined;

  return (...words) => {
    const [answer, seconds] = execFileSync(program, words, { encoding: 'utf8' }).split(' ').map(Number);
    return { answer, seconds };
  };
}
