/** Declares a bundle's functions as arrows, which compress better. A minifier does not, since arrows are not hoisted. */
import { type FunctionDeclaration, type Node, parse } from 'acorn';
import { full } from 'acorn-walk';

/** The functions that no earlier statement can reach, and that an arrow can stand for. */
function replaceable(statements: readonly Node[]): FunctionDeclaration[] {
  const isFunction = (node: Node): node is FunctionDeclaration => node.type === 'FunctionDeclaration';
  const unreached = new Map(statements.filter(isFunction).map((node) => [node.id.name, node]));
  const hoisted = new Set<Node>();

  for (const statement of statements.filter((node) => !isFunction(node))) {
    const reached = [statement];
    for (const root of reached) {
      full(root, (node) => {
        const callee = node.type === 'Identifier' && unreached.get(node.name);
        if (!callee) return;

        unreached.delete(callee.id.name);
        reached.push(callee);
        if (callee.start > statement.start) hoisted.add(callee);
      });
    }
  }
  return statements.filter(isFunction).filter((node) => !hoisted.has(node) && !node.generator && !node.async);
}

/** The module's code must be minified, and must not call its functions with `new`. */
export function withArrows(code: string): string {
  const { body: statements } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  let result = code;

  for (const { type, start } of statements) {
    if (type === 'VariableDeclaration' && code.startsWith('var', start)) {
      result = `${result.slice(0, start)}let${result.slice(start + 3)}`;
    }
  }

  for (const { id, start, end, body } of replaceable(statements).reverse()) {
    const [parameters, block] = [code.slice(id.end, body.start), code.slice(body.start, end)];
    if (/\bthis\b|\barguments[[.]/.test(block)) continue;
    result = `${result.slice(0, start)}let ${id.name}=${parameters}=>${block};${result.slice(end)}`;
  }
  return result;
}
