/** Finds the global names that code reads before it assigns them, by following it in the order of evaluation. */
import { COMPILE_COST, spend } from '../../runtime/budget.ts';
import { type Call, childrenOf, type Define, type Functions, type Name, type Node } from './tree.ts';

type Locals = ReadonlySet<string>;
/** A node to follow, or something to do once the nodes before it are followed. */
type Task = Node | (() => void);

export class NameSurvey {
  /** The first reading of each name that had not been assigned by then. */
  readonly free = new Map<string, Name>();
  /** The names that are assigned, for good or for the duration of a sum or the like. */
  readonly assigned = new Set<string>();
  private readonly valued = new Set<string>();
  private readonly bound = new Set<string>();
  private readonly entered = new Set<Define>();
  private locals: Locals = new Set();

  /** Follows a node, and the body of each function at its first call. */
  visit(root: Node, functions: Functions): void {
    const pending: Task[] = [root];

    for (let task = pending.pop(); task; task = pending.pop()) {
      spend(COMPILE_COST);
      if (typeof task === 'function') task();
      else for (const next of this.tasksOf(task, functions).reverse()) pending.push(next);
    }
  }

  private tasksOf(node: Node, functions: Functions): Task[] {
    switch (node.kind) {
      case 'name':
        this.read(node);
        return [];
      case 'assign':
        return [...childrenOf(node), () => this.assign(node.targets)];
      case 'define':
        return this.enter(node);
      case 'call': {
        const callee = functions.get(node.name);
        if (callee) return [...node.operands, ...this.enter(callee)];
        return node.binds?.length ? this.binding(node, node.binds) : [...node.operands];
      }
      default:
        return [...childrenOf(node)];
    }
  }

  private read(node: Name): void {
    const { name } = node;
    const isKnown = this.locals.has(name) || this.valued.has(name) || this.bound.has(name);
    if (!isKnown && !this.free.has(name)) this.free.set(name, node);
  }

  private assign(targets: readonly Name[]): void {
    for (const { name } of targets) {
      if (this.locals.has(name)) continue;
      this.assigned.add(name);
      if (!this.bound.has(name)) this.valued.add(name);
    }
  }

  private enter(callee: Define): Task[] {
    if (this.entered.has(callee)) return [];

    const outer = this.locals;
    const use = (locals: Locals) => (): void => {
      this.locals = locals;
    };
    this.entered.add(callee);
    return [use(new Set([...callee.parameters, ...callee.locals])), callee.body, use(outer)];
  }

  /** The ranges come first, and each sees the variables of those before it. The body sees them all. */
  private binding({ operands: [body, ...ranges] }: Call, names: readonly Name[]): Task[] {
    const variables = new Set<Node>(names);
    const binds = (node: Node): node is Name => variables.has(node);
    const own = names.filter(({ name }) => !this.bound.has(name));
    const bind = (some: readonly Name[]) => (): void => {
      for (const { name } of some) if (!this.locals.has(name)) this.bound.add(name);
      this.assign(some);
    };

    const tasks = ranges.flatMap((range): Task[] => {
      if (range.kind !== 'list') return binds(range) ? [] : [range];
      return [...range.items.filter((item) => !binds(item)), bind(range.items.filter(binds))];
    });
    const release = (): void => {
      for (const { name } of own) this.bound.delete(name);
    };
    return [...tasks, bind(names), body, release];
  }
}
