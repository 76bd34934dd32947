/** The workbench's state, and the commands that menus, buttons and keys share. */

import type { DialectName } from '../../frontends/index.ts';
import { element } from '../element.ts';
import { DIALECTS, dialectOfFile, type Example } from './dialects.ts';
import { part } from './dom.ts';
import { Editor } from './editor/index.ts';
import type { Engine } from './engine/index.ts';
import type { Input, Outcome } from './engine/protocol.ts';
import { copyText, readFile, saveFile } from './files.ts';
import { Log } from './log/index.ts';
import { codeReport, keyReport, symbolReport } from './log/reports.ts';
import { showWelcome } from './log/welcome.ts';
import { Runner, type RunnerHost } from './runner.ts';
import { withAlt, withControl } from './shortcuts.ts';
import { Status } from './status.ts';
import { LOCAL } from './storage/record.ts';
import { fromFragment, toFragment } from './storage/share.ts';
import { changeState, readState, type Settings, type State } from './storage/state.ts';

/** How long typing must pause before the input is checked. */
const CHECK_MS = 400;

export class Workbench implements RunnerHost {
  readonly engine: Engine;
  readonly log = new Log();
  readonly status = new Status();
  readonly runner = new Runner(this);
  readonly editor: Editor;
  readonly settings: Settings;
  private dialect: DialectName;
  private fileStem = 'input';
  private lastRun: Input | undefined;
  private pendingCheck: ReturnType<typeof setTimeout> | undefined;
  /** A check that only underlines, so that it does not take a confirmation out of the status bar. */
  private silentCheck: ReturnType<typeof setTimeout> | undefined;
  /** True while a link's input is put in place. The reader's own stays stored until they change something. */
  private isShowingLink = false;

  constructor(engine: Engine) {
    const { input, dialect, ...settings } = readState(LOCAL);
    this.engine = engine;
    this.settings = settings;
    this.dialect = dialect;
    this.editor = new Editor(part('editor'), input, () => this.onInputChange());

    this.applySettings();
    this.applyDialect();
    this.checkSoon();
  }

  evaluate(): Promise<void> {
    const { text } = this.editor;
    this.editor.closePopups();
    if (text.trim() === '') {
      this.status.say('The input is empty. Type something, or choose from Examples.');
      return Promise.resolve();
    }

    this.cancelCheck();
    return this.runner.evaluate(text, this.dialect);
  }

  afterRun(input: Input, { problem, complaint }: Outcome): void {
    this.lastRun = input;
    if (this.isInWindow(input)) this.editor.underline(problem?.code === 'ABORTED' ? undefined : (problem ?? complaint));
    this.refreshSymbols();
  }

  clear(): void {
    this.recall('', this.dialect);
    this.fileStem = 'input';
    this.status.say(`Cleared. ${withControl('Z')} brings the input back.`);
  }

  recall(text: string, dialect: DialectName): void {
    this.setDialect(dialect);
    this.editor.replace(text);
    this.focus();
  }

  /** On a touch screen the focus would raise the keyboard over the results. */
  focus(): void {
    if (!matchMedia('(pointer: coarse)').matches) this.editor.focus();
  }

  setDialect(dialect: DialectName): void {
    if (dialect === this.dialect) return;

    this.dialect = dialect;
    this.applyDialect();
    this.onInputChange();
  }

  changeSettings(changes: Partial<Settings>): void {
    Object.assign(this.settings, changes);
    this.applySettings();
    this.store(changes);
    if (changes.keyboard) this.checkSoon();
  }

  loadExample({ fileName, title, dialect, text }: Example): void {
    if (dialect === 'joss') this.changeSettings({ keyboard: 'joss' });
    this.load(text, dialect, fileName);
    this.status.say(`Loaded ${title}. Evaluate (${withAlt('E')}) runs it.`);
  }

  async open(file: File): Promise<void> {
    const text = await readFile(file);
    if (typeof text !== 'string') return this.status.warn(text.refusal);

    this.load(text, dialectOfFile(file.name) ?? this.dialect, file.name);
    this.status.say(`Opened ${file.name}.`);
  }

  save(): void {
    const name = this.fileStem + DIALECTS[this.dialect].extension;
    saveFile(name, 'application/octet-stream', [this.editor.text]);
    this.confirm(`Saved the input as ${name}.`);
  }

  async share(): Promise<void> {
    const fragment = toFragment({ input: this.editor.text, dialect: this.dialect, keyboard: this.settings.keyboard });
    history.replaceState(null, '', fragment);

    const isCopied = await copyText(location.href);
    this.confirm(`The link to this input is ${isCopied ? 'copied, and ' : ''}in the address bar.`);
  }

