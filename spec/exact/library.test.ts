/** The exact dialect as a program uses it: options, values, stores and errors. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BUILT_INS } from '../../frontends/exact/built-ins.ts';
import { SWITCHES } from '../../frontends/exact/switch-rows.ts';
import { createCalculator } from '../../frontends/index.ts';

const exact = (options = {}) => createCalculator({ ...options, dialect: 'exact' });
const printed = (text, options) => exact(options).evaluate(text).text;

function storeOver(texts) {
  return {
    read: (name) => texts.get(name.toLowerCase()),
    write(changes) {
      for (const { name, text } of changes) {
        if (text === undefined) texts.delete(name.toLowerCase());
        else texts.set(name.toLowerCase(), text);
      }
    },
  };
}

test('switches hold for every input, and wrong ones are refused at once', () => {
  const calculator = exact({ switches: ['/O:F', '/p=50'] });
  assert.equal(calculator.evaluate('1/3+1/6').text, '[1/2]');
  assert.equal(calculator.evaluate('/O:D 1/3').text, `0.${'3'.repeat(50)}`);
  assert.throws(() => exact({ switches: ['/BaseSett=01'] }), { code: 'SYNTAX', message: /Did you mean \/BaseSet\?/ });
  assert.throws(() => exact({ switches: '/O:F' }), { code: 'ARGUMENTS' });
});

test('typed values survive JSON, whatever the output format', () => {
  const value = (text) => JSON.parse(JSON.stringify(exact().evaluate(text).value));

  assert.deepEqual(value('/bo=2 2**70'), { type: 'integer', value: 2 ** 70, decimal: '1180591620717411303424' });
  assert.deepEqual(value('/p=4 /O:R -2/6'), {
    type: 'rational',
    value: -1 / 3,
    decimal: '-0.3333',
    numerator: '-1',
    denominator: '3',
  });
  assert.deepEqual(value('/p=5 sqrt(2)'), { type: 'real', value: Math.SQRT2, decimal: '1.4142' });
  assert.equal(value('/p=3 exp(100)').decimal, '2.69e+43');
  assert.equal(value('/O:N 10**5000').decimal, `1${'0'.repeat(5000)}`);
  assert.deepEqual(
    value('seq(k,k,1,1,2)').items.map((item) => item.value),
    [1, 2],
  );
});

test('a store gets exact text, and only from an input that succeeds', () => {
  const texts = new Map([['old', '7']]);
  const calculator = exact({ environment: storeOver(texts), switches: ['/p=3', '/bo=2'] });

  assert.throws(() => calculator.evaluate('a=1, $old\n1/0'), { code: 'DOMAIN' });
  assert.deepEqual([...texts], [['old', '7']]);

  calculator.evaluate('a=-1/3, b=old/8, c=10**20, p:=x*2 # twice\nf(x, $y):={x+y;} comment\n$old');
  assert.deepEqual(Object.fromEntries(texts), {
    a: '[-1/3]',
    b: '0.875',
    c: '100000000000000000000',
    p: ':=x*2',
    'f()': '(x, $y):={x+y;}',
  });

  texts.set('a', '5');
  assert.equal(calculator.evaluate('f(a,1)').text, '110');
});

test('the stored forms of the first release are read', () => {
  const texts = new Map([
    ['whole', '-12\n'],
    ['decimal', '0.875\n'],
    ['third', '[-1/3]\n'],
    ['turn', '6.283185307179586476925286766559005768394338798750\\+0 # approximate\n'],
    ['p', ':=5*x**2+1\n'],
    ['bare', '2x+1'],
    ['max()', '($a, $b):={a>b?a:b;}\n'],
  ]);
  const value = (text) => printed(text, { environment: storeOver(texts) });

  assert.equal(value('/bo=16 /^ /, /O:F whole*decimal*third'), '[7/2]');
  assert.equal(value('/bi=2 x=10, max(p, bare)'), '21');
  assert.equal(value('int(decimal*8)+int(third)'), '0');
  assert.equal(value('sin(turn)'), '0');
  assert.equal(value('turn==pi2'), '1');
  assert.match(value('/p=100 turn'), /^6\.28318530717958647692528676655900576839433\d{0,6}$/);
  assert.throws(() => value('floor(turn*1e60)'), { code: 'LIMIT', message: /too few digits/ });
});

test('a stored text is read as a word processor leaves it, and an empty file is named as such', () => {
  const files = storeOver(
    new Map([
      ['near', '\u20131.234567890123456789\\\u20131\u00a0#\u00a0Approximate\r\n'],
      ['blank', '\n'],
    ]),
  );
  const { value } = exact({ files }).evaluate('/p=5 @near');
  assert.deepEqual([value.type, value.decimal], ['real', '-0.12346']);
  assert.throws(() => printed('@blank', { files }), { code: 'SYNTAX', message: /file blank .* It is empty/ });
  assert.throws(() => printed('@blank=1', { files }), { code: 'IO', message: /not overwritten. It is empty/ });
});

test('a value within a lowered limit can be stored, however many digits it was worked to', () => {
  const options = { environment: storeOver(new Map()), limits: { digits: 100 } };
  printed('/_ near=-2-exp(-1e9), long=10**99-1/2', options);
  assert.equal(printed('near', options), '-2');
  assert.equal(printed('floor(long)', options), '9'.repeat(99));
});

test('inexact values keep their guard digits through a store', () => {
  const environment = storeOver(new Map());
  exact({ environment }).evaluate('root=sqrt(2), huge=-exp(1e9), tiny=exp(-5000)');
  assert.equal(printed('root**2', { environment }), '2');
  assert.equal(printed('ln(-huge)+ln(tiny)', { environment }), '999995000');
});

test('a definition made under other switches is stored in the default notation', () => {
  const bodies = [
    '-x^2+10',
    '(x+1)*(x-1)/2^-x',
    'x?{y=x--; y*=F}:~x!',
    '[x/3]\\2[8]-2\\x',
    '!x||x<3&&x**1',
    'sum(k*1°,k,1,x)/pi',
  ];
  for (const body of bodies) {
    const environment = storeOver(new Map());
    const direct = printed(`/^ /bi=16 g(x):=${body}, g(3)`, { environment });
    assert.equal(printed('g(3)', { environment }), direct, body);
  }
});

test('stored variables that define each other are an error', () => {
  const environment = storeOver(
    new Map([
      ['a', 'b+1'],
      ['b', ':=a*2'],
      ['home', '/home/me'],
    ]),
  );
  assert.throws(() => printed('a', { environment }), { code: 'STACK', message: /a is defined by itself, through b/ });
  assert.throws(() => printed('home', { environment }), { code: 'SYNTAX', message: /environment variable home/ });
});

test('without stores, nothing outside is reached, and calculators share nothing', () => {
  process.env.UMATHPROBE = '5';
  assert.throws(() => printed('umathprobe'), { code: 'UNDEFINED' });
  assert.throws(() => printed('/F=spec 1'), { code: 'IO' });

  exact().evaluate('/O:F\n@x=1, x=2, pi=3');
  assert.throws(() => printed('@x'), { code: 'UNDEFINED' });
  assert.equal(printed('/p=3 pi'), '3.14');
});

test('errors have their place, in a definition too', () => {
  assert.throws(() => printed('a=1\n  2+129[8]'), { code: 'SYNTAX', line: 2, column: 7 });
  assert.throws(() => printed('/p=5 /q 1'), { code: 'SYNTAX', line: 1, column: 6 });
  assert.throws(() => printed('f(x):={\n1+'), { incomplete: true });

  const calculator = exact();
  calculator.evaluate('f(x):=1/x');
  assert.throws(() => calculator.evaluate('2, f(0)'), {
    code: 'DOMAIN',
    column: 4,
    excerpt: /definition of f\(\):\n.*1\/x/,
  });
  assert.equal(calculator.check('y=1/0'), undefined);
  assert.equal(calculator.check('1+*2').column, 3);
});

test('the help and the list of symbols cover every row, and its examples run', () => {
  const help = printed('/?B /V');
  const names = exact()
    .symbols()
    .map(({ name }) => name);
  for (const { name } of BUILT_INS.values()) assert.ok(help.includes(`\n${name}(`) && names.includes(name), name);
  for (const {
    names: [name],
    example,
  } of SWITCHES) {
    assert.ok(help.includes(`/${name}`), name);
    if (example) assert.notEqual(printed(example), '');
  }

  assert.ok(printed('/?').length < help.length);
  assert.ok(
    printed('/?W', { columns: 50 })
      .split('\n')
      .every((line) => line.length < 50),
  );
  assert.deepEqual(printed('/?B c*d a?os').match(/^\w+/gm), ['crd', 'acos']);
  assert.match(printed('/? ROMAN()'), /^roman\(s\)/);
});

test('what follows /? is a topic, even if it is a switch', () => {
  const usages = (text, options) => printed(text, options).match(/^\S+/gm);
  assert.deepEqual(usages('/?B /p'), ['/P=DIGITS']);
  assert.deepEqual(usages('/?B /bi=16 /, /Bal*In sin'), ['/BI=BASE', '/,', '/BalSetIn=CHARACTERS', 'sin(n)']);
  assert.deepEqual(usages('/P', { switches: ['/?B'] }), ['/P=DIGITS']);
  assert.match(printed('/?B /'), /^a \/ b/);
  assert.match(printed('/?B <<='), /^v = a .* <<= /);
  assert.throws(() => printed('/? BaseSet'), /Did you mean \/BaseSet\?/);
});

test('/A lists every base, and /O every format', () => {
  const rows = (text) =>
    new Map(
      printed(text)
        .split('\n')
        .map((line) => line.split(/ +(.*)/, 2)),
    );
  const bases = rows('/A 12');

  assert.equal(bases.size, 61 + 62 + 1);
  assert.deepEqual(
    ['-2', '1', '16', 'Roman'].map((base) => bases.get(base)),
    ['11100', '1'.repeat(12), 'C', 'XII'],
  );
  assert.equal(rows('/A 100').has('1'), false);
  assert.equal(rows('/A= 5').size, 25);
  assert.equal(rows('/O').get('/O:EL'), '123.456789000987 milliard');
  assert.equal(rows('/O 3.5').get('/O:FM'), '3+[1/2]');
});

test('rand is spread over its range', () => {
  const draws = (text) =>
    exact()
      .evaluate(`seq(${text},k,1,1,600)`)
      .value.items.map(({ decimal }) => BigInt(decimal));
  assert.deepEqual([...new Set(draws('rand(6)'))].sort(), [0n, 1n, 2n, 3n, 4n, 5n]);

  const wide = draws('rand()');
  assert.equal(new Set(wide).size, 600);
  assert.ok(wide.every((n) => n >= 0n && n < 2n ** 63n) && wide.some((n) => n > 2n ** 62n));
});

test('the double of an inexact value has all its digits, at any precision and after cancellation', () => {
  // By mpmath.
  const cases = [
    ['cos(4e-4)-1', -7.999999893333334e-8],
    ['sqrt(1+1e-12)-1', 4.99999999999875e-13],
  ] as const;
  const calculator = createCalculator({ dialect: 'exact', switches: ['/p=1'] });
  for (const [text, expected] of cases) assert.equal(calculator.evaluate(text).value.value, expected);
});
