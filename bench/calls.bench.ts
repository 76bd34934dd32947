/** `compile()`: a formula called in a loop. */
import { Parser } from 'expr-eval';
import * as mathjs from 'mathjs';
import { compileWithComputeEngine } from './compute-engine.ts';
import { FORMULAS, isClose, sampleColumns } from './formulas.ts';
import { compare, type Suite } from './harness.ts';
import { buildPeer } from './native.ts';
import { compile } from './package.ts';

const CALLS = 10_000;
const [xs, ys, zs] = sampleColumns(CALLS);
let drivers = 0;

/** Each contender gets a loop with a text of its own, or V8 would share one call site among them all. */
function driver(name: string, call: string, f: unknown): { name: string; run(): number } {
  const loop = `let sum = 0; for (let k = 0; k < ${CALLS}; k++) { const x = xs[k], y = ys[k], z = zs[k]; sum += ${call}; }`;
  const source = `const scope = new Map(), plain = {}; return function run${drivers++}() { ${loop} return sum; }`;
  return { name, run: new Function('f', 'xs', 'ys', 'zs', source)(f, xs, ys, zs) };
}

const suite: Suite = async function* () {
  const muParser = buildPeer('muparser.cpp', 'muparser');
  if (!muParser) yield 'g++ or libmuparser-dev was not found, so muParser is left out.';

  for (const { name, text, byHand } of FORMULAS) {
    const contenders = [
      driver('µMath', 'f(x, y, z)', compile(text, { dialect: 'formula', params: ['x', 'y', 'z'] })),
      driver('hand-tuned', 'f(x, y, z)', new Function('x', 'y', 'z', byHand)),
      driver('mathjs', "f.evaluate(scope.set('x', x).set('y', y).set('z', z))", mathjs.compile(text)),
      driver('expr-eval', '(plain.x = x, plain.y = y, plain.z = z, f.evaluate(plain))', Parser.parse(text)),
      driver('Compute Engine', '(plain.x = x, plain.y = y, plain.z = z, f(plain))', compileWithComputeEngine(text)),
    ];
    const row = await compare(name, contenders, isClose, 0.2);

    const native = muParser?.(text.replaceAll(' and ', ' && ').replaceAll(' or ', ' || '), String(CALLS));
    if (native && !isClose(contenders[0].run(), native.answer))
      throw new Error(`${name}: µMath gives ${contenders[0].run()}, but muParser gives ${native.answer}.`);
    yield native ? { ...row, peers: [...row.peers, { name: 'muParser', seconds: native.seconds }] } : row;
  }
};

export default suite;
