/** The built package, which is what users run. */
export const { compile, createCalculator }: typeof import('../frontends/index.ts') = await import(
  new URL('../dist/index.js', import.meta.url).href
);
