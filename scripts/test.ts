/** `npm test [FILE...]`: the linter, the type checker and every test; or only the given test files. */
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../spec/support/browser.ts';
import { bundleTests, FOLDER } from './bundle-tests.ts';

function run(command: string, ...operands: string[]): boolean {
  return (
    spawnSync(command, operands, { stdio: 'inherit', env: { DEBIAN_FRONTEND: 'noninteractive', ...process.env } })
      .status === 0
  );
}

/** On Debian and its kin, as root or with a sudo that asks no password. Elsewhere the browser tests say what is missing. */
function installChromium(): void {
  const [command, ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  console.error('Installing Chromium for the browser tests…');
  if (run(command, ...prefix, 'update', '-qq')) run(command, ...prefix, 'install', '-y', '-qq', 'chromium');
}

function hasChromium(): boolean {
  try {
    return Boolean(findChromium());
  } catch {
    return false;
  }
}

const given = process.argv.slice(2);
const everything = readdirSync('spec', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join('spec', name));

const checks = [
  ['node_modules/@biomejs/biome/bin/biome', 'ci', '--error-on-warnings', '.'],
  ['node_modules/typescript/bin/tsc'],
];
const tests = [
  // Compiling and BigInts make much garbage, which a larger young generation collects less often.
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
  // Most code in a test runs too briefly to repay optimising, which takes the other test's core. Later Nodes lack the flag.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=600000'] : []),
  '--enable-source-maps',
  '--test',
  '--test-reporter=spec',
  '--test-concurrency=2',
  ...(await bundleTests(given.length > 0 ? given : everything)),
];

if (given.length === 0 && process.platform === 'linux' && !hasChromium()) installChromium();
const passed = [...(given.length > 0 ? [] : checks), tests].map((operands) => run(process.execPath, ...operands));
rmSync(FOLDER, { recursive: true, force: true });
process.exitCode = passed.every(Boolean) ? 0 : 1;
