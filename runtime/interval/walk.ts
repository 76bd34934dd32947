/**
 * One evaluation of a sketch on enclosures.
 *
 * Both arms of an undecided branch are followed. So are loops and calls, while their tests are decided and there is
 * fuel. Any other loop or call, an inner solver, and a function without a rule are sites: their results are unknown,
 * unless the guide has samples of them.
 */
import { spend } from '../budget.ts';
import { type Course, DeepCall, type Guide, type Tank, type Watcher } from './course.ts';
import { type Enclosure, isKnown, modulus, revised, ZERO } from './enclosure.ts';
import { applyRule, blur, isFixed, isWhollyKnown, join, type Quantity } from './lists.ts';
import { followLoop, mixed } from './loops.ts';
import { opaque, type Pair, pair } from './operations.ts';
import { keepingStill, maySharpen, rounded } from './sites.ts';
import { type Application, type Control, type Routine, type Slot, type Step, stepsFrom } from './sketch.ts';

/** A call under more undecided tests than this is not followed, since recursion would never end. */
const MOST_DOUBT = 6;
/** The depth of calls on the stack, and in all. */
const MOST_DEPTH = 100;
const DEEPEST = 100_000;
const MOST_TRACED = 4000;
/** The operations whose result may be moderate, and yet depend on the digits of an operand that is not. */
const RETURNING = /^(multiply|divide|power|scale|sqrt|CubeRoot|[lL]og.*|(less|greater).*)$/;

const isBeyondDoubles = (z: Quantity): boolean => !Array.isArray(z) && z.scale !== undefined && modulus(z.scale) > 700;

export class Walk {
  /** Whether a part of the cell may show more than the whole. */
  isCoarse = false;
  /** Whether a site has been left unknown. */
  hadSite = false;
  /** Whether such a value has gone into a step that can make a narrow feature of it. */
  needsSamples = false;
  /** Whether the fuel has run out, or an inner solver has found nothing at a point. */
  hasFailed = false;
  /** Whether an exponential has been too small for doubles. */
  hadUnderflow = false;
  /** Whether a step has brought a value back from beyond the range of doubles. */
  hadReturn = false;
  /** A bound on the logarithm of the steps that had a scale. */
  highestScale = 0;
  /** The loops that a part of the cell may decide, and the branches that were undecided again and again. */
  readonly undecided: Step[] = [];
  cells: Quantity[];
  readonly course: Course;
  readonly tank: Tank;
  readonly guide: Guide;
  /** A hash of the calls and rounds that have led here. */
  path = 0;
  /** The number of undecided tests that have. */
  doubt = 0;
  private depth = 0;
  /** The results of deep calls and the cells after them, by their paths. */
  private deepCalls: Map<number, [Quantity, Quantity[]]> | undefined;
  /** How often each branch has been undecided. */
  private doubts: Map<Step, number> | undefined;

  constructor(course: Course, cells: Quantity[], tank: Tank, guide: Guide) {
    this.course = course;
    this.cells = [...cells];
    this.tank = tank;
    this.guide = guide;
  }

  /** A call that is too deep for the stack is made first, and then the one that led to it starts again. */
  start(routine: Routine, operands: Quantity[]): Quantity {
    const pending = [new DeepCall(routine, operands, 0, { path: 0, doubt: 0, cells: this.cells })];

    for (;;) {
      const next = pending[pending.length - 1];
      [this.path, this.doubt, this.depth, this.cells] = [next.state.path, next.state.doubt, 0, [...next.state.cells]];
      try {
        const result = this.call(next.routine, next.operands, next.turn);
        if (pending.length === 1) return result;
        this.deepCalls = (this.deepCalls ?? new Map()).set(mixed(next.state.path, next.turn), [result, this.cells]);
        pending.pop();
      } catch (thrown) {
        if (!(thrown instanceof DeepCall)) throw thrown;
        if (pending.push(thrown) * MOST_DEPTH > DEEPEST) this.tank.sure = 0;
      }
    }
  }

