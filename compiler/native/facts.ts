/** What is known at one place in a loop's translation: which value each variable has, and the bounds on those values. */
import { exactly, hull, overlap, type Range, rangeOfResult } from './ranges.ts';
import { type Origin, rangeOfLow } from './tightness.ts';

/** One double. Equal operations on equal values give the same object, so what is learnt of one holds for both. */
export interface Value {
  /** Above those of its operands. */
  readonly id: number;
  /** Empty for a constant, and for a value that comes from elsewhere. */
  readonly operator: string;
  readonly operands: readonly Value[];
  /** What holds wherever the value exists. */
  readonly range?: Range;
  readonly constant?: number;
  /** Set for the low part of a double-double. */
  origin?: Origin;
}

export class ValueTable {
  readonly all: Value[] = [];
  private readonly named = new Map<string, Value>();

  unknown(range?: Range): Value {
    return this.add({ id: this.all.length, operator: '', operands: [], range });
  }

  constant(value: number): Value {
    return this.once(String(value), () =>
      this.add({ id: this.all.length, operator: '', operands: [], range: exactly(value), constant: value }),
    );
  }

  result(operator: string, ...given: Value[]): Value {
    const operands = operator === '+' || operator === '*' ? given.sort((a, b) => a.id - b.id) : given;
    const key = `${operator} ${operands.map(({ id }) => id)}`;
    return this.once(key, () => this.add({ id: this.all.length, operator, operands }));
  }

  private add(value: Value): Value {
    this.all.push(value);
    return value;
  }

  private once(key: string, make: () => Value): Value {
    const value = this.named.get(key) ?? make();
    this.named.set(key, value);
    return value;
  }
}

/** Bounds are looked for so many operations back. */
const DEPTH = 40;

export class Facts {
  /** By the first local of each variable: its value, and whether it holds `true`. */
  values: (Value | undefined)[] = [];
  truths: (boolean | undefined)[] = [];
  private learnt = new Map<Value, Range>();
  /** A guard comes after the steps that it guards, so their bounds are worked out again once it has passed. */
  private worked: (Range | null | undefined)[] = [];

  copy(): Facts {
    const copy = new Facts();
    copy.values = this.values.slice();
    copy.truths = this.truths.slice();
    copy.learnt = new Map(this.learnt);
    return copy;
  }

  rangeOf(value: Value, depth = DEPTH): Range | undefined {
    if (this.worked[value.id] === undefined) {
      const inner = (operand: Value): Range | undefined => (depth > 0 ? this.rangeOf(operand, depth - 1) : undefined);
      const { origin, operator, operands } = value;
      const rule = operator === '*' && operands[0] === operands[1] ? 'square' : operator;
      const own = (origin && rangeOfLow(origin, inner)) ?? value.range ?? rangeOfResult(rule, operands.map(inner));
      this.worked[value.id] = overlap(own, this.learnt.get(value)) ?? null;
    }
    return this.worked[value.id] ?? undefined;
  }

  learn(value: Value, range: Range | undefined): void {
    if (!range) return;

    this.learnt.set(value, overlap(this.learnt.get(value), range) as Range);
    this.worked.length = Math.min(this.worked.length, value.id);
  }

  /** What holds whichever of two ways was taken. */
  shared(other: Facts, table: ValueTable): Facts {
    const facts = new Facts();
    facts.truths = this.truths.map((truth, local) => (truth === other.truths[local] ? truth : undefined));
    facts.values = this.values.map((value, local) => {
      const rival = other.values[local];
      if (!value || !rival) return undefined;
      return value === rival ? value : table.unknown(hull(this.rangeOf(value), other.rangeOf(rival)));
    });

    for (const [value, range] of this.learnt) {
      const rival = other.learnt.get(value);
      if (rival) facts.learnt.set(value, rival === range ? range : (hull(range, rival) as Range));
    }
    return facts;
  }
}
