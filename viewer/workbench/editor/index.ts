/** The input window: CodeMirror, set up for one dialect at a time. */

import { closeBrackets, closeBracketsKeymap, closeCompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Text } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder, tooltips } from '@codemirror/view';
import type { Problem } from '../../../frontends/boundary.ts';
import type { DialectName, SymbolInfo } from '../../../frontends/index.ts';
import { DIALECTS } from '../dialects.ts';
import { assistance } from './completion.ts';
import { HIGHLIGHT_STYLE, keyOf, languageOf } from './grammars.ts';

/** How long after a dead key its accent may arrive. */
const ACCENT_MS = 150;

/** The word or the character at a problem's place. Columns count code points. */
function rangeOf(doc: Text, { line, column }: Problem): { from: number; to: number } {
  const { from: start, text } = doc.line(Math.min(line, doc.lines));
  const before = [...text].slice(0, column - 1).join('');
  const marked = /^[\p{L}\p{M}\d_.]+|^./u.exec(text.slice(before.length))?.[0] ?? '';

  return { from: start + before.length, to: start + before.length + marked.length };
}

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private dialect: DialectName = 'umath';
  private symbols: readonly SymbolInfo[] = [];
  /** The dialect and the names that the highlighting was made for. */
  private highlighted = '';
  private refusesAccent = false;

  constructor(parent: HTMLElement, text: string, onChange: () => void) {
    this.view = new EditorView({
      parent,
      doc: text,
      selection: { anchor: EditorState.create({ doc: text }).doc.length },
      extensions: [
        this.language.of([]),
        assistance(
          () => this.dialect,
          () => this.symbols,
        ),
        lineNumbers(),
        highlightSpecialChars(),
        history(),
        bracketMatching(),
        closeBrackets(),
        syntaxHighlighting(HIGHLIGHT_STYLE),
        tooltips({ parent: document.body }),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Input' }),
        EditorView.inputHandler.of((_view, _from, _to, typed) => this.refusesAccent && typed === '´'),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** One step of Undo brings the earlier text back. */
  replace(text: string): void {
    const insert = this.view.state.toText(text);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: insert.length },
      annotations: isolateHistory.of('full'),
      effects: EditorView.scrollIntoView(0),
    });
  }

  setDialect(dialect: DialectName, symbols: readonly SymbolInfo[]): void {
    const builtIns = symbols.filter(({ builtIn }) => builtIn).map(({ name }) => keyOf(dialect, name));
    const highlighted = [dialect, ...builtIns].join();
    this.dialect = dialect;
    this.symbols = symbols;
    if (highlighted === this.highlighted) return;

    const extensions = [languageOf(dialect, new Set(builtIns)), placeholder(DIALECTS[dialect].samples[0])];
    this.highlighted = highlighted;
    this.view.dispatch({ effects: this.language.reconfigure(extensions) });
  }

  /** Underlines the place of a problem, or nothing. */
  underline(problem: Problem | undefined): void {
    const { state } = this.view;
    const diagnostics: Diagnostic[] = problem?.line
      ? [{ ...rangeOf(state.doc, problem), severity: 'error', message: problem.message }]
      : [];
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  closePopups(): void {
    closeCompletion(this.view);
  }

  /** On a Mac, Option+E starts an accent, and a page cannot cancel that. Without the focus, the accent goes nowhere. */
  dropAccent(): void {
    if (!this.view.hasFocus) return;

    this.refusesAccent = true;
    this.view.contentDOM.blur();
    setTimeout(() => {
      this.refusesAccent = false;
      this.focus();
    }, ACCENT_MS);
  }

  focus(): void {
    this.view.focus();
  }
}
