/** `--json`: all the inputs in one calculator, and one object for what came of them. */
import type { Output, Result } from '../../frontends/index.ts';
import { UMathError } from '../../runtime/error.ts';
import { createHostedCalculator } from '../dialects.ts';
import { reportError } from '../report.ts';
import { writeOut } from '../streams.ts';
import { itemsIn } from './folder.ts';
import type { Plan } from './plan.ts';

export async function printJson({ inputs, settings: { keyboard, folder, timeoutMs } }: Plan): Promise<number> {
  const outputs: Output[] = [];
  const onOutput = (output: Output): number => outputs.push(output);
  const calculator = await createHostedCalculator({
    dialect: 'joss',
    keyboard,
    timeoutMs,
    items: itemsIn(folder),
    onOutput,
  });
  const diagnostics: object[] = [];
  let last: Partial<Result> = {};

  function print(rest: object): void {
    const text = outputs.map((output) => output.text).join('\n');
    writeOut(`${JSON.stringify({ text, outputs, failed: diagnostics.length > 0, diagnostics, ...rest })}\n`);
  }

  for (const { text, file } of inputs) {
    if (last.ended) break;
    try {
      const result = calculator.evaluate(text);
      for (const { code, message, line, column } of result.diagnostics ?? []) {
        diagnostics.push({ code, message, line, column, file });
      }
      last = { ...result, value: result.value ?? last.value };
    } catch (error) {
      if (!(error instanceof UMathError)) throw error;

      const { code, message, line, column } = error;
      print({ failed: true, error: { code, message, line, column, file } });
      return reportError(error, file);
    }
  }

  print({ value: last.value ?? null, prompt: last.prompt });
  return diagnostics.length > 0 || last.prompt !== undefined ? 1 : 0;
}
