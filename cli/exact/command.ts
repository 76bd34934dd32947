import { UMathError } from '../../runtime/error.ts';

export async function run(_argv: string[]): Promise<number> {
  throw new UMathError('LIMIT', 'This is not built yet.');
}
