/**
 * Transcripts. A blank line starts a case with a fresh calculator, and `# ` starts a comment. `> ` is one input, which
 * `>> ` continues on a new line. The lines after it are its output, or `! CODE` for the error that it fails with.
 * Runs of spaces count as one, and spaces at a line's ends are ignored.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCalculator, UMathError } from '../../frontends/index.ts';

export const TRANSCRIPTS = fileURLToPath(new URL('../transcripts', import.meta.url));
const DIALECTS = ['umath', 'formula', 'exact', 'joss'];

export function transcriptFiles(path = TRANSCRIPTS) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true })
    .filter((name) => name.endsWith('.txt'))
    .sort()
    .map((name) => join(path, name));
}

/** The dialect that a file's name starts with, or that its folder is named for. Otherwise umath. */
export function dialectOf(path) {
  const folder = basename(dirname(path));
  return (
    DIALECTS.find((name) => basename(path).startsWith(name)) ?? DIALECTS.find((name) => name === folder) ?? 'umath'
  );
}

export function parseTranscript(text) {
  const cases = [];
  let steps;

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '') {
      steps = undefined;
    } else if (/^>( |$)/.test(line)) {
      steps ??= cases[cases.push([]) - 1];
      steps.push({ line: index + 1, input: line.slice(2), expected: [] });
    } else if (!/^#( |$)/.test(line)) {
      const step = steps?.at(-1);
      if (!step) throw new Error(`Line ${index + 1} is output, but no input comes before it.`);
      if (/^>>( |$)/.test(line)) step.input += `\n${line.slice(3)}`;
      else step.expected.push(line);
    }
  }
  return cases;
}

export const readTranscript = (path) => parseTranscript(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));

/** A transcript cannot hold a blank line of output, so those are not compared. */
function normalised(lines) {
  return lines
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean)
    .join('\n');
}

/** Runs one case, and returns its first step that went wrong, if any did. */
export function runCase(steps, dialect, options = {}) {
  const calculator = createCalculator({ timeoutMs: 20_000, ...options, dialect });

  for (const step of steps) {
    let printed;
    let detail = '';
    try {
      printed = calculator.evaluate(step.input).text;
    } catch (error) {
      if (!(error instanceof UMathError)) throw error;
      printed = `! ${error.code}`;
      detail = error.message;
    }

    const [expected, actual] = [normalised(step.expected), normalised(printed.split('\n'))];
    if (expected !== actual) return { line: step.line, input: step.input, expected, actual, detail };
  }
  return undefined;
}

export function describeFailure(path, { line, input, expected, actual, detail }) {
  return `${path}:${line}\n  > ${input}\n  expected: ${expected}\n  actual:   ${actual} ${detail}`;
}
