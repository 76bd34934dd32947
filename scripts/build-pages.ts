import type { BuildOptions } from 'esbuild';

export async function buildPages(_common: BuildOptions): Promise<void> {}
