/** The switch, and what the exact and joss dialects need of the page. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useBrowser } from './page.ts';

const site = useBrowser();
const squeezed = (lines) => lines.map((line) => line.trim().replace(/ +/g, ' '));

test('each dialect has its own meaning, variables, highlighting and completion', async () => {
  const { page, type, dialect, evaluate } = await site.openWorkbench();
  const cases = [
    ['formula', 'x = sqrt(4); x**3', '8', 'sqrt'],
    ['exact', '/O:F x = SQRT(9), x/4', '[3/4]', 'SQRT'],
    ['joss', 'x = sqrt(16)\nType x*3.', 'x*3 = 64', 'sqrt'],
    ['umath', 'x = Sqrt[25]; x*3', '15', 'Sqrt'],
  ];

  for (const [name, input, output, builtIn] of cases) {
    await dialect(name);
    assert.deepEqual(squeezed(await evaluate(input)), [output]);
    await page.locator('.token-built-in', { hasText: builtIn }).waitFor();

    await type('1+s');
    await page.keyboard.type('q');
    await page.getByRole('option', { name: name === 'umath' ? /^Sqrt\[/ : /^sqrt\(/ }).waitFor();
  }

  await dialect('exact');
  assert.deepEqual(await evaluate('x'), ['3']);
});

test('a very long number starts shortened, and opens in full', async () => {
  const { last, dialect, evaluate } = await site.openWorkbench();
  await dialect('exact');
  await evaluate('3**20000');

  await last.getByRole('button', { name: 'show all 9,543 characters' }).click();
  assert.equal(await last.locator('.value').textContent(), String(3n ** 20000n));
});

test('Demand asks in the output window, again after a bad answer, and Escape interrupts it', async () => {
  const { page, last, says, dialect, evaluate, printedBy } = await site.openWorkbench();
  const answered = (lines) =>
    last
      .locator('.typed')
      .nth(lines - 1)
      .waitFor();
  await dialect('joss');
  await evaluate('1.1 Demand x.\n1.2 Type x+1.\nDo part 1.');

  await page.getByRole('textbox', { name: 'x =' }).pressSequentially('2+\n');
  await answered(2);
  await page.getByRole('textbox', { name: 'x =' }).pressSequentially('2+3\n');
  await says('Done');
  assert.deepEqual(squeezed(await last.locator('.typed').allTextContents()), ['x = 2+', 'Eh?', 'x = 2+3', 'x+1 = 6']);

  await evaluate('Do part 1.');
  await page.keyboard.press('Escape');
  await last.getByText("I'm at step 1.1.").waitFor();
  await printedBy(() => page.getByRole('button', { name: 'Go.' }).click());
  await says('Waiting');

  // A new input is not taken for the answer.
  assert.deepEqual(squeezed(await evaluate('Type x.')), ['x = 5']);
});

test('a JOSS program that types for ever can be stopped, and Go. resumes it', async () => {
  const { page, last, type, says, dialect, evaluate, printedBy } = await site.openWorkbench();
  await dialect('joss');
  await type('1.1 Set s=sum(i=1(1)2000:i).\n1.2 Type s.\n1.3 To step 1.1 if g.\n1.4 Type "out".\ng=true\nDo part 1.');
  await page.keyboard.press('Alt+e');
  await last.getByText(/Not shown: [\d,]+ earlier line/).waitFor();

  await page.keyboard.press('Escape');
  await says('Stopped');
  const lines = await last.locator('.typed').allTextContents();
  assert.equal(lines.length, 1000);
  assert.match(lines.at(-1), /^I'm at step 1\.[123]\.$/);

  await type('g=false\nGo.');
  assert.equal((await printedBy(() => page.keyboard.press('Alt+e'))).at(-1), 'out');
  await evaluate('Type 1/0.');
  await says('I have a zero divisor.');
});

test("JOSS's items survive a reload, and a setting chooses its keyboard", async () => {
  const { page, set, dialect, evaluate } = await site.openWorkbench();
  await dialect('joss');
  assert.deepEqual(await evaluate('x=7\nStore all as data(2).'), ['Done.']);

  await page.reload();
  assert.deepEqual(squeezed(await evaluate('Get data(2).\nType x*2.')), ['Done.', 'x*2 = 49']);
  await set('In JOSS', 'Times');
  assert.deepEqual(squeezed(await evaluate()), ['Done.', 'x*2 = 14']);
});
