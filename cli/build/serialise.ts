/**
 * Writes kernels and constants out as source. This command is bundled flat and without minifying, so the names that a
 * kernel's text uses are top-level declarations of the bundle itself, and are copied from there.
 */
import { readFileSync } from 'node:fs';
import { type Identifier, type Node, parse, parseExpressionAt } from 'acorn';
import { full, simple } from 'acorn-walk';
import { BAIL } from '../../compiler/emit/module.ts';
import { meter, poll, TANK } from '../../runtime/budget.ts';
import { recipeOf } from '../../runtime/closures.ts';
import { UMathError } from '../../runtime/error.ts';
import { List } from '../../runtime/list.ts';
import { out } from '../../runtime/registers.ts';

const SYNTAX = { ecmaVersion: 'latest' } as const;

/** The bundler may rename a declaration, so each is found through the text of a function that returns it. */
const SINGLETONS: (() => unknown)[] = [() => out, () => meter, () => BAIL];

/** Nothing stops a standalone function but its host. */
function refill(): void {
  meter.fuel = TANK;
}

const listOf = (items: unknown[]): List => new List(items);

/** The names that an expression uses and declares nowhere. */
function freeNames(root: Node): string[] {
  const used: string[] = [];
  const declared = new Set<string>();
  const visitors = {
    Identifier: ({ name }: Identifier) => used.push(name),
    VariablePattern: ({ name }: Identifier) => declared.add(name),
  };

  simple(root, visitors);
  return used.filter((name) => !declared.has(name));
}

export class Serialiser {
  private readonly bundle = readFileSync(__filename, 'utf8');
  private readonly declarations = new Map<string, Node>();
  private readonly needed = new Set<Node>();

  constructor() {
    for (const node of parse(this.bundle, SYNTAX).body) {
      if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
        this.declarations.set(node.id.name, node);
      if (node.type !== 'VariableDeclaration') continue;
      for (const { id } of node.declarations) if (id.type === 'Identifier') this.declarations.set(id.name, node);
    }
  }

  /** An expression for a value. */
  write(value: unknown): string {
    if (typeof value === 'function') return this.writeFunction(value === poll ? refill : value);
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);

    const singleton = SINGLETONS.find((read) => read() === value);
    if (singleton) return this.copy(String(singleton).replace(/^.*=>\s*/, ''));
    if (value instanceof List) return `${this.write(listOf)}(${this.write(value.items)})`;
    if (Array.isArray(value)) return `[${value.map((item) => this.write(item)).join(', ')}]`;
    if ('journal' in value) return '{ value: null }';
    return `{ ${Object.entries(value)
      .map(([key, field]) => `${key}: ${this.write(field)}`)
      .join(', ')} }`;
  }

  /** The declarations that the expressions written so far depend on, in their original order. */
  preamble(): string[] {
    return [...this.needed].sort((a, b) => a.start - b.start).map(({ start, end }) => this.bundle.slice(start, end));
  }

  private writeFunction(kernel: object): string {
    const recipe = recipeOf(kernel);
    if (recipe)
      return `${this.write(recipe[0])}(${recipe
        .slice(1)
        .map((part) => this.write(part))
        .join(', ')})`;

    const { name } = kernel as { name: string };
    if (Math[name as keyof Math] === kernel) return `Math.${name}`;

    const text = String(kernel);
    const declaration = this.declarations.get(name);
    const isDeclared =
      declaration && this.bundle.slice(declaration.start, declaration.end).replace(/;$/, '').endsWith(text);
    if (isDeclared) return this.copy(name);

    // The text of a method lacks the keyword.
    return this.copy(text.startsWith(`${name}(`) && name !== '' ? `(function ${text})` : `(${text})`);
  }

  private copy(expression: string): string {
    const root = parseExpressionAt(expression, 0, SYNTAX);
    const captured = freeNames(root).find((name) => !this.declarations.has(name) && !(name in globalThis));
    if (captured)
      throw new UMathError('LIMIT', `A kernel cannot be written to a standalone module: it captures "${captured}".`);

    this.follow(root);
    return expression;
  }

  private follow(root: Node): void {
    full(root, (node) => {
      const declaration = node.type === 'Identifier' ? this.declarations.get(node.name) : undefined;
      if (!declaration || this.needed.has(declaration)) return;

      this.needed.add(declaration);
      this.follow(declaration);
    });
  }
}
