/** What an expression reads, through the definitions that it uses. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { shortened } from '../suggest.ts';
import { builtInNamed } from './built-ins.ts';
import { type Formula, type Name, type Node, walk } from './tree.ts';
import type { Variable, Variables } from './variables.ts';

/** Whether an expression uses a variable, itself or through any definition. */
export function mentions(root: Node, wanted: Variable, variables: Variables): boolean {
  const seen = new Set<Variable>();
  const bodies = [root];

  for (const body of bodies) {
    walk(body, (node) => {
      spend(1);
      const name = node.kind === 'name' ? node : node.kind === 'call' ? node.callee : undefined;
      const variable = name && !name.builtIn ? variables.find(name, node.kind === 'call') : undefined;
      if (!variable || seen.has(variable)) return;

      seen.add(variable);
      const formula = variable === wanted ? undefined : variables.formulaOf(variable);
      const hides = formula?.parameters?.some((parameter) => variables.find(parameter) === wanted);
      if (formula && !hides) bodies.push(formula.body);
    });
  }
  return seen.has(wanted);
}

/** The names that an expression reads, but for those that it assigns or counts with. */
function namesRead(body: Node): Name[] {
  const read: Name[] = [];
  const bound = new Set<string>();

  walk(body, (node) => {
    if (node.kind === 'name' && !node.builtIn) read.push(node);
    if (node.kind === 'assign' && !node.operator) bound.add(node.target.name.toLowerCase());
    if (node.kind !== 'call') return;

    const row = builtInNamed(node.callee.name);
    const second = node.operands[1];
    if (second?.kind === 'name' && (row?.counts?.(node.operands.length) || row?.form === 'modf'))
      bound.add(second.name.toLowerCase());
  });
  return read.filter(({ name }) => !bound.has(name.toLowerCase()));
}

/**
 * Throws if the definition of a variable leads back to itself. The definitions in `sound` are known to lead to no
 * circle, and those found so are added.
 */
export function refuseCircle(start: Variable, variables: Variables, sound: Set<Formula>): void {
  const path: { variable: Variable; formula: Formula; pending: Name[] }[] = [];
  const onPath = new Set<Variable>();

  function enter(variable: Variable): void {
    if (onPath.has(variable)) {
      const circle = path.slice(path.findIndex((step) => step.variable === variable)).slice(1, 6);
      const through = circle.map((step) => shortened(step.variable.name)).join(', ');
      throw new UMathError(
        'STACK',
        `${shortened(variable.name)} is defined by itself${through && `, through ${through}`}.`,
      );
    }

    const formula = variables.formulaOf(variable);
    if (!formula || variable.cell.value !== null || sound.has(formula)) return;
    path.push({ variable, formula, pending: namesRead(formula.body) });
    onPath.add(variable);
  }

  enter(start);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    spend(4);
    const next = step.pending.pop();
    if (next) {
      enter(variables.find(next));
    } else {
      sound.add(step.formula);
      onPath.delete(step.variable);
      path.pop();
    }
  }
}
