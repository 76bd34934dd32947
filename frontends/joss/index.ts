import { UMathError } from '../../runtime/error.ts';
import type { Dialect } from '../dialect.ts';

export const joss: Dialect = {
  name: 'joss',
  createSession() {
    throw new UMathError('LIMIT', 'This is not built yet.');
  },
};