  /** Shows the input of the share link in the address, if there is one. It never runs it. */
  followLink(): void {
    const shared = fromFragment(location.hash);
    if (!shared) return;
    if ('refusal' in shared) {
      this.status.warn(shared.refusal);
      return;
    }

    const { text } = this.editor;
    this.isShowingLink = true;
    this.settings.keyboard = shared.keyboard ?? this.settings.keyboard;
    this.recall(shared.input, shared.dialect);
    this.isShowingLink = false;

    const undo = text === '' || text === shared.input ? '' : ` ${withControl('Z')} brings yours back.`;
    this.status.say(`This input came from a link, and has not been run.${undo}`);
  }

  async viewSymbols(): Promise<void> {
    const { dialect } = this;
    const symbols = await this.engine.symbols(this.runner.inputOf('', dialect));
    this.print(`Symbols of the ${DIALECTS[dialect].label} dialect`, symbolReport(symbols));
  }

  /** Shows what the last evaluation compiled. An input that has changed since is evaluated first. */
  async viewCode(): Promise<void> {
    if (!this.lastRun || !this.isInWindow(this.lastRun)) await this.evaluate();

    const listings = await this.engine.listings();
    if (listings.length > 0) this.print('Generated code', codeReport(listings));
    else this.print('Generated code', element('p', { class: 'report note' }, 'The last input compiled no new code.'));
  }

  viewKeys(): void {
    this.print('Keys', keyReport());
  }

  clearOutput(): void {
    this.runner.stop();
    this.log.clear();
  }

  forgetDefinitions(): void {
    this.shutDown();
    this.refreshSymbols();
    this.status.say('All variables and definitions are forgotten.');
  }

  /** Ends the worker and whatever it is doing. */
  shutDown(): void {
    this.cancelCheck();
    this.runner.reset();
    this.engine.reset();
    this.lastRun = undefined;
  }

  private print(title: string, report: HTMLElement): void {
    this.log.begin([element('h2', {}, title)], true).add(report);
  }

  private load(text: string, dialect: DialectName, fileName: string): void {
    this.recall(text, dialect);
    this.fileStem = fileName.replace(/^.*\/|\.[^.]*$/g, '') || 'input';
  }

  private isInWindow({ text, dialect }: Input): boolean {
    return dialect === this.dialect && text === this.editor.text;
  }

  private onInputChange(): void {
    this.checkSoon();
    if (this.isShowingLink) return;

    if (fromFragment(location.hash)) history.replaceState(null, '', location.href.split('#')[0]);
    this.store({ input: this.editor.text, dialect: this.dialect, keyboard: this.settings.keyboard });
  }

  private store(changes: Partial<State>): void {
    const isStored = changeState(LOCAL, changes);
    const warning = isStored ? '' : 'The browser cannot keep this input. Use File > Save.';
    if (part('unsaved').textContent !== warning) part('unsaved').textContent = warning;
  }

  private confirm(text: string): void {
    this.silentCheck = this.pendingCheck;
    this.status.say(text);
  }

  private checkSoon(): void {
    this.cancelCheck();
    const check = setTimeout(async () => {
      const found = await this.engine.check(this.runner.inputOf(this.editor.text, this.dialect));
      if (this.pendingCheck !== check) return;

      // An input that is merely unfinished is not yet wrong.
      const problem = found?.incomplete ? undefined : found;
      this.editor.underline(problem);
      if (this.silentCheck !== check) this.status.showSyntax(problem);
    }, CHECK_MS);
    this.pendingCheck = check;
  }

  private cancelCheck(): void {
    clearTimeout(this.pendingCheck);
    this.pendingCheck = undefined;
  }

  private applySettings(): void {
    const { theme, fontSize } = this.settings;
    document.documentElement.dataset.theme = theme;
    document.documentElement.style.setProperty('--code-size', `${fontSize}px`);
    this.log.setTheme(theme);
  }

  private applyDialect(): void {
    const { dialect } = this;
    part<HTMLSelectElement>('dialect').value = dialect;
    this.editor.setDialect(dialect, []);
    this.refreshSymbols();

    showWelcome(dialect, (sample) => {
      this.recall(sample, dialect);
      this.evaluate();
    });
  }

  private async refreshSymbols(): Promise<void> {
    const { dialect } = this;
    if (part('workbench').hidden) return;

    const symbols = await this.engine.symbols(this.runner.inputOf('', dialect));
    if (dialect === this.dialect) this.editor.setDialect(dialect, symbols);
  }
}
