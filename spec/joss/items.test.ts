/** Stored items, their format, and the library of programs. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { LIBRARY } from '../../frontends/joss/library.ts';

const squeezed = (text) => text.replace(/ +/g, ' ').replace(/^ /gm, '');

function withItems(texts, keyboard) {
  const items = {
    list: () => Object.keys(texts),
    read: (name) => texts[name],
    write: (name, text) => Object.assign(texts, { [name]: text }),
    remove: (name) => delete texts[name],
  };
  const calculator = createCalculator({ dialect: 'joss', keyboard, items });
  return (text) => calculator.evaluate(text).text;
}

/** Every release must read this. */
const FORMAT_1 = `* JOSS item, format 1, keyboard joss
1.1 Type x, f(2) in form 1.
1.25 not even a command
Form 1:
* ___.__  ___ *
Form 2:

Let f(x) = x*3·2.
Let s = 1..
Set a(-250,0) = true.
Set a(1,2) = -.001.
Let a be sparse.
Let b be sparse.
Set x = 1.5.
Set y = -9.99999999·10^63.
Set z = 1·10^(-63).
Set Z = 1.23456789·10^(-5).
`;

test('an item of format 1 is read, and written again as it was', () => {
  const texts = { old1: FORMAT_1 };
  const enter = withItems(texts);

  assert.equal(enter('Get old1.\nDo step 1.1.\nStore all as new1.'), 'Done.\n*   1.50   16 *\nDone.');
  assert.equal(texts.new1, FORMAT_1);
  assert.equal(squeezed(enter('Type a(5,5), y/10*63, z·10*63.')), 'a(5,5) = 0\ny/10*63 = -9.99999999\nz·10*63 = 1');
});

test('an item can be typed in as it stands', () => {
  assert.equal(withItems({})(`${FORMAT_1}Type all.`), withItems({ old1: FORMAT_1 })('Get old1.\nType all.').slice(6));
});

for (const keyboard of ['joss', 'cts']) {
  test(`Store, Delete all and Get restore all that Type all shows, on the ${keyboard} keyboard`, () => {
    const enter = withItems({}, keyboard);
    enter(`Get loan from library.\n9.1 Set v(i) = (-7.3)^i/3.\nDo part 9 for i=-73(1)73.\nLet g(x) = 2*x.\nt=false`);
    enter('0.000001 Type "·≤*".\nLet v be sparse.\nw(1,2,3,4,5,6,7,8,9,-10)=1');
    const before = enter('Type all.');

    assert.ok(before.split('\n').length > 170);
    assert.equal(enter('Store all as everything.\nDelete all.\nType all.\nGet everything.'), 'Done.\nDone.');
    assert.equal(enter('Type all.'), before);
  });
}

test('an item keeps its meaning on the other keyboard', () => {
  const texts = {};
  withItems(texts, 'cts')(`Let f(x) = !x!*2'3.\n1.1 Type "a*b", f(-5) if 1 lt 2.\nStore all as from-cts.`);
  withItems(texts, 'joss')('Let f(x) = |x|·2*3.\n1.1 Type "a*b", f(-5).\nStore all as from-joss.');

  assert.equal(squeezed(withItems(texts, 'joss')('Get from-cts.\nDo part 1.')), 'Done.\na*b\nf(-5) = 40');
  assert.equal(squeezed(withItems(texts, 'cts')('Get from-joss.\nDo part 1.')), 'Done.\na*b\nf(-5) = 40');
});

test('an item written by hand may use expressions, and a faulty one changes nothing', () => {
  const enter = withItems({
    good: 'y=2\r\nSet x=1/y.',
    runs: 'x=9\n1.1 Line.\nDo part 1.\n',
    torn: 'x=9\nSet y = 1+',
    later: '* JOSS item, format 2\nx=9',
  });

  assert.equal(enter('Get good.'), 'Done.');
  assert.equal(
    enter('Get runs.'),
    "I can't read line 3 of runs: An item holds only steps, forms, formulas and values.",
  );
  assert.match(enter('Get torn.'), /^I can't read line 2 of torn: /);
  assert.match(enter('Get later.'), /later release/);
  assert.equal(squeezed(enter('Type all.')), 'x = .5\ny = 2');
});

test("a failure of the host's store is a reply", () => {
  const write = () => {
    throw new Error('the quota is used up');
  };
  const calculator = createCalculator({ dialect: 'joss', items: { list: () => [], read() {}, write, remove() {} } });

  assert.equal(calculator.evaluate('Store all as work.').text, "I can't store work: the quota is used up.");
  assert.throws(() => createCalculator({ dialect: 'joss', items: {} }), { code: 'ARGUMENTS' });
});

test('the library holds the files of examples/joss (if not, run scripts/embed-joss-library.ts)', () => {
  const folder = new URL('../../examples/joss/', import.meta.url);
  const files = readdirSync(folder).map((file) => [
    file.replace('.joss', ''),
    readFileSync(new URL(file, folder), 'utf8'),
  ]);

  assert.deepEqual(LIBRARY, new Map(files));
  assert.deepEqual(withItems({})('Type library summary.').match(/^\w+/gm), ['gauss', 'loan', 'primes', 'roots']);
});

for (const keyboard of ['joss', 'cts']) {
  const run = (name, lines) => squeezed(withItems({}, keyboard)(`Get ${name} from library.\n${lines}`)).slice(6);

  test(`the library's programs, on the ${keyboard} keyboard`, () => {
    // 1000·.01/(1 − 1.01^−2) = 507.512…
    assert.match(run('loan', 'Do part 1.\n1000\n12\n2'), /\n1 507.51 10.00 502.49\n2 507.51 5.02 .00\n.* 15.02$/);
    assert.match(run('loan', 'Do part 1.\n100\n0\n3'), /\n3 33.34 .00 .00\n/);
    assert.equal(run('primes', 'N=12\nDo part 1.\nN=999999999\nDo part 2.'), '2\n3\n5\n7\n11\n3\n3\n3\n3\n37\n333667');
    assert.equal(run('primes', 'Type sum(n=1(1)10000: |P(n)|).').split(' = ')[1], '1229');
    assert.equal(run('roots', 'Let f(x)=x^2-2.\na=0\nb=2\nDo part 1.'), 'x = 1.41421356');
    assert.equal(run('roots', 'Let f(x)=x.\na=-1\nb=3\nDo part 1.'), 'x = 0');
    assert.match(run('roots', 'Let f(x)=x.\na=1\nb=3\nDo part 1.'), /must change sign/);

    const area = Number(run('gauss', 'Type I(sin,0,3.14159265,4).').split(' = ')[1]);
    assert.ok(Math.abs(area - 2) < 5e-8, String(area));
  });
}
