/** The syntax trees of expressions and commands. */
import type { UMathError } from '../../runtime/error.ts';
import type { BuiltIn } from './built-ins.ts';

/** Offsets into the command's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One of the domain's operations, and its right operand. */
export interface Link {
  readonly operation: string;
  readonly operand: Node;
}

export interface Branch extends Span {
  /** The last branch may have none. */
  readonly condition: Node | undefined;
  readonly value: Node;
}

/** The span is the inside of the brackets, and the text includes them. */
export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly branches: readonly Branch[];
  readonly text: string;
}

export interface Iteration {
  readonly kind: 'iteration';
  readonly builtIn: BuiltIn;
  readonly letter: string;
  readonly range: Range;
  readonly body: Node;
  readonly text: string;
}

/** A letter with its indices or arguments, if it has any. */
export interface Reference {
  readonly kind: 'reference';
  readonly letter: string;
  readonly operands: readonly Node[];
}

/** Operators of one precedence make one flat node, so that a long sum is not a deep tree. */
export type Node =
  | { readonly kind: 'constant'; readonly value: number | boolean | string }
  | Reference
  | { readonly kind: 'function'; readonly builtIn: BuiltIn }
  | { readonly kind: 'call'; readonly builtIn: BuiltIn; readonly operands: readonly Node[] }
  | Iteration
  | { readonly kind: 'arithmetic' | 'comparison' | 'logic'; readonly first: Node; readonly links: readonly Link[] }
  | { readonly kind: 'plus' | 'minus' | 'not' | 'bars'; readonly operand: Node }
  | Conditional;

/** `a(b)c(d)e`, or a single value. */
export interface Progression {
  readonly kind: 'progression';
  readonly first: Node;
  readonly legs: readonly { readonly step: Node; readonly end: Node }[];
}

/** `a(b)-c` is a difference if a takes an index or an argument, and otherwise a progression to −c. */
export interface TwoReadings {
  readonly kind: 'either';
  readonly letter: string;
  readonly indexed: RangeItem;
  readonly plain: RangeItem;
}

export type RangeItem = Progression | TwoReadings;
export type Range = readonly RangeItem[];

export interface Formula {
  readonly kind: 'formula';
  readonly letter: string;
  readonly parameters: readonly string[];
  readonly body: Node;
  /** The body as it was typed. */
  readonly text: string;
  /** The letters in the body, other than the parameters. */
  readonly mentions: ReadonlySet<string>;
}

export type Unit = 'step' | 'part';
export type Collection = 'steps' | 'parts' | 'forms' | 'formulas' | 'values' | 'all';

/** What `Type`, `Delete` and `Store` can name. */
export type Subject =
  | { readonly kind: Unit | 'form'; readonly number: Node }
  | { readonly kind: 'named formula'; readonly letter: string }
  | { readonly kind: 'collection'; readonly collection: Collection }
  | Reference;

export type Typed =
  | Subject
  | ({ readonly kind: 'expression'; readonly node: Node } & Span)
  | { readonly kind: 'summary'; readonly library: boolean };

export interface ItemName {
  readonly name: string;
  readonly index: Node | undefined;
}

export interface Do {
  readonly kind: 'do';
  readonly unit: Unit;
  readonly number: Node;
  readonly times?: Node;
  readonly loop?: { readonly target: Reference; readonly range: Range };
}

export type Action =
  | { readonly kind: 'set'; readonly target: Reference; readonly value: Node }
  | { readonly kind: 'let'; readonly formula: Formula }
  | { readonly kind: 'sparse'; readonly letter: string }
  | { readonly kind: 'type'; readonly list: readonly Typed[] }
  | { readonly kind: 'fill'; readonly values: readonly Node[]; readonly form: Node }
  | Do
  | { readonly kind: 'to'; readonly unit: Unit; readonly number: Node }
  | { readonly kind: 'demand'; readonly target: Reference; readonly label: string | undefined }
  | { readonly kind: 'form'; readonly number: Node }
  | { readonly kind: 'delete'; readonly list: readonly Subject[] }
  | { readonly kind: 'store'; readonly list: readonly Subject[]; readonly item: ItemName; readonly replacing: boolean }
  | { readonly kind: 'get'; readonly item: ItemName; readonly library: boolean }
  | { readonly kind: 'discard'; readonly item: ItemName }
  | { readonly kind: 'done' | 'quit' | 'stop' | 'go' | 'cancel' | 'line' | 'page' | 'reset' | 'end' }
  /** What could not be read, in a command whose `if` may yet excuse it. */
  | { readonly kind: 'invalid'; readonly error: UMathError };

export interface Command {
  readonly text: string;
  readonly action: Action;
  readonly condition: Node | undefined;
  /** Whether it stands in parentheses. */
  readonly aside: boolean;
}
