/** Finds the global names that code reads before it assigns them, by following it in the order of evaluation. */
import { childrenOf, type Define, type Name, type Node } from './tree.ts';

const NO_LOCALS: ReadonlySet<string> = new Set();

export class NameSurvey {
  /** The first reading of each name that had not been assigned by then. */
  readonly free = new Map<string, Name>();
  readonly assigned = new Set<string>();
  private readonly entered = new Set<Define>();

  /** Follows a node, and the body of each function at its first call. */
  visit(root: Node, functions: ReadonlyMap<string, Define>): void {
    const pending = [{ node: root, locals: NO_LOCALS, finished: false }];

    for (let item = pending.pop(); item; item = pending.pop()) {
      const { node, locals, finished } = item;

      if (node.kind === 'name') {
        const isNew = !locals.has(node.name) && !this.assigned.has(node.name) && !this.free.has(node.name);
        if (isNew) this.free.set(node.name, node);
      } else if (!finished) {
        if (node.kind === 'assign' || node.kind === 'call' || node.kind === 'define')
          pending.push({ node, locals, finished: true });

        const children = childrenOf(node);
        for (let index = children.length - 1; index >= 0; index--)
          pending.push({ node: children[index], locals, finished });
      } else if (node.kind === 'assign') {
        for (const { name } of node.targets) if (!locals.has(name)) this.assigned.add(name);
      } else {
        const callee = node.kind === 'call' ? functions.get(node.name) : (node as Define);
        if (!callee || this.entered.has(callee)) continue;

        this.entered.add(callee);
        pending.push({ node: callee.body, locals: new Set([...callee.parameters, ...callee.locals]), finished: false });
      }
    }
  }
}
