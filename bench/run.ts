/** `npm run bench [NAME...]`: runs the suites in this folder against the built package, and prints ratios. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Comparison, Suite } from './harness.ts';

const SUFFIX = '.bench.ts';
const available = readdirSync(new URL('.', import.meta.url)).flatMap((file) =>
  file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [],
);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : available;

const rounded = (value: number): string => String(value >= 100 ? Math.round(value) : value.toPrecision(3));
const duration = (seconds: number): string =>
  seconds < 1e-3 ? `${rounded(seconds * 1e6)} µs` : `${rounded(seconds * 1e3)} ms`;

/** Near parity, µMath's time as a multiple of the peer's. */
const verdict = (ratio: number): string =>
  ratio < 0.5 ? `${rounded(1 / ratio)}x faster than` : `${ratio.toFixed(2)}x the time of`;

function printRow({ work, ours, peers }: Comparison): void {
  const ratios = peers.map(({ name, seconds }) => `${verdict(ours / seconds)} ${name}`);
  console.log(`  ${work.padEnd(40)} ${duration(ours).padStart(9)}   ${ratios.join('; ')}`);
}

function printSummary(rows: readonly Comparison[]): void {
  for (const name of new Set(rows.flatMap(({ peers }) => peers.map((peer) => peer.name)))) {
    const ratios = rows.flatMap(({ ours, peers }) =>
      peers.filter((peer) => peer.name === name).map(({ seconds }) => ours / seconds),
    );
    if (ratios.length < 2) continue;

    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    console.log(`  => geometric mean ${verdict(mean)} ${name}; worst ${verdict(Math.max(...ratios))} it`);
  }
}

const unknown = wanted.find((name) => !available.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". There are: ${available.join(', ')}.`);
  process.exit(2);
}

async function runSuite(name: string): Promise<void> {
  console.log(`\n${name}: Node ${process.version}, ${cpus()[0]?.model}, ${cpus().length} cores`);
  const suite: Suite = (await import(`./${name}${SUFFIX}`)).default;
  const rows: Comparison[] = [];

  for await (const row of suite()) {
    if (typeof row === 'string') console.log(`  ${row}`);
    else printRow(rows[rows.push(row) - 1]);
  }
  printSummary(rows);
}

// Each suite gets a process of its own, so that none meets another's heap, or hands its peak memory on to a child.
if (wanted.length === 1) await runSuite(wanted[0]);
else {
  for (const name of wanted) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
