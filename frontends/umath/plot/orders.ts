/** What a thread does for another that is meshing a contour. In: orders. Out: slabs. */
import { type Brief, buffersOf, type Order, type Reply } from '../../../runtime/mesh/contour/crew.ts';
import { Boards, type Shelf } from '../../../runtime/mesh/contour/shelf.ts';
import { type Slab, slabMesher } from '../../../runtime/mesh/contour/slabs.ts';
import { workspaceFor } from '../../../runtime/mesh/contour/workspace.ts';
import { checkTriangles, samplesOf } from '../../../runtime/mesh/formula.ts';
import type { Language } from '../language.ts';
import { readRecipe, studioOfRecipe } from './recipe.ts';
import { compileContour } from './surfaces.ts';

type Post = (reply: Reply, transfer: ArrayBuffer[]) => void;

interface Task {
  mesh(number: number): Slab;
  release(): void;
}

function compileBrief(brief: Brief, languages: readonly Language[], shelf: Shelf): Task {
  const [recipe, language] = readRecipe(brief.recipe, languages);
  const { formula } = compileContour(recipe.call, studioOfRecipe(recipe, language, {}));
  const workspace = workspaceFor(brief.ranges.map(samplesOf));
  const { meshSlab } = slabMesher(formula, workspace);

  function mesh(number: number): Slab {
    for (const layers = meshSlab(number, shelf); ; ) {
      const { done, value } = layers.next();
      if (done) return value;
      checkTriangles(value, brief);
    }
  }
  return { mesh, release: workspace.release };
}

/** An error is only noted: the thread that asked meets it again, and knows its place in the source. */
export function serveOrders(
  languages: readonly Language[],
  post: Post,
  shelf = new Boards(ArrayBuffer),
): (order: Order) => void {
  let brief: Brief;
  let task: Task | undefined;

  return (order) => {
    const { plot } = order;
    try {
      if ('brief' in order) {
        task?.release();
        [brief, task] = [order.brief, undefined];
        shelf.release(Number.POSITIVE_INFINITY);
      } else {
        task ??= compileBrief(brief, languages, shelf);
        shelf.release(order.joined, order.returned);
        const slab = task.mesh(order.number);
        post({ plot, number: order.number, slab }, buffersOf([slab.positions]));
      }
    } catch (thrown) {
      post({ plot, failure: (thrown as Error).message }, []);
    }
  };
}
