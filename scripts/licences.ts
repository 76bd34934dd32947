/** The licences of the packages that are bundled into dist/. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['cli', 'compiler', 'frontends', 'runtime', 'viewer'];

/** The packages that the product's source takes code from. */
function importedPackages(): string[] {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
      /\.c?ts$/.test(name) ? join(folder, name) : [],
    ),
  );
  const imports = /(?:^import (?!type )[^;]*?from |require\()'((?:@[\w-]+\/)?\w[\w.-]*)'/gm;
  return files.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(imports)].map(([, name]) => name));
}

export function licenceNotices(): string {
  const packages = new Set(importedPackages());
  const notices: string[] = [];

  for (const name of packages) {
    const folder = join('node_modules', name);
    const { version, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const dependency of Object.keys(dependencies)) packages.add(dependency);

    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    notices.push(`${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`);
  }
  return notices.sort().join(`\n${'-'.repeat(80)}\n\n`);
}
