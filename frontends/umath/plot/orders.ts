/** What a thread does for another that is meshing a contour. In: orders. Out: slabs. */
import { type Brief, buffersOf, type Order, type Reply } from '../../../runtime/mesh/contour/crew.ts';
import { Boards, type Shelf } from '../../../runtime/mesh/contour/shelf.ts';
import { type Slab, slabMesher } from '../../../runtime/mesh/contour/slabs.ts';
import { checkTriangles, samplesOf } from '../../../runtime/mesh/formula.ts';
import type { Language } from '../language.ts';
import { readRecipe, studioOfRecipe } from './recipe.ts';
import { compileContour } from './surfaces.ts';

type Post = (reply: Reply, transfer: ArrayBuffer[]) => void;

function compileBrief(brief: Brief, languages: readonly Language[], shelf: Shelf): (number: number) => Slab {
  const [recipe, language] = readRecipe(brief.recipe, languages);
  const { formula } = compileContour(recipe.call, studioOfRecipe(recipe, language, {}));
  const { meshSlab } = slabMesher(formula, brief.ranges.map(samplesOf));

  return (number) => {
    for (const layers = meshSlab(number, shelf); ; ) {
      const { done, value } = layers.next();
      if (done) return value;
      checkTriangles(value, brief);
    }
  };
}

/** An error is only noted: the thread that asked meets it again, and knows its place in the source. */
export function serveOrders(
  languages: readonly Language[],
  post: Post,
  shelf = new Boards(ArrayBuffer),
): (order: Order) => void {
  let brief: Brief;
  let meshSlab: ((number: number) => Slab) | undefined;

  return (order) => {
    const { plot } = order;
    try {
      if ('brief' in order) {
        [brief, meshSlab] = [order.brief, undefined];
        shelf.release(Number.POSITIVE_INFINITY);
      } else {
        meshSlab ??= compileBrief(brief, languages, shelf);
        shelf.release(order.joined, order.returned);
        const slab = meshSlab(order.number);
        post({ plot, number: order.number, slab }, buffersOf([slab.positions]));
      }
    } catch (thrown) {
      post({ plot, failure: (thrown as Error).message }, []);
    }
  };
}
