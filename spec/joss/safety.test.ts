/** A stranger's JOSS stays text: generated code holds only listed names, and calculators share nothing. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeChecker, words } from '../support/emitted-code.ts';
import { dialectOf, readTranscript, runCase, transcriptFiles } from '../support/transcripts.ts';
import { joss, typed } from './driver.ts';
import { generator } from './generate.ts';

const ROUNDED = words('add subtract multiply divide power sqrt log exp sin cos arg fractionPart digitPart step');
const { collect } = codeChecker([
  ...ROUNDED,
  ...ROUNDED.map((name) => `${name}InPlace`),
  ...words(`
    negate abs sign min max integerPart exponentPart checkStep advance rememberScale scales
    not less lessEqual greater greaterEqual equal notEqual
    needNumber needTruth needScalar needValue fail magnitude translation reading
    isArray extendKey shortKey element numberIn rowIn assignLetter
    reach call callRepeated quit resume
    newList listOf oneStretch append addValue addLeg holdTerms listLength numberAt scalarAt
    meter poll parking assign out constants`),
]);

test('the code of the transcripts', () => {
  const files = transcriptFiles().filter((path) => dialectOf(path) === 'joss');
  const sources = collect((onCompile) => {
    for (const path of files) for (const steps of readTranscript(path)) runCase(steps, 'joss', { onCompile });
  });
  assert.ok(sources.size > 100);
});

test('the code of generated programs, with their blocks', () => {
  const sources = collect((onCompile) => {
    for (let seed = 1; seed <= 12; seed++) {
      const { calculation, conversation, wild } = generator(seed);
      const { program, start } = conversation();
      for (const lines of [calculation(), [...program, start], wild()]) {
        let polls = 0;
        joss({ onCompile, specialise: seed % 4 > 0, interrupted: () => ++polls > 100 }).evaluate(lines.join('\n'));
      }
    }
  });
  assert.ok([...sources].filter((source) => source.includes('resume(')).length > 20);
});

test('texts, labels, forms and names of items are only ever typed', () => {
  const hostile = "'); process.exit(9); ('`\\ */ </script>";
  const program = [
    `1.1 Type "${hostile}" if k=99.`,
    `1.2 Type Q(1) in form 1 if k=99.`,
    `1.3 Demand Z as "${hostile}" if k=99.`,
    `Form 1:\n${hostile} _\nLet Q(W)=W·3.\nDo part 1 for k=1(1)99.`,
  ];

  const sources = collect((onCompile) => {
    const calculator = joss({ onCompile });
    assert.equal(calculator.evaluate(program.join('\n')).text, `${hostile}\n${hostile} 3\n${hostile} = `);
    calculator.evaluate('7');

    for (const name of ['constructor', 'toString', 'valueOf', 'prototype', 'process']) {
      const text = `Get ${name}.\nStore Z as ${name}.\nZ=0\nGet ${name}.\nType ${name}.\n${name} 1.\nType Z.`;
      const result = calculator.evaluate(text);
      assert.match(result.text, new RegExp(`^I can't find item ${name}.\nDone.\nDone.\nEh\\?\nEh\\?\n +Z = +7$`));
    }
    assert.equal(calculator.evaluate('Get __proto__.\nType __proto__.').text, 'Eh?\nEh?');
  });
  assert.doesNotMatch([...sources].join('\n'), /process|script|constructor|proto/);
});

test('two calculators share nothing, even when one runs inside the other', () => {
  const program = (scale) => `1.1 Do part 2 for j=1(1)9.\n2.1 Set a(j)=a(j)+${scale}·j.\nLet a be sparse.`;
  const inner = joss();
  inner.evaluate(`${program(0.5)}\nForm 1:\n__\nLet f=1.\nStore all as work.`);

  let visits = 0;
  function interrupted() {
    inner.evaluate('Do part 1, 50 times.');
    visits++;
    return false;
  }

  const outer = joss({ interrupted });
  outer.evaluate(`${program(0.001)}\nDo part 1, 1000 times.`);
  assert.equal(outer.evaluate('Type a(9).').value.value, 9);
  assert.equal(inner.evaluate('Type a(9).').value.value, visits * 50 * 4.5);
  assert.ok(visits > 10);

  assert.equal(
    typed('Type a(9).\nType f.\nType form 1.\nDo part 1.\nGet work.\nType $.'),
    "a(9) = ???\nf = ???\nI can't find form 1.\nI can't find part 1.\nI can't find item work.\n$ = 6",
  );
});
