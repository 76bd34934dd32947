/** After a change to examples/joss/, run `node --import tsx scripts/embed-joss-library.ts`. A test fails until then. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const examples = new URL('../examples/joss/', import.meta.url);
const entries = readdirSync(examples)
  .filter((file) => file.endsWith('.joss'))
  .sort()
  .map((file) => {
    const text = readFileSync(new URL(file, examples), 'utf8').replace(/[\\`]|\$\{/g, '\\$&');
    return `  [\n    '${file.replace('.joss', '')}',\n    \`${text}\`,\n  ],\n`;
  });

writeFileSync(
  new URL('../frontends/joss/library.ts', import.meta.url),
  `// Written by scripts/embed-joss-library.ts, from examples/joss/.

export const LIBRARY: ReadonlyMap<string, string> = new Map([
${entries.join('')}]);
`,
);
