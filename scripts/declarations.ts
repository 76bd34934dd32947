/** Writes the type declarations of the package's entries to dist/types/. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FOLDER = 'dist/types';
const ENTRIES = ['frontends/index.d.ts', 'viewer/index.d.ts', 'viewer/export/index.d.ts'];

/** The text of each declaration file that the entries reach. The compiler writes one for every module of the code. */
function reachedFiles(): Map<string, string> {
  const files = new Map<string, string>();
  const paths = new Set(ENTRIES.map((entry) => join(FOLDER, entry)));

  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    files.set(path, text);
    for (const [, stem, extension] of text.matchAll(/(?:from |import ?\(?)['"](\.[^'"]*)\.(c?ts)['"]/g)) {
      paths.add(join(dirname(path), `${stem}.d.${extension}`));
    }
  }
  return files;
}

export function writeDeclarations(): void {
  const { status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('The type declarations could not be written.');

  const files = reachedFiles();
  rmSync(FOLDER, { recursive: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }

  // TypeScript lets both `import` and `require` use declarations that are CommonJS, but only `import` those that are not.
  writeFileSync(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
}
