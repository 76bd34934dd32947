/**
 * A calculator's variables and functions. A variable's cell holds what has been assigned or bound to it. While that
 * is null, the name stands for its content: its definition, or what the host's store holds.
 */
import { spend } from '../../runtime/budget.ts';
import { assign, type Cell, createCell } from '../../runtime/cell.ts';
import { UMathError } from '../../runtime/error.ts';
import { type Real, sharpened } from '../../runtime/rational/index.ts';
import type { Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import { type Content, loadContent, NONE, type Reading, whyNoVariable } from './content.ts';
import type { Surroundings } from './names.ts';
import type { ExactOptions, FileStore, StoreChange } from './public.ts';
import { Savepoints } from './savepoints.ts';
import { DEFAULTS, type Settings } from './settings.ts';
import { valueText } from './stored-text.ts';
import type { Formula, Name } from './tree.ts';

export interface Variable {
  readonly key: string;
  /** As first written. A function's ends in `()`. */
  readonly name: string;
  /** Undefined for a variable of the environment. */
  readonly folder: string | undefined;
  readonly cell: Cell;
  /** Undefined until the store has been asked. */
  content: Content | undefined;
  /** Whether the calculator made the content, and not a store. */
  own: boolean;
  /** Whether compiled code, or what is known of other definitions, depends on the content. */
  linked: boolean;
  /** Whether the running line has assigned it. */
  touched: boolean;
}

const NO_STORE: FileStore = { read: () => undefined };

export class Variables implements Surroundings {
  readonly journal = new Savepoints();
  /** Those of the running line. */
  settings: Settings = DEFAULTS;
  private readonly all = new Map<string, Variable>();
  private readonly stores: { readonly environment: FileStore; readonly files: FileStore };
  private readonly reading: Reading;
  private readonly forgetCode: () => void;
  private nextPosition = 0;
  /** How many names were left when the unused ones were last dropped. */
  private kept = 0;

  private touched: Variable[] = [];
  /** What the open input has changed, marked `$`, and read from a store. */
  private readonly changed = new Set<Variable>();
  private readonly temporary = new Set<Variable>();
  private readonly consulted = new Set<Variable>();
  private readonly folders = new Map<string, string | undefined>();

  /** `forgetCode` is called when compiled functions no longer mean what their definitions do. */
  constructor(options: ExactOptions, nesting: number, forgetCode: () => void) {
    this.stores = { environment: options.environment ?? NO_STORE, files: options.files ?? NO_STORE };
    this.reading = {
      source: (text) => this.source(text),
      isFolder: (path) => this.isFolder(path, this.settings),
      nesting,
    };
    this.forgetCode = forgetCode;
  }

  /** Gives a text positions of its own, by which an error in it is found later. */
  source(text: string): Source {
    const start = this.nextPosition;
    this.nextPosition += text.length + 1;
    return { text, start };
  }

  values(): Iterable<Variable> {
    return this.all.values();
  }

  private findFolder(path: string, from: string): string | undefined {
    const { files } = this.stores;
    if (!files.findFolder) return path === '.' || path === './' ? from : undefined;

    const key = `${from}\n${path}`;
    if (!this.folders.has(key)) this.folders.set(key, files.findFolder(path, from));
    return this.folders.get(key);
  }

  /** The folder of `/F`, or the current one. */
  homeFolder({ folder = '.' }: Settings): string {
    const found = this.findFolder(folder, '') ?? this.findFolder(folder.replace(/\\/g, '/'), '');
    if (found !== undefined) return found;

    const hint = this.stores.files === NO_STORE ? ' This calculator has no access to files.' : '';
    throw new UMathError('IO', `There is no folder ${JSON.stringify(folder)}.${hint}`);
  }

  isFolder(path: string, settings: Settings): boolean {
    return this.findFolder(path, this.homeFolder(settings)) !== undefined;
  }

  isVariable(name: string, settings: Settings): boolean {
    const variable = this.all.get(keyOf(name, settings.folder === undefined ? undefined : this.homeFolder(settings)));
    return variable !== undefined && (variable.cell.value !== null || (variable.own && variable.content !== NONE));
  }

  isFunction(name: string, settings: Settings): boolean {
    const folder = settings.folder === undefined ? undefined : this.homeFolder(settings);
    return this.contentOf(this.named(`${name}()`, folder)).kind !== 'none';
  }

  find({ name, path, at }: Name, isFunction = false): Variable {
    const home = path === undefined && this.settings.folder === undefined ? undefined : this.homeFolder(this.settings);
    const folder = path ? this.findFolder(path, home as string) : home;
    if (path && folder === undefined) throw new UMathError('IO', `There is no folder ${JSON.stringify(path)}.`, at);
    return this.named(isFunction ? `${name}()` : name, folder);
  }

  private named(name: string, folder: string | undefined): Variable {
    const key = keyOf(name, folder);
    let variable = this.all.get(key);
    if (!variable) {
      const cell = createCell(name, this.journal);
      variable = { key, name, folder, cell, content: undefined, own: false, linked: false, touched: false };
      this.all.set(key, variable);
      this.consulted.add(variable);
    }
    return variable;
  }

  private storeOf({ folder }: Variable): FileStore {
    return folder === undefined ? this.stores.environment : this.stores.files;
  }

  contentOf(variable: Variable): Content {
    if (variable.content) return variable.content;

    spend(50);
    if (this.storeOf(variable) !== NO_STORE) this.consulted.add(variable);
    variable.content = loadContent(variable, this.storeOf(variable), this.reading);
    return variable.content;
  }

  /** The definition that a name stands for while its cell is empty. The caller now depends on it. */
  formulaOf(variable: Variable): Formula | undefined {
    const content = this.contentOf(variable);
    variable.linked = true;
    return content.kind === 'formula' ? content.formula : undefined;
  }

  readonly noteAssigned = (variable: Variable): void => {
    if (variable.touched) return;
    variable.touched = true;
    this.touched.push(variable);
  };

  readonly markTemporary = (variable: Variable): void => {
    this.checkReplaceable(variable, 'deleted');
    this.temporary.add(variable);
  };

  define(variable: Variable, formula: Formula): void {
    this.change(variable, { kind: 'formula', formula, marked: true });
    assign(variable.cell, null);
  }

  /** Ends a line. A variable that is still assigned has lost its definition, and has the digits that were asked for. */
  settleAssignments(): void {
    for (const variable of this.touched) {
      if (variable.cell.value === null) continue;
      assign(variable.cell, sharpened(variable.cell.value as Real));
      this.change(variable, NONE);
    }
    this.forgetTouched();
  }

  private forgetTouched(): void {
    for (const variable of this.touched) variable.touched = false;
    this.touched = [];
  }

  private checkReplaceable(variable: Variable, fate: string): void {
    if (variable.folder === undefined) return;

    const reason = whyNoVariable(this.contentOf(variable));
    if (reason === undefined) return;
    throw new UMathError(
      'IO',
      `The file ${shortened(variable.name)} is not a variable, so it is not ${fate}. ${reason}`,
    );
  }

  private change(variable: Variable, content: Content): void {
    this.checkReplaceable(variable, 'overwritten');
    const { content: before, own } = variable;
    const wasChanged = this.changed.has(variable);
    this.setContent(variable, content, true);
    this.changed.add(variable);

    this.journal.onRollback(() => {
      this.setContent(variable, before, own);
      if (!wasChanged) this.changed.delete(variable);
    });
  }

  private setContent(variable: Variable, content: Content | undefined, own: boolean): void {
    if (variable.linked && variable.content !== content) this.unlink(variable);
    variable.content = content;
    variable.own = own;
  }

  private unlink(variable: Variable): void {
    variable.linked = false;
    this.forgetCode();
  }

  /** Ends an input that succeeded: the stores get its changes, and what it marked `$` is deleted. */
  commit(): void {
    for (const variable of this.temporary) {
      this.change(variable, NONE);
      assign(variable.cell, null);
    }

    if (this.changed.size > 0) this.store();
    this.journal.commit();
    this.close();
  }

  private store(): void {
    for (const [store, isFile] of [
      [this.stores.environment, false],
      [this.stores.files, true],
    ] as const) {
      const mine = store.write ? [...this.changed].filter(({ folder }) => (folder !== undefined) === isFile) : [];
      if (mine.length > 0) store.write?.(mine.map(changeOf));
    }
    for (const variable of this.changed) if (this.storeOf(variable).write) variable.cell.value = null;
  }

  rollback(): void {
    this.journal.rollback();
    this.close();
  }

  /** A store may change between inputs, so nothing that came from one, or went to one, is kept. */
  private close(): void {
    for (const variable of this.changed) this.consulted.add(variable);
    for (const variable of this.consulted) {
      const store = this.storeOf(variable);
      if (store !== NO_STORE && (store.write || !variable.own)) this.setContent(variable, undefined, false);
    }
    for (const set of [this.changed, this.temporary, this.consulted, this.folders]) if (set.size > 0) set.clear();
    this.forgetTouched();
    this.dropUnused();
  }

  /** Names that were only mentioned must not pile up. Compiled code may hold their cells, so it goes with them. */
  private dropUnused(): void {
    if (this.all.size < 2 * this.kept + 1000) return;

    for (const variable of this.all.values()) {
      const { key, own, cell, content } = variable;
      const hidesStore = own && this.storeOf(variable) !== NO_STORE;
      if (cell.value === null && content?.kind !== 'formula' && !hidesStore) this.all.delete(key);
    }
    this.kept = this.all.size;
    this.forgetCode();
  }
}

function keyOf(name: string, folder: string | undefined): string {
  return folder === undefined ? name.toLowerCase() : `${folder}\n${name.toLowerCase()}`;
}

function changeOf({ name, folder = '', cell, content }: Variable): StoreChange {
  const definition = content?.kind === 'formula' ? content.formula.text : undefined;
  return { name, folder, text: cell.value === null ? definition : valueText(cell.value as Real) };
}