  call({ parameters, body, result }: Routine, operands: Quantity[], turn = 0): Quantity {
    const { path } = this;
    const registers: Quantity[] = [];
    for (const [index, slot] of parameters.entries()) registers[slot] = operands[index];

    this.path = mixed(path, turn);
    this.depth++;
    this.run(body, registers);
    this.depth--;
    this.path = path;
    return this.get(registers, result);
  }

  /** What is known of a site's result. */
  settled(site: Step, found: Quantity, index = 0): Quantity {
    if (!this.guide.isPoint && isWhollyKnown(found)) return found;

    const value = this.guide.settle?.(site, mixed(this.path, index), found) ?? found;
    this.hadSite ||= !isWhollyKnown(value);
    return value;
  }

  /** The result of a site whose operands are constants. */
  recalled(site: Step, operands: Quantity[], compute: () => Pair): Pair {
    const key = operands.flat().reduce((text, { re, im }) => `${text} ${re.low} ${im.low}`, '');
    const [lastKey, last] = this.course.recent.get(site) ?? [];
    const result = last && lastKey === key ? last : compute();
    if (!this.hasFailed) this.course.recent.set(site, [key, result]);
    return result;
  }

  /** A branch that has left its loop's test undecided would have been undecided again, as a bisection's is. */
  suspectBranchesIn({ blocks: [, body] }: Control): void {
    if (!this.doubts) return;

    const steps = stepsFrom(this.course.routines, { body });
    for (const branch of this.doubts.keys()) {
      if (steps.includes(branch) && !this.course.hazy.has(branch)) this.undecided.push(branch);
    }
  }

  burn(steps: number): void {
    this.tank[this.doubt > 0 ? 'doubtful' : 'sure'] -= steps;
    spend(steps);
  }

  hasFuel(): boolean {
    const has = this.tank.sure > 0 && (this.doubt === 0 || this.tank.doubtful > 0);
    this.hasFailed ||= !has;
    return has;
  }

  get(registers: Quantity[], slot: Slot): Quantity {
    return slot < 0 ? this.course.constants[~slot] : registers[slot];
  }

  private set(registers: Quantity[], slot: Slot, value: Quantity): void {
    const { trace } = this.guide;
    registers[slot] = value;
    if (trace && trace.size < MOST_TRACED) {
      for (const [index, item] of (Array.isArray(value) ? value : [value]).entries())
        trace.set(mixed(mixed(this.path, slot), index), item);
    }
  }

  test(registers: Quantity[], slot: Slot): Enclosure {
    const truth = this.get(registers, slot);
    return (Array.isArray(truth) ? opaque() : truth).re;
  }

  run(block: Step[], registers: Quantity[]): void {
    this.burn(block.length + 1);

    for (const step of block) {
      if (step.kind === 'if') this.branch(step as Control, registers);
      else if ('blocks' in step) followLoop(this, step, registers);
      else if (step.kind === 'write') this.cells[step.cell] = this.get(registers, step.target);
      else if ('cell' in step) registers[step.target] = this.cells[step.cell];
      else {
        const operands = step.operands.map((slot) => this.get(registers, slot));
        if (step.kind === 'apply') this.set(registers, step.target, this.apply(step, operands));
        else if (step.kind === 'call') registers[step.target] = this.settled(step, this.follow(step, operands));
        else {
          const numbers = step.numbers.map((slot) => this.get(registers, slot)).map(asNumber);
          this.set(registers, step.target, this.course.solve(this, step, numbers, operands));
        }
      }
    }
  }

