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

function sourcesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return names.map((name) => posix.join(folder, name.replaceAll('\\', '/')));
}

/** The top folder that an import reaches, `node` for Node's own modules, or nothing for a package. */
function reached(file, specifier) {
  if (specifier.startsWith('node:')) return 'node';
  return specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier).split('/')[0] : undefined;
}

for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
  test(`${folder}/ imports only from ${allowed.join(', ') || 'itself'}`, () => {
    const imports = sourcesIn(folder).flatMap((file) => {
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

/** For each file of a folder, the files that loading it loads. Types load nothing. */
function loadsIn(folder) {
  return sourcesIn(folder).map((file) => {
    const specifiers = readFileSync(file, 'utf8').matchAll(/^(?:import|export) (?!type )[^;']*'(\.[^']+)';$/gm);
    return [file, [...specifiers].map(([, specifier]) => posix.join(posix.dirname(file), specifier))];
  });
}

test('no file loads itself through others, but for the library, which is written in the language that it extends', () => {
  const loads = new Map(Object.keys(MAY_IMPORT).flatMap(loadsIn));
  assert.ok(loads.get('frontends/umath/library/definitions.ts').includes('frontends/umath/parser.ts'));
  loads.delete('frontends/umath/library/definitions.ts');

  function visit(file, path) {
    assert.ok(!path.includes(file), [...path.slice(path.indexOf(file)), file].join(' → '));
    for (const next of loads.get(file) ?? []) visit(next, [...path, file]);
    loads.delete(file);
  }
  for (const file of loads.keys()) visit(file, []);
});

test('no dialect loads another, except that formula is built on umath', () => {
  const dialectOf = (file) => /^frontends\/(umath|formula|exact|joss)\//.exec(file)?.[1];
  const pairs = loadsIn('frontends')
    .flatMap(([file, loaded]) => loaded.map((other) => [dialectOf(file), dialectOf(other)]))
    .filter(([from, to]) => from && to && from !== to);
  assert.deepEqual([...new Set(pairs.map((pair) => pair.join(' → ')))], ['formula → umath']);
});
