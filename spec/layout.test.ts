/** Imports run one way: cli and viewer → frontends → compiler → runtime. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';

const MAY_IMPORT = {
  runtime: [],
  compiler: ['runtime'],
  frontends: ['compiler', 'runtime'],
  viewer: ['frontends', 'compiler', 'runtime', 'package.json'],
  cli: ['viewer', 'frontends', 'compiler', 'runtime', 'package.json', 'node'],
};

/** The top folder that an import reaches, `node` for Node's own modules, or nothing for a package. */
function reached(file, specifier) {
  if (specifier.startsWith('node:')) return 'node';
  return specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier).split('/')[0] : undefined;
}

for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
  test(`${folder}/ imports only from ${allowed.join(', ') || 'itself'}`, () => {
    const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    const imports = files.flatMap((name) => {
      const file = posix.join(folder, name.replaceAll('\\', '/'));
      const specifiers = [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport ?\(?)'([^']+)'/g)];
      return specifiers.map(([, specifier]) => ({ file, specifier, target: reached(file, specifier) }));
    });

    assert.ok(imports.length > 0);
    assert.deepEqual(
      imports.filter(({ target }) => target && target !== folder && !allowed.includes(target)),
      [],
    );
    // Only `umath build` parses JavaScript at run time.
    assert.deepEqual(
      imports.filter(({ file, specifier }) => specifier === 'acorn' && !file.startsWith('cli/build/')),
      [],
    );
  });
}
