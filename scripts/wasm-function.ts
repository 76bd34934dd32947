/**
 * Translates a function in a small part of JavaScript to WebAssembly: variables, typed arrays, `if`, `for`, `while`, the
 * operators of wasm-operations.ts, and the program's constants and functions, which are inlined. Anything else fails.
 *
 * A variable has the type of its first value, a 32-bit integer or a double, and a truth is an integer. The translation
 * does what the source does as long as no integer overflows and no index is outside its array. Neither is checked.
 */
import type { CallExpression, Expression, FunctionDeclaration, Identifier, Node, Statement } from 'estree';
import { double } from '../compiler/native/instructions.ts';
import { F64, I32, leb } from '../runtime/wasm.ts';
import { ARITHMETIC, COMPARISONS, ELEMENTS, type Element, NOTHING, OP } from './wasm-operations.ts';

/** Instructions that leave one value of that type, or `NOTHING`. */
export interface Code {
  readonly type: number;
  readonly bytes: number[];
  /** Its value, if it is a constant integer. */
  readonly known?: number;
}

/** A variable's local, or those with an array's address and length. */
export type Binding = { type: number; local: number } | { kind: string; start: number; length: number };
export type Scope = Map<string, Binding>;

/** What an assignment changes: `setUp` runs once, before the rest. */
interface Place {
  readonly setUp: number[];
  readonly read: Code;
  write(value: Code): number[];
}

const integer = (known: number): Code => ({ type: I32, bytes: [OP.integer, ...leb(known)], known });
const get = (local: number, type = I32): Code => ({ type, bytes: [OP.get, ...leb(local)] });
const set = (local: number, { bytes }: Code): number[] => [...bytes, OP.set, ...leb(local)];
const effect = (bytes: number[]): Code => ({ type: NOTHING, bytes });
const dropped = ({ type, bytes }: Code): number[] => (type === NOTHING ? bytes : [...bytes, OP.drop]);

function refuse(what: string): never {
  throw new Error(`${what} cannot be translated to WebAssembly.`);
}

function as(type: number, code: Code): Code {
  if (code.type === type) return code;
  return type === F64 && code.type === I32 ? { type, bytes: [...code.bytes, OP.toDouble] } : refuse('A change of type');
}

function operate(operator: string, ...operands: Code[]): Code {
  const [integers, doubles] = COMPARISONS[operator] ?? ARITHMETIC[operator] ?? refuse(operator);
  const type = integers !== undefined && operands.every((operand) => operand.type === I32) ? I32 : F64;
  const instruction = (type === I32 ? integers : doubles) ?? refuse(`${operator} on doubles`);
  const bytes = [...operands.flatMap((operand) => as(type, operand).bytes), instruction];

  const [a, b] = operands.map(({ known }) => known);
  if (operator === '*' && a !== undefined && b !== undefined) return integer(a * b);
  return { type: operator in COMPARISONS ? I32 : type, bytes };
}

function choose(test: Code, yes: Code, no: Code): Code {
  const type = no.type === F64 ? F64 : yes.type;
  const arms = [...as(type, yes).bytes, OP.else, ...as(type, no).bytes];
  return { type, bytes: [...as(I32, test).bytes, OP.if, type, ...arms, OP.end] };
}

export class Translator {
  /** The types of the parameters and then of the other locals. */
  readonly locals: number[] = [];
  private readonly globals: ReadonlyMap<string, FunctionDeclaration | Expression>;
  /** What leaves each open block, innermost first. */
  private readonly exits: string[] = [];
  private resultType = NOTHING;

  constructor(globals: ReadonlyMap<string, FunctionDeclaration | Expression>) {
    this.globals = globals;
  }

  local(type: number): number {
    return this.locals.push(type) - 1;
  }

  /** The body of a function whose parameters are in the scope. */
  body({ body }: FunctionDeclaration, scope: Scope): Code {
    const outer = this.resultType;
    this.resultType = NOTHING;
    const bytes = this.inside('return', () => this.statement(body, scope));
    const type = this.resultType;
    this.resultType = outer;
    return { type, bytes: [OP.block, type, ...bytes, OP.end] };
  }

  private inside<T>(exit: string, translate: () => T): T {
    this.exits.unshift(exit);
    const translation = translate();
    this.exits.shift();
    return translation;
  }

