/** The worker's side of the sliders: it compiles one recipe, and draws it for each set of values. */
import { toUMathError } from '../../frontends/boundary.ts';
import { formulaLanguage } from '../../frontends/formula/index.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { reopen } from '../../frontends/umath/plot/manipulate.ts';
import type { RedrawAnswer, RedrawRequest } from './protocol.ts';

let redraw: ReturnType<typeof reopen> | undefined;

function answer({ recipe = '', values, timeoutMs }: RedrawRequest): RedrawAnswer {
  try {
    redraw ??= reopen(recipe, [umathLanguage, formulaLanguage], { timeoutMs });
    const { recipe: _, ...plot } = redraw(values);
    return { plot };
  } catch (thrown) {
    return { failure: toUMathError(thrown).message };
  }
}

export function serveSliders({ data }: MessageEvent<RedrawRequest>): void {
  self.postMessage(answer(data));
}
