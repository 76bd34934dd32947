/**
 * In: a function in a small part of JavaScript, as ESTree. Out: the same in WebAssembly, on the arrays of one memory.
 *
 * That part is variables, typed arrays, `if`, loops, labels, the operators of operations.ts, and calls of functions that
 * are inlined or imported. Anything else is refused. A variable that is declared with an integer stays one.
 *
 * The translation does what its source does, provided that such a variable never passes 32 bits, that a double
 * is whole and below 2^51 where it is used as an integer, that no index is outside its array, and that `&&` and `||`
 * join truths. None of that is checked.
 */
import type { BlockStatement, Expression, ForStatement, Function as Lambda, Node, Statement } from 'estree';
import { codeOf, F64, HEADER, I32, leb, type Routine, section, sized, typeOf } from '../../runtime/wasm.ts';
import * as js from '../emit/syntax.ts';
import { Code, NOTHING, nameOf, refuse, type Scope } from './code.ts';
import { Expressions, type Form, TYPES } from './expressions.ts';
import { OP } from './operations.ts';

export interface Translation extends Routine {
  /** Each takes so many doubles, and returns one. */
  readonly imports: ReadonlyMap<string, number>;
}

export class Translator {
  private readonly code = new Code();
  private readonly globals: Scope;
  private readonly expressions: Expressions;
  private parameters = 0;
  /** The form in which the innermost function returns its result. */
  private form: Form = 'integer';

  constructor(globals: Scope) {
    this.globals = globals;
    this.expressions = new Expressions(this.code, new Map(globals), this.inline.bind(this));
  }

  /** All parameters are integers, and come before any other variable. */
  addParameter(name: string): void {
    const local = this.code.local(I32);
    this.expressions.scope.set(name, { kind: 'variable', local, isInteger: true });
    this.parameters++;
  }

  /** Gives the array of that name its type and its address. */
  addArray(name: string, type: string, address: Expression): void {
    const known = js.numberIn(address);
    const base = known === undefined ? this.expressions.declare(address).local : undefined;
    this.expressions.scope.set(name, { kind: 'array', type, address: known ?? 0, base });
  }

  addVariable(name: string, value: Expression): void {
    this.expressions.scope.set(name, this.expressions.declare(value));
  }

  /** The function returns an integer, which is 0 if the source returns nothing. A `throw` returns what is thrown. */
  finish(body: Statement): Translation {
    const { code, parameters } = this;
    this.body(body, 'integer');

    const locals = code.locals.splice(parameters);
    return { parameters: code.locals, results: [I32], locals, body: code.bytes, imports: code.imports };
  }

  private body(body: Statement, form: Form): void {
    const outer = this.form;
    this.form = form;
    this.code.nest(OP.block, TYPES[form], ['return'], () => {
      this.statement(body);
      this.expressions.write(js.number(0), form);
    });
    this.form = outer;
  }

  private within(scope: Scope, write: () => void): void {
    const outer = this.expressions.scope;
    this.expressions.scope = scope;
    write();
    this.expressions.scope = outer;
  }

  private inline({ params, body }: Lambda, operands: readonly Node[], form: Form): void {
    const scope = new Map(this.globals);

    for (const [at, parameter] of params.entries()) {
      const given = this.expressions.scope.get(nameOf(operands[at]));
      scope.set(nameOf(parameter), given?.kind === 'array' ? given : this.expressions.declare(operands[at]));
    }
    this.within(scope, () => this.body(body as BlockStatement, form));
  }

  private statement(node: Statement | Expression, label?: string): void {
    const { code, expressions } = this;

    switch (node.type) {
      case 'BlockStatement':
        this.within(new Map(expressions.scope), () => {
          for (const statement of node.body) this.statement(statement);
        });
        break;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          expressions.scope.set(nameOf(id) || refuse(id.type), expressions.declare(init));
        }
        break;
      case 'IfStatement': {
        const arms = node.alternate ? [node.consequent, node.alternate] : [node.consequent];
        expressions.choose(node.test, 'effect', ...arms.map((arm) => () => this.statement(arm)));
        break;
      }
      case 'LabeledStatement':
        code.nest(OP.block, NOTHING, [`break ${node.label.name}`], () => this.statement(node.body, node.label.name));
        break;
      case 'WhileStatement':
      case 'ForStatement':
        this.within(new Map(expressions.scope), () => this.loop(node, label));
        break;
      case 'BreakStatement':
      case 'ContinueStatement':
        code.jump(`${node.type === 'BreakStatement' ? 'break' : 'continue'} ${node.label?.name ?? ''}`);
        break;
      case 'ReturnStatement':
        if (node.argument) expressions.write(node.argument, this.form);
        code.jump('return');
        break;
      case 'ThrowStatement':
        expressions.write(node.argument, 'integer');
        code.write(OP.return);
        break;
      default:
        expressions.write(node.type === 'ExpressionStatement' ? node.expression : node, 'effect');
    }
  }

  /** With the test at the end, a round takes one jump. */
  private loop({ init, test, update, body }: Omit<ForStatement, 'type'>, label: string | undefined): void {
    const { code, expressions } = this;
    if (init) this.statement(init);

    code.nest(OP.block, NOTHING, ['break '], () => {
      expressions.jumpIf(test ?? js.TRUE, false, 'break ');
      code.nest(OP.loop, NOTHING, ['again'], () => {
        code.nest(OP.block, NOTHING, ['continue ', `continue ${label}`], () => this.statement(body));
        if (update) this.statement(update);
        expressions.jumpIf(test ?? js.TRUE, true, 'again');
      });
    });
  }
}

/**
 * A module that exports these functions, and imports `memory` from `host`. If it has one function only, that may have
 * imports too, which also come from `host`.
 */
export function moduleOfAll(functions: ReadonlyMap<string, Translation>): Uint8Array<ArrayBuffer> {
  const own = [...functions.values()];
  const imports = [...own[0].imports];
  const text = (name: string): number[] => sized([...name].map((letter) => letter.charCodeAt(0)));
  const imported = (name: string, ...what: number[]): number[] => [...text('host'), ...text(name), ...what];
  const signatures = imports.map(([, arity]) => ({ parameters: new Array(arity).fill(F64), results: [F64] }));

  return Uint8Array.from(
    HEADER.concat(
      section(1, ...[...signatures, ...own].map(typeOf)),
      section(2, imported('memory', 2, 0, 0), ...imports.map(([name], index) => imported(name, 0, ...leb(index)))),
      section(3, ...own.map((_, index) => leb(imports.length + index))),
      section(7, ...[...functions.keys()].map((name, index) => [...text(name), 0, ...leb(imports.length + index)])),
      section(10, ...own.map(codeOf)),
    ),
  );
}