  private jump(exit: string, instruction: number = OP.br): number[] {
    return [instruction, ...leb(this.exits.indexOf(exit))];
  }

  private statement(node: Statement | Expression, scope: Scope): number[] {
    switch (node.type) {
      case 'BlockStatement': {
        const inner = new Map(scope);
        return node.body.flatMap((statement) => this.statement(statement, inner));
      }
      case 'VariableDeclaration':
        return node.declarations.flatMap(({ id, init }) => this.declare(id, this.value(init ?? id, scope), scope));
      case 'ExpressionStatement':
        return dropped(this.value(node.expression, scope));
      case 'IfStatement': {
        const arm = (body?: Statement | null): Code =>
          effect(body ? this.inside('', () => this.statement(body, scope)) : []);
        return choose(this.value(node.test, scope), arm(node.consequent), arm(node.alternate)).bytes;
      }
      case 'WhileStatement':
        return this.statement({ ...node, type: 'ForStatement' }, scope);
      case 'ForStatement': {
        const inner = new Map(scope);
        const start = node.init ? this.statement(node.init, inner) : [];
        const test = (): number[] => as(I32, this.value(node.test ?? node, inner)).bytes;

        // With the test at the end, a round takes one jump.
        const round = (): number[] => [
          ...[OP.block, NOTHING, ...this.inside('continue', () => this.statement(node.body, inner)), OP.end],
          ...(node.update ? this.statement(node.update, inner) : []),
          ...test(),
          ...this.jump('again', OP.brIf),
        ];
        const rounds = this.inside('break', () => this.inside('again', round));
        return [...start, ...test(), OP.if, NOTHING, OP.loop, NOTHING, ...rounds, OP.end, OP.end];
      }
      case 'BreakStatement':
      case 'ContinueStatement':
        return node.label ? refuse('A label') : this.jump(node.type === 'BreakStatement' ? 'break' : 'continue');
      case 'ReturnStatement': {
        const { type, bytes } = node.argument ? this.value(node.argument, scope) : effect([]);
        this.resultType = type;
        return [...bytes, ...this.jump('return')];
      }
      default:
        return dropped(this.value(node, scope));
    }
  }

  private declare(name: Node, value: Code, scope: Scope): number[] {
    const local = this.local(value.type);
    scope.set(name.type === 'Identifier' ? name.name : refuse(name.type), { type: value.type, local });
    return set(local, value);
  }

  private value(node: Node, scope: Scope): Code {
    const value = (inner: Node): Code => this.value(inner, scope);
    const arm = (inner: Node): Code => this.inside('', () => value(inner));

    switch (node.type) {
      case 'Literal': {
        const number = typeof node.value === 'string' ? refuse('A string') : Number(node.value);
        return number === (number | 0) ? integer(number) : { type: F64, bytes: [OP.double, ...double(number)] };
      }
      case 'Identifier':
        if (scope.has(node.name)) return this.place(node, scope).read;
        return this.value(this.globals.get(node.name) ?? refuse(node.name), new Map());
      case 'MemberExpression':
        if (node.computed) return this.load(node.object, node.property, scope);
        if ((node.property as Identifier).name !== 'length') refuse('A property');
        return get(this.array(node.object, scope).length);
      case 'UnaryExpression':
        if (node.operator === '+') return value(node.argument);
        if (node.operator === '~') return operate('^', value(node.argument), integer(-1));
        if (node.operator !== '!') refuse(`A unary ${node.operator}`);
        return { type: I32, bytes: [...as(I32, value(node.argument)).bytes, OP.isZero] };
      case 'BinaryExpression':
        return operate(node.operator, value(node.left), value(node.right));
      case 'LogicalExpression':
        if (node.operator === '&&') return choose(value(node.left), arm(node.right), integer(0));
        return choose(value(node.left), integer(1), arm(node.right));
      case 'ConditionalExpression':
        return choose(value(node.test), arm(node.consequent), arm(node.alternate));
      case 'SequenceExpression':
        return effect(node.expressions.map(value).flatMap(dropped));
      case 'AssignmentExpression': {
        const { setUp, read, write } = this.place(node.left, scope);
        const operator = node.operator.slice(0, -1);
        return effect([...setUp, ...write(operator ? operate(operator, read, value(node.right)) : value(node.right))]);
      }
      case 'UpdateExpression': {
        const { setUp, read, write } = this.place(node.argument, scope);
        const change = write(operate(node.operator[0], read, integer(1)));
        return {
          ...read,
          bytes: node.prefix ? [...setUp, ...change, ...read.bytes] : [...setUp, ...read.bytes, ...change],
        };
      }
      case 'CallExpression':
        return this.call(node, scope);
      default:
        return refuse(node.type);
    }
  }

