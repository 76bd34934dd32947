/** Completion, and help under the pointer. Both come from the calculator's list of symbols. */

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  completionKeymap,
  selectedCompletion,
  snippet,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { type EditorState, type Extension, Prec } from '@codemirror/state';
import { type EditorView, hoverTooltip, keymap } from '@codemirror/view';
import type { DialectName, SymbolInfo } from '../../../frontends/index.ts';
import { element } from '../../element.ts';
import { keyOf } from './grammars.ts';

const WORD_BEFORE = /\p{L}[\p{L}\p{M}\d_]*$/u;
/** How far on each side of the cursor the input's own names are sought. */
const REACH = 20_000;

function helpFor({ usage, help }: SymbolInfo): HTMLElement {
  return element('div', { class: 'symbol-help' }, element('code', {}, usage.join('\n')), element('p', {}, help));
}

function isProse(state: EditorState, position: number): boolean {
  return /comment|string/i.test(syntaxTree(state).resolveInner(position, -1).name);
}

function completionOf(symbol: SymbolInfo): Completion {
  const { name, kind, usage } = symbol;
  const completion: Completion = { label: name, type: kind, info: () => helpFor(symbol) };
  const brackets = { '[': '[]', '(': '()' }[usage[0]?.[name.length]];
  if (kind !== 'function' || !brackets) return completion;

  const withBrackets = snippet(`${name}${brackets[0]}#{}${brackets[1]}`);
  const apply: Completion['apply'] = (view, chosen, from, to) =>
    withBrackets(view, chosen, from, view.state.sliceDoc(to, to + 2) === brackets ? to + 2 : to);

  return { ...completion, apply, detail: usage[0].slice(name.length) };
}

/** The names that the input uses elsewhere, which the calculator may not have met yet. */
function namesNear(state: EditorState, position: number): Set<string> {
  const names = new Set<string>();
  syntaxTree(state).iterate({
    from: position - REACH,
    to: position + REACH,
    enter({ name, from, to }) {
      if (name === 'variableName' && to !== position) names.add(state.sliceDoc(from, to));
    },
  });
  return names;
}

function complete(context: CompletionContext, symbols: readonly SymbolInfo[]): CompletionResult | null {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(WORD_BEFORE)?.text ?? '';
  if (isProse(state, pos) || (typed.length < 2 && !explicit)) return null;

  const fits = (name: string): boolean => name.toLowerCase().startsWith(typed.toLowerCase());
  const known = symbols.filter(({ name }) => fits(name));
  const others = [...namesNear(state, pos)].filter((name) => fits(name) && !known.some((one) => one.name === name));
  const isCalled = /^[[(][^\])]/.test(state.sliceDoc(pos, pos + 2));

  const options: Completion[] = [...known.map(completionOf), ...others.map((label) => ({ label, type: 'variable' }))];
  const isWhole = options.length === 1 && options[0].label === typed && options[0].type !== 'function';
  if (isWhole && !explicit) return null;

  return { from: pos - typed.length, options: isCalled ? options.map(({ apply, ...plain }) => plain) : options };
}

/** After a name that is already whole, Enter starts a new line. */
function acceptUnlessWhole(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const chosen = selectedCompletion(state);
  const typed = WORD_BEFORE.exec(state.sliceDoc(Math.max(0, head - 100), head))?.[0];

  return chosen?.label !== typed && acceptCompletion(view);
}

export function assistance(dialect: () => DialectName, symbols: () => readonly SymbolInfo[]): Extension {
  const hover = hoverTooltip(({ state }, position) => {
    const word = state.wordAt(position);
    if (!word || isProse(state, word.to)) return null;

    const key = keyOf(dialect(), state.sliceDoc(word.from, word.to));
    const symbol = symbols().find(({ name }) => keyOf(dialect(), name) === key);
    return symbol ? { pos: word.from, end: word.to, create: () => ({ dom: helpFor(symbol) }) } : null;
  });

  const keys = [
    { key: 'Tab', run: acceptCompletion },
    { key: 'Enter', run: acceptUnlessWhole },
    ...completionKeymap.filter(({ key }) => key !== 'Enter'),
  ];

  return [
    autocompletion({ override: [(context) => complete(context, symbols())], defaultKeymap: false, icons: false }),
    Prec.highest(keymap.of(keys)),
    hover,
  ];
}
