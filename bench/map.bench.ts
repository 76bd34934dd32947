/** `.map` over ten million rows. */
import { FORMULAS, isClose, sampleColumns } from './formulas.ts';
import { compare, type Suite } from './harness.ts';
import { compile } from './package.ts';

const ROWS = 10_000_000;
const CHOSEN = ['linear', 'cubic', 'distance', 'Lennard-Jones', 'piecewise', 'damped wave'];

const suite: Suite = async function* () {
  const columns = sampleColumns(ROWS);
  const [ours, theirs] = [new Float64Array(ROWS), new Float64Array(ROWS)];

  for (const { name, text, byHand } of FORMULAS.filter((formula) => CHOSEN.includes(formula.name))) {
    const f = compile(text, { dialect: 'formula', params: ['x', 'y', 'z'] });
    const reads = [...'xyz']
      .filter((letter) => new RegExp(`\\b${letter}\\b`).test(text))
      .map((letter) => `${letter} = ${letter}s[k]`);
    const body = `const ${reads.join(', ')}; ${byHand.replace('return', 'out[k] =')};`;
    const loop = new Function('xs', 'ys', 'zs', 'out', `for (let k = 0; k < out.length; k++) { ${body} } return out;`);

    yield await compare<Float64Array>(
      name,
      [
        { name: 'µMath', run: () => f.map(columns, ours) },
        { name: 'a typed-array loop', run: () => loop(...columns, theirs) },
      ],
      (a, b) => a.every((value, index) => isClose(value, b[index])),
    );
  }
};

export default suite;