  private call({ callee, arguments: operands }: CallExpression, scope: Scope): Code {
    if (callee.type === 'Identifier') return this.inline(callee.name, operands, scope);
    if (callee.type !== 'MemberExpression') return refuse(callee.type);

    const [object, method] = [callee.object, callee.property].map((part) => (part as Identifier).name);
    if (method.startsWith('get')) return this.load(callee.object, operands[0], scope, method);
    if (method.startsWith('set')) {
      const { setUp, write } = this.element(callee.object, operands[0], scope, method);
      return effect([...setUp, ...write(this.value(operands[1], scope))]);
    }

    const values = operands.map((operand) => this.value(operand, scope));
    if (!['min', 'max'].includes(method) || values.some(({ type }) => type === F64)) {
      return operate(`${object}.${method}`, ...values);
    }

    const locals = values.map(() => this.local(I32));
    const [a, b] = locals.map((local) => get(local));
    const extreme = choose(operate(method === 'min' ? '<' : '>', a, b), a, b);
    return { type: I32, bytes: [...values.flatMap((value, at) => set(locals[at], value)), ...extreme.bytes] };
  }

  private inline(name: string, operands: readonly Node[], scope: Scope): Code {
    const callee = this.globals.get(name);
    if (callee?.type !== 'FunctionDeclaration') return refuse(`A call of ${name}`);

    const inner: Scope = new Map();
    const passing = callee.params.flatMap((parameter, at) => {
      const binding = scope.get((operands[at] as Identifier).name);
      if (!binding || 'local' in binding) return this.declare(parameter, this.value(operands[at], scope), inner);
      inner.set((parameter as Identifier).name, binding);
      return [];
    });
    const { type, bytes } = this.body(callee, inner);
    return { type, bytes: [...passing, ...bytes] };
  }

  private array(node: Node, scope: Scope): Extract<Binding, { kind: string }> {
    const binding = scope.get((node as Identifier).name);
    return binding && 'kind' in binding ? binding : refuse('An array that is no parameter');
  }

  private place(node: Node, scope: Scope): Place {
    if (node.type === 'MemberExpression') return this.element(node.object, node.property, scope);

    const binding = scope.get((node as Identifier).name);
    if (!binding || 'kind' in binding) return refuse(`This use of ${(node as Identifier).name}`);
    const { local, type } = binding;
    return { setUp: [], read: get(local, type), write: (value) => set(local, as(type, value)) };
  }

  private load(array: Node, index: Node, scope: Scope, method?: string): Code {
    const { setUp, read } = this.element(array, index, scope, method);
    return { ...read, bytes: [...setUp, ...read.bytes] };
  }

  /** A constant that is added to the index goes into the instruction. */
  private element(array: Node, index: Node, scope: Scope, method?: string): Place {
    const { kind, start } = this.array(array, scope);
    const { type, shift, load, store, widen, narrow }: Element = ELEMENTS[method ?? kind] ?? refuse(method ?? kind);
    const isSum = index.type === 'BinaryExpression' && index.operator === '+';
    const added = isSum ? this.value(index.right, scope).known : undefined;
    const rest = this.value(isSum && added !== undefined ? index.left : index, scope);

    const address = this.local(I32);
    const where = [0, ...leb((added ?? 0) << shift)];
    return {
      setUp: set(address, operate('+', get(start), operate('<<', rest, integer(shift)))),
      read: { type, bytes: [...get(address).bytes, load, ...where, ...(widen ? [widen] : [])] },
      write: (value) => [...get(address).bytes, ...as(type, value).bytes, ...(narrow ? [narrow] : []), store, ...where],
    };
  }
}
