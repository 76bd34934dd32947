/** The function of `shell-init powershell`, in PowerShell 7. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { COMMAND } from '../support/command.ts';

const root = fs.mkdtempSync(join(tmpdir(), 'umath powershell '));
after(() => fs.rmSync(root, { recursive: true }));

const ENVIRONMENT = {
  PATH: process.env.PATH,
  HOME: root,
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
  NODE: process.execPath,
  CLI: COMMAND,
};
const installed = {
  skip: spawnSync('pwsh', ['-Version'], { env: ENVIRONMENT }).status !== 0 && 'pwsh is not installed',
};

/** Runs the lines in a folder that is also the temporary one, and checks that they leave nothing there. */
function inPowerShell(lines: string[], env = {}) {
  const cwd = fs.mkdtempSync(join(root, 'case '));
  const script = join(root, 'script.ps1');
  const prelude = [
    'Set-StrictMode -Version Latest',
    '& $env:NODE $env:CLI shell-init powershell | Out-String | Invoke-Expression',
  ];
  fs.writeFileSync(script, [...prelude, ...lines].join('\n'));

  const result = spawnSync('pwsh', ['-NoProfile', '-File', script], {
    cwd,
    env: { ...ENVIRONMENT, TMPDIR: cwd, ...env },
    encoding: 'utf8',
  });
  assert.deepEqual(fs.readdirSync(cwd), []);
  return result;
}

test('PowerShell exports text as it is, unsets it, and keeps the status', installed, () => {
  const definition = `:={30' # '; ni a; ‚; ni b; ‛ $(ni c) \`" „ é 😀 & | > d\n}`;
  const { stdout, stderr } = inPowerShell(
    [
      'math "p$env:TEXT" `\n  ", q:=30\'"',
      '$env:p; $env:q',
      `math '$p/q'`,
      'Test-Path env:p',
      'math fine=1, 1/0; $LASTEXITCODE',
      'math fine=1, PSModulePath=1; $LASTEXITCODE',
      'math /nope 1; $LASTEXITCODE',
      'Test-Path env:fine',
    ],
    { TEXT: definition },
  );
  assert.equal(stdout, `${definition}\n:=30'\n1\nFalse\n1\n1\n2\nFalse\n`);
  assert.match(stderr, /Division by zero.*PSModulePath cannot be changed.*no switch/s);
});

test('PowerShell hands over its arguments as they were typed', installed, () => {
  const cases = [
    ['math /O:F (1/3)+gcd(12,18)', '[19/3]'],
    ['math /, 101,30*2', '202,6'],
    ['math /bi=16 010 + 1e3', '499'],
    ["math '' -2**2 '' + 0.10000000000000000000001", '-3.89999999999999999999999'],
    ['$n = 3; math sqrt($n+1) * ($n-1)', '4'],
    [`math "1°30'36\`"/1°"`, '1.51'],
    ["'a=6', 'a*7' | math; $env:a", '42\n6'],
  ];
  const { stdout } = inPowerShell(cases.map(([line]) => line));
  assert.equal(stdout, cases.map(([, printed]) => `${printed}\n`).join(''));
});