  private apply(step: Application, operands: Quantity[]): Quantity {
    const { name, routine } = step;
    if (this.guide.watcher && isSilenced(this.guide.watcher, name, operands)) return pair(ZERO);

    const rounding = name === 'add' || name === 'subtract' ? this.guide.watcher?.rounding : undefined;
    let result = applyRule(
      this.course.rules,
      name,
      rounding ? operands.map((term) => rounded(term, rounding)) : operands,
    );
    if (!isWhollyKnown(result)) {
      this.needsSamples ||= this.hadSite && maySharpen(name, operands, this.guide.gaps !== undefined);
      if (routine !== undefined && operands.every(isFixed)) {
        result = this.recalled(step, operands, () => this.atConstants(routine, operands));
      }
    }
    if (routine !== undefined || name === 'gamma' || name === 'factorial') result = this.settled(step, result);

    if (Array.isArray(result)) {
      if (name === 'append') return result;
      for (const item of result) this.noteSize(item);
      this.burn(result.length);
    } else {
      this.noteSize(result);
      this.hadReturn ||= operands.some(isBeyondDoubles) && !isBeyondDoubles(result) && RETURNING.test(name);
      if (name === 'exp' || name === 'power') this.hadUnderflow ||= result.re.high === 0;
    }
    return this.guide.trace ? keepingStill(result, operands) : result;
  }

  /** Runs a definition of the library. */
  private atConstants(routine: number, operands: Quantity[]): Pair {
    const walk = new Walk(this.course, [], this.tank, { isPoint: true });
    const result = asNumber(walk.start(this.course.routines[routine], operands));
    this.hasFailed ||= walk.hasFailed;
    return result;
  }

  private noteSize({ re, im, scale }: Pair): void {
    if (!scale) return;

    // Parts without a bound come of a divisor that may be zero, which is no overflow.
    const parts = modulus(re) + modulus(im);
    const size = scale.high + (parts < Infinity ? Math.log(parts) : 0);
    if (size > this.highestScale) this.highestScale = size;
  }

  private follow({ routine, target }: { routine: number; target: Slot }, operands: Quantity[]): Quantity {
    if (this.doubt > MOST_DOUBT || !this.hasFuel()) return blur(...operands);

    const { path, doubt, cells } = this;
    const key = mixed(path, target);
    if (this.depth < MOST_DEPTH) return this.call(this.course.routines[routine], operands, target);

    const done = this.deepCalls?.get(key);
    if (!done) throw new DeepCall(this.course.routines[routine], operands, target, { path, doubt, cells });
    this.cells = [...done[1]];
    return done[0];
  }

  private branch(step: Control, registers: Quantity[]): void {
    const { condition, blocks, phis } = step;
    let truth = this.test(registers, condition);
    if (truth.low === truth.high) {
      const side = truth.low ? 0 : 1;
      this.run(blocks[side], registers);
      for (const phi of phis) this.set(registers, phi[0], this.get(registers, phi[side + 1]));
      return;
    }

    this.doubts ??= new Map();
    this.doubts.set(step, (this.doubts.get(step) ?? 0) + 1);
    if (this.course.hazy.has(step)) truth = revised(truth, truth.least, truth.most, 0);
    else if (this.doubts.get(step) === MOST_DOUBT && isKnown(truth)) this.undecided.push(step);

    const before = this.cells;
    this.doubt++;
    const [chosen, other] = blocks.map((block) => {
      this.cells = [...before];
      this.run(block, registers);
      return this.cells;
    });
    this.doubt--;

    this.cells = chosen.map((value, cell) => this.joined(truth, value, other[cell]));
    for (const [target, first, second] of phis) {
      this.set(registers, target, this.joined(truth, this.get(registers, first), this.get(registers, second)));
    }
  }

  private joined(truth: Enclosure, a: Quantity, b: Quantity): Quantity {
    const value = join(this.course.rules, truth, a, b);
    return this.guide.trace ? keepingStill(value, [pair(truth), a, b]) : value;
  }
}

export const asNumber = (value: Quantity): Pair => (Array.isArray(value) ? blur(value) : value);

/** Shows an operation to the watcher, and tells whether it is a wave that is to be zero. */
function isSilenced(watcher: Watcher, name: string, [a, b]: Quantity[]): boolean {
  if (Array.isArray(a) || Array.isArray(b)) return false;
  if (name === 'add' || name === 'subtract') watcher.terms?.(a, b);
  return ['sin', 'cos', 'exp'].includes(name) && watcher.phase?.(name === 'exp' ? a.im : a.re) === true;
}
