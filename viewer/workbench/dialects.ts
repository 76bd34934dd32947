/** What the page knows of each dialect. A new dialect is a row here and a grammar in `editor/grammars.ts`. */
import type { DialectName } from '../../frontends/index.ts';

export interface DialectRow {
  readonly label: string;
  readonly extension: string;
  /** One sentence for an empty page. */
  readonly summary: string;
  /** Short inputs to try. The first is the editor's placeholder. */
  readonly samples: readonly string[];
}

export const DIALECTS: Readonly<Record<DialectName, DialectRow>> = {
  umath: {
    label: 'µMath',
    extension: '.umath',
    summary: 'Complex numbers, big integers and plots, in the notation of Mathematica.',
    samples: ['2+3!/(1+Pi)', 'f[x]=x^2+Sin[x]; f[2]', 'ParametricPlot3D[{x,y,Sin[x*y]},{x,-4,4},{y,-4,4}]'],
  },
  formula: {
    label: 'Formula',
    extension: '.formula',
    summary: 'The same numbers, in the notation of most programming languages.',
    samples: ['sqrt(-4) + sin(pi/6)', 'f(x) = x^2 + sin(x); f(2)', 'gamma(1/2)^2'],
  },
  exact: {
    label: 'Exact',
    extension: '.math',
    summary: 'Fractions that never round, in any base and to any precision. Switches go before the expression.',
    samples: ['/O:F 1/3 + 1/4', '/P=100 pi', '/O:R 1968', '/BO=2 /O:_ 1/10'],
  },
  joss: {
    label: 'JOSS',
    extension: '.joss',
    summary: 'The conversational language of 1968. A command starts with a capital and ends with a period.',
    samples: ['Type sqrt(2), exp(1).', 'Type sum(i=1(1)100: 1/i).', 'Type library summary.'],
  },
};

export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];

export function isDialect(name: unknown): name is DialectName {
  return DIALECT_NAMES.includes(name as DialectName);
}

export function dialectOfFile(fileName: string): DialectName | undefined {
  return DIALECT_NAMES.find((name) => fileName.toLowerCase().endsWith(DIALECTS[name].extension));
}

/** A file of `examples/`. */
export interface Example {
  fileName: string;
  title: string;
  dialect: DialectName;
  text: string;
}
