/** In CommonJS, a module can be loaded synchronously at its first use. So decimal.js costs nothing until then. */
import type { Decimal } from 'decimal.js';

export = (): typeof Decimal => require('decimal.js');
