// @ts-check
/**
 * Brings a clone up to date: installs the packages if they are missing, and builds if a source is newer than dist/.
 * It is plain JavaScript because it runs before anything is installed. It prints to standard error only.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['cli', 'compiler', 'examples', 'frontends', 'runtime', 'scripts', 'viewer', 'package.json'];
const BUILT = 'dist/.built';

/** @type {(path: string) => number} The time of the latest change at or below a path. */
function changed(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changed(join(path, name))));
}

/** @type {(doing: string, command: string, ...operands: string[]) => void} */
function step(doing, command, ...operands) {
  console.error(`${doing}…`);
  const shell = command === 'npm' && process.platform === 'win32';
  if (spawnSync(command, operands, { stdio: ['ignore', 2, 2], shell }).status === 0) return;

  console.error(`${doing} failed.`);
  process.exit(1);
}

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

// npm hands its own options on to this script, so those of `npm pack --dry-run` and `npm install -g` are undone.
const INSTALL = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--no-dry-run', '--no-global'];

// `prepare` mostly follows an installation, which is then left as it is. In `npm pack` of a fresh clone it does not.
const hasPackages = process.argv.includes('--installed') ? existsSync('node_modules/tsx') : isInstalled();
// A peer in the benchmarks asks for a later Node, which it does not need, and npm would warn of that.
if (!hasPackages) step('Installing packages', 'npm', ...INSTALL, '--loglevel=error');

if (changed(BUILT) < Math.max(...SOURCES.map(changed))) {
  step('Building', process.execPath, '--import', 'tsx', 'scripts/build.ts');
  writeFileSync(BUILT, '');
}
