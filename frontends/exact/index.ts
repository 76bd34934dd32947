import { UMathError } from '../../runtime/error.ts';
import type { Dialect } from '../dialect.ts';

export const exact: Dialect = {
  name: 'exact',
  createSession() {
    throw new UMathError('LIMIT', 'This is not built yet.');
  },
};
