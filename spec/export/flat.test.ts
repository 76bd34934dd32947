/** Flat plots as pictures. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { createCalculator } from '../../frontends/index.ts';
import { formatOf } from '../../viewer/export/index.ts';

const plot = (text) => createCalculator().evaluate(text).plots[0];
const write = (extension, shown, options = {}) => Buffer.concat([...formatOf(extension).write([shown], options)]);
const textsOf = (svg) =>
  [...svg.matchAll(/<text x="(.+?)" y="(.+?)"[^>]*>(.*?)</g)].map(([, x, y, text]) => ({ x: +x, y: +y, text }));

test('in an .svg, a curve passes through the places that the axes name', () => {
  const svg = String(write('.svg', plot('Plot[10 x^2,{x,1,3},{20,80}]')));
  const place = (wanted) => textsOf(svg).find(({ text }) => text === wanted);
  const [, data] = /stroke-width="2" d="M(.*?)"/.exec(svg);
  const points = data.split(' ').map((pair) => pair.split(',').map(Number));

  const middle = points.find(([x]) => x >= place('2').x);
  assert.ok(Math.abs(middle[1] - (place('40').y - 4)) < 2);
  assert.ok(Math.abs(points[0][1] - (place('20').y - 4)) < 1, 'It is cut at the bottom of the box.');
});

test('an .svg has a stroke for each piece, ticks in π, and labels that stay text', () => {
  const svg = String(write('.svg', plot('Plot[If[x<9&&x>-9,Tan[x],0],{x,-Pi,Pi}]')));
  const texts = textsOf(svg).map(({ text }) => text);
  assert.equal(/stroke-width="2" d="(.*?)"/.exec(svg)[1].match(/M/g).length, 3);
  assert.ok(['−π', 'π/2', 'If[x &#60; 9 &#38;&#38; x &#62; -9, Tan[x], 0]'].every((text) => texts.includes(text)));
  assert.doesNotMatch(svg, /NaN|Infinity/);
});

test('extreme ranges and small pictures keep all text inside', () => {
  for (const text of [
    'Exp[x],{x,0,680}',
    'x,{x,10^15,10^15+10^4}',
    '10^-290 x,{x,0,10^-5}',
    'Table[k x,{k,90}],{x,0,1}',
  ]) {
    const svg = String(write('.svg', plot(`Plot[${text}]`), { width: 320, height: 260 }));
    assert.ok(textsOf(svg).length > 5 && textsOf(svg).every(({ x, y }) => x > 0 && x < 320 && y > 0 && y < 260), text);
    assert.doesNotMatch(svg, /NaN|Infinity/);
  }
});

test('a complex plot is red where positive, cyan where negative, and dark at a zero, in .png and .svg', () => {
  const shown = plot('ComplexPlot[z^3,{z,-1-I,1+I,100}]');
  const options = { width: 400, height: 400, pixelRatio: 1 };
  const inner = Buffer.from(/base64,(.*?)"/.exec(write('.svg', shown, options))[1], 'base64');

  for (const [file, left, top] of [
    [inner, 0, 0],
    [write('.png', shown, options), -6, 3],
  ]) {
    const { data, width, height } = PNG.sync.read(file);
    const at = (x, y) => data.subarray(4 * (((height >> 1) + top - y) * width + (width >> 1) + left + x));
    const [positive, negative, zero, below] = [at(100, 0), at(-100, 0), at(0, 0), at(0, -100)];
    assert.ok(positive[0] > positive[1] + 60 && negative[1] > negative[0] + 60);
    assert.ok(below[1] > below[2] + 60, '(-i)³ = i is a yellowish green.');
    assert.ok(Math.max(...zero.subarray(0, 3)) < 110);
  }
});

test('a format that cannot hold a plot says which can', () => {
  assert.throws(() => write('.stl', plot('Plot[x,{x,0,1}]')), { code: 'ARGUMENTS', message: /Use \.svg, \.png/ });
  assert.throws(() => write('.svg', plot('Plot3D[x,{x,0,1,2},{y,0,1,2}]')), {
    code: 'ARGUMENTS',
    message: /Use \.png/,
  });
  assert.match(String(write('.svg', plot('Plot[I,{x,0,1}]'))), /not finite and real/);
});
