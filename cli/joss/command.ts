import { UMathError } from '../../runtime/error.ts';

export async function run(_argv: string[]): Promise<number> {
  throw new UMathError('LIMIT', 'This is not built yet.');
}

import type { Request } from '../evaluate.ts';

export async function runRequest(_request: Request, _interactive: boolean): Promise<number> {
  throw new UMathError('LIMIT', 'This is not built yet.');
}
