/** What is printed reads back, in every base and format. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { createCalculator } from '../../frontends/index.ts';

const calculator = createCalculator({ dialect: 'exact' });
const printed = (switches, x) => calculator.evaluate(`${switches} [${x.s * x.n}/${x.d}]`).text;

function readBack(switches, text) {
  const { value } = createCalculator({ dialect: 'exact', switches: switches.split(' ').filter(Boolean) }).evaluate(
    text,
  );
  return new Fraction(BigInt(value.numerator ?? value.decimal), BigInt(value.denominator ?? 1));
}

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const BASES = [...range(-62, -2), ...range(2, 62), ...range(2, 26).map((base) => `${base}=`)].map(String);
const sizeOf = (base) => Math.abs(Number.parseInt(base, 10));

const integers = fc.oneof(fc.bigInt(-200n, 200n), fc.bigInt(-(10n ** 40n), 10n ** 40n));
const denominators = fc.oneof(fc.bigInt(1n, 60n), fc.bigInt(1n, 10n ** 45n));
const fractions = fc.tuple(integers, denominators).map(([n, d]) => new Fraction(n, d));
const samples = (arbitrary, numRuns, seed) => fc.sample(arbitrary, { numRuns, seed });

function assertSame(x, output, input) {
  const text = printed(output, x);
  assert.equal(readBack(input, text).toFraction(), x.toFraction(), `${output} printed ${text}`);
}

test('fractions are exact in every base', () => {
  for (const [index, base] of BASES.entries()) {
    for (const [position, format] of ['F', 'FM', 'FX', 'F[', 'FM[', 'FMX', 'FX['].entries()) {
      for (const sample of samples(fractions, 2, 100 * index + position)) {
        const x = sample.mul(new Fraction(sizeOf(base)).pow(position - 3));
        assertSame(x, `/bo=${base} /O:${format}`, `/bi=${base}`);
        assertSame(x, `/bo=${base} /O:${format}B`, '');
        assertSame(x, `/bo=${base} /O:${format} /B`, '/B');
      }
    }
  }
});

test('integers are exact in every base, and agree with the engine up to base 36', () => {
  for (const [index, base] of BASES.entries()) {
    for (const n of samples(integers, 4, index)) {
      const x = new Fraction(n).mul(sizeOf(base) ** 2);
      for (const format of ['D', 'I', 'IX', 'IO']) assertSame(x, `/bo=${base} /O:${format}`, `/bi=${base}`);
      if (Number(base) >= 2 && Number(base) <= 36) {
        assert.equal(printed(`/bo=${base}`, new Fraction(n)), n.toString(Number(base)).toUpperCase());
      }
    }
  }
});

test('signed digits add up to the number, and stay in their range', () => {
  const ordinary = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
  const balanced = 'zyxwvutsrqponmlkjihgfedcba0ABCDEFGHIJKLMNOPQRSTUVWXYZ';

  for (const [index, base] of BASES.filter((name) => !(Number(name) > 0)).entries()) {
    for (const n of samples(integers, 6, index)) {
      const glyphs = [...printed(`/bo=${base}`, new Fraction(n))];
      const digits = glyphs.map((glyph) =>
        base.endsWith('=') ? balanced.indexOf(glyph) - 26 : ordinary.indexOf(glyph),
      );
      const radix = BigInt(Number.parseInt(base, 10));
      assert.equal(
        digits.reduce((sum, digit) => sum * radix + BigInt(digit), 0n),
        n,
      );

      const size = sizeOf(base);
      const [lowest, highest] = base.endsWith('=') ? [-((size - 1) >> 1), size >> 1] : [0, size - 1];
      const mirror = base.endsWith('=') && n < 0n ? -1 : 1;
      assert.ok(
        digits.every((digit) => mirror * digit >= lowest && mirror * digit <= highest),
        `${n} in ${base}`,
      );
    }
  }
});

test('rounded formats read back to their precision in every base', () => {
  for (const [index, base] of BASES.entries()) {
    for (const [position, format] of ['D', 'N', 'E', 'NB', 'N_', 'EP'].entries()) {
      for (const x of samples(fractions, 2, 100 * index + position)) {
        const precision = 6 + ((index + position) % 30);
        const text = printed(`/bo=${base} /O:${format} /p=${precision}`, x);
        const error = readBack(format === 'NB' ? '' : `/bi=${base}`, text)
          .sub(x)
          .abs();

        // With signed digits, the leading ones may largely cancel.
        const lost = Number(base) > 0 ? 1 : 4;
        const allowed = x
          .abs()
          .mul(new Fraction(sizeOf(base)).pow(lost - precision))
          .div(2);
        assert.ok(error.lte(allowed), `${x.toFraction()} in base ${base} as ${format}: ${text}`);
      }
    }
  }
});

test('a marked period is exact in every base', () => {
  const short = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 70 }));
  for (const [index, base] of BASES.entries()) {
    const edges = [1, -1, sizeOf(base)].flatMap((n) => [
      [n, sizeOf(base) + 1],
      [n, sizeOf(base) - 1],
      [n, 2],
    ]);
    for (const [n, d] of [...samples(short, 6, index), ...edges]) {
      assertSame(new Fraction(n, d), `/bo=${base} /O:_ /p=100`, `/bi=${base}`);
    }
  }
});

test('decimal periods agree with fraction.js', () => {
  for (const [n, d] of samples(
    fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 300 })),
    300,
    1,
  )) {
    const x = new Fraction(n, d);
    assert.equal(printed('/O:_ /p=400', x), x.toString(400).replace('(', '_').replace(')', ''));
  }
});

test('number names and prefixes read back', () => {
  for (const exponent of range(-40, 130)) {
    const x = new Fraction(-1234, 1000).mul(new Fraction(10).pow(exponent));
    for (const format of ['/O:P', '/O:S', '/O:L', '/O:LB', '/O:L /illion=iljoen /illiard=iljard'])
      assertSame(x, format, format);
  }
});

test('Roman numerals read back, with twelfths and myriads', () => {
  const glyphs = '/RomanSet=[1/12],[1/2],[1],[5],[10],[50],[100],[500],[1000]';
  const wholes = [...range(0, 120), 4999, 5000, 9999, 10_000, 15_000, 5e7, 5e7 + 5000, 1e8].map(BigInt);

  for (const [index, n] of [...wholes, ...samples(integers, 150, 2)].entries()) {
    for (const x of [new Fraction(n), new Fraction(n).mul(1e12), new Fraction(12n * n + BigInt(index % 12), 12n)]) {
      for (const set of ['', glyphs, '/RomanSet=,,j,,,,,I)'])
        assertSame(x, `${set} /O:R${index % 2 ? 'X' : ''}`, `/I:R ${set}`);
    }
  }
  for (const x of samples(fractions, 60, 3).filter(({ n }) => n !== 0n)) {
    for (const format of ['RF', 'RM', 'RFX', 'RM[']) assertSame(x, `/O:${format}`, '/I:R');
    assertSame(x, '/O:RFB', '');
  }
});

test('tallies, and other digits, points and magnitudes read back', () => {
  for (const n of range(-12, 12)) assertSame(new Fraction(n, 3), '/bo=1', '/bi=1');

  const notations = [
    '/,',
    "/RadixChar='",
    '/MagnitudeStr=E',
    '/MagnitudeStr=*10^',
    '/BaseSet=ABCDEFGHIJ',
    '/BaseSet=〇一二三四五六七八九',
  ];
  for (const [index, notation] of [...notations, '/BalSet=T01 /B=3=', '/BalSet=-0+ /B=3='].entries()) {
    for (const n of samples(fc.bigInt(-(10n ** 9n), 10n ** 9n), 20, index)) {
      const isTernary = notation.includes('3=');
      const x = new Fraction(n, isTernary ? 81n : 10_000n);
      for (const format of isTernary ? ['D'] : ['D', 'N', 'FX']) {
        calculator.evaluate(`sample=[${x.s * x.n}/${x.d}]`);
        const { text } = calculator.evaluate(`${notation} /O:${format} sample`);
        assert.equal(readBack(notation, text).toFraction(), x.toFraction(), `${notation} printed ${text}`);
      }
    }
  }
});
