/** The time to compile, warm. Every text is new, so that no cache of V8's can answer. */
import * as mathjs from 'mathjs';
import { FORMULAS, isClose } from './formulas.ts';
import { compare, type Suite, time } from './harness.ts';
import { compile } from './package.ts';

const CHOSEN = ['tangle cube', 'Ackley', 'gyroid'];
const OPTIONS = { dialect: 'formula', params: ['x', 'y', 'z'] } as const;

const suite: Suite = async function* () {
  for (const { name, text } of FORMULAS.filter((formula) => CHOSEN.includes(formula.name))) {
    const counts = [0, 0];
    yield await compare(
      name,
      [
        { name: 'µMath', run: () => compile(`${text} + ${counts[0]++}`, OPTIONS)(1, 2, 3) },
        {
          name: 'mathjs.compile',
          run: () => mathjs.compile(`${text} + ${counts[1]++}`).evaluate({ x: 1, y: 2, z: 3 }),
        },
      ],
      isClose,
      1.5,
    );
  }

  for (const terms of [250, 2500, 25_000, 75_000]) {
    const text = Array.from({ length: terms }, (_, index) => `${index + 1}*x`).join(' + ');
    let count = 0;
    const run = (): void => {
      const value = compile(`${text} + ${++count}`, OPTIONS)(1, 0, 0);
      if (value !== (terms * (terms + 1)) / 2 + count) throw new Error(`A sum of ${terms} terms gives ${value}.`);
    };
    const [seconds] = await time([{ name: 'µMath', run }]);
    yield `${4 * terms} nodes: ${((seconds * 1e6) / (4 * terms)).toFixed(2)} µs a node`;
  }
};

export default suite;
