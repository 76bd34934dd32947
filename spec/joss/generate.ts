/** Seeded JOSS programs: stored programs that mostly run, and text that mostly does not. */
import { seededChoices } from '../support/random.ts';

export function generator(seed) {
  const { between, pick } = seededChoices(seed);
  const chance = (percent) => between(1, 100) <= percent;

  function number(depth) {
    if (depth <= 0) {
      return pick(['x', 'y', 'z', 'k', 'x', 'y', '1', '2', '.5', '3.7', '0', '-1', 'a(1)', 'a(k)', 'b(k,-2)']);
    }

    const inner = () => number(depth - between(1, 2));
    return pick([
      () => `(${inner()}${pick(['+', '-', '·', '/', '+', '-'])}${inner()})`,
      () => `(${inner()}${pick(['+', '-', '·'])}${inner()})`,
      () => `${pick(['ip', 'fp', 'sgn', 'dp', 'xp', 'g'])}(${inner()})`,
      () => `|${inner()}|*${pick(['2', '.5', '3'])}`,
      () => `(${truth(depth - 1)}: ${inner()}; ${inner()})`,
      () => `tv(${truth(depth - 1)})`,
      () => `${pick(['sum', 'min', 'max', 'prod'])}(${pick(['x', 'y'])}=${range()}: ${inner()})`,
      () => `first(z=${range()}: ${truth(depth - 1)} or z=3)`,
      () => `${pick(['max', 'sum'])}(${inner()}, ${inner()})`,
      () => `h(${pick(['g', 'ip'])}, ${inner()})`,
    ])();
  }

  const range = () => pick(['1(1)3', '0(.7)3', '5(-1)3', '1,2(.5)3', '0(1)1(2)3,7', '3']);

  function truth(depth) {
    const relation = () => `${pick(['<', '≤', '=', '≠', '>'])}${number(depth - 1)}`;
    return pick([
      () => number(depth - 1) + relation(),
      () => number(depth - 1) + relation() + relation(),
      () => (depth > 0 ? `(${truth(depth - 1)} ${pick(['and', 'or'])} not ${truth(depth - 1)})` : 'true'),
      () => (depth > 0 ? `${pick(['conj', 'disj'])}(y=${range()}: ${truth(depth - 1)})` : 'false'),
    ])();
  }

  const PRELUDE = ['Let g(x)=x/2+y.', 'Let h(f,y)=f(y)-z.', 'Let a be sparse.', 'Let b be sparse.'];
  const VALUES = ['x=1.5', 'y=-2', 'z=.3', 'c=0'];

  /** One part, rich in expressions. Jumps go forward, apart from one that a counter limits. */
  function calculation() {
    const steps = Array.from({ length: 6 }, (_, index) => {
      const command = pick([
        () => `Set ${pick(['x', 'y', 'z', 'a(1)', 'a(k)', 'b(k,-2)'])}=fp(${number(3)})·9`,
        () => `Set ${pick(['x', 'y', 'z'])}=${number(1)}/3`,
        () => `To step 1.${between(index + 2, 7)}`,
        () => `Type ${number(2)}`,
        () => pick(['Do part 2', 'Do step 2.1 for y=1,2', 'Do part 2, 2 times']),
      ])();
      return `1.${index + 1} ${command}${pick(['', ` if ${truth(2)}`])}.`;
    });

    return [
      ...steps,
      '1.7 Set c=c+1.',
      '1.8 To step 1.1 if fp(c/3)≠0.',
      `2.1 Set z=fp(z+${number(1)}).`,
      `2.2 ${pick(['Done', 'Quit', 'Line'])} if ${truth(1)}.`,
      '2.3 Set y=y/2+1.',
      ...PRELUDE,
      ...VALUES,
      ...['Do part 1 for k=1(1)40.', 'z=.7', 'Go.', 'Type all values.'],
    ];
  }

  const PARTS = 4;
  const anyStep = () => `${between(1, PARTS)}.${between(1, 6)}`;
  const every = (period) => `fp((c+${between(0, period)})/${period})=0`;
  const often = () => pick(['', '', ` if ${every(2)}`, ` if not ${every(3)}`, ' if fp(t/3)=0']);
  const rarely = () => ` if ${every(between(60, 400))}`;
  /** `t` is a checksum of the order in which these are obeyed, and `c` counts them. */
  const trace = () => `Set t=ip(fp((t·31+${between(1, 99)}+${pick(['c', 'i', 'j', 'a(2)'])})/9973)·9973)`;

  const repeated = () =>
    pick([
      ...['', '', '', '', ', 2 times', ', ip(fp(c/3)·4) times', ' for i=1(1)3', ' for j=2,5(-1.5)3'],
      ...[' for a(2)=1,2', ' for u=true,4', ' for i=1(1)1+ip(fp(t/3)·4)'],
    ]);

  /** What needs the driver, fails, or changes the program under it. */
  const disturbance = () =>
    pick([
      ...['Stop', 'Stop', 'Type c, t', 'Type t', 'Line', 'Demand j', 'Set u=1/0', 'Set u=a(300)', 'Set u=1+', 'Quit'],
      ...['Let u=c', 'Let i=2', 'Let g(x)=x+1', 'Set u=b(1)', 'Set b(1,1)=true', 'Set b(2,2)=b(1,1)+1', 'Do part 9'],
      ...['(Do part 4.)', 'Do part 4, .5 times', 'Do part 4 for j=10*8(.01)10*9', 'To part 1+ip(fp(c/4)·4)'],
      `Delete step ${anyStep()}`,
    ]);

  /** `c` only grows, so whatever could go on for ever is guarded by it. */
  function control(part, index) {
    const unit = (number) => pick([`part ${number}`, `step ${number}.${between(1, 5)}`]);
    const lower = () => unit(between(part + 1, PARTS));
    const guard = () => ` if c<1500 and ${every(between(2, 4))}`;

    const command = pick([
      trace,
      () => trace() + often(),
      () => `Set ${pick(['u', 'a(2)', 'b(1,1)', 'b(ip(t/99),2)', 'e(1,2,ip(t/999))'])}=g(c)${often()}`,
      () => (part < PARTS ? `Do ${lower()}${repeated()}${often()}` : trace()),
      () => (part < PARTS ? `Do ${lower()}${repeated()}` : trace()),
      () => (part < PARTS ? `To ${lower()}${often()}` : trace()),
      () => `Do part ${between(1, part)}${repeated()}${guard()}`,
      () => `To ${pick([`part ${between(1, part)}`, `step ${part}.${between(index + 1, 6)}`])}${guard()}`,
      () => `${pick(['Done', 'Done', part > 1 ? 'Quit' : 'Done'])} if ${every(between(2, 9))}`,
      () => disturbance() + rarely(),
    ])();
    return command.startsWith('(') ? `${command.replace('.)', '')}.)` : `${command}.`;
  }

  /** Parts that do, jump to and disturb one another, then what a user might type as the run stops and goes on. */
  function conversation() {
    const steps = [];
    for (let part = 1; part <= PARTS; part++) {
      steps.push(`${part}.1 Set c=c+1.`, `${part}.6 ${trace()}.`);
      for (let index = 2; index <= 5; index++) steps.push(`${part}.${index} ${control(part, index)}`);
    }

    const aside = () =>
      pick([
        ...['Type c, t, i, j.', 'Type c, t.', 'c=c+1', 'c=c+1', 'i=1', '7', '(Do part 3 for j=1(1)50.)', '(Cancel.)'],
        ...['Quit.', `${anyStep()}5 ${trace()}.`, `${between(1, PARTS)}.${between(2, 6)} ${trace()}.`],
      ]);
    return {
      program: [...steps, ...PRELUDE, ...VALUES, 't=1', 'i=0', 'j=0'],
      start: pick(['Do part 1 for k=1(1)150.', 'Do part 1, 150 times.']),
      rest: [...Array.from({ length: 14 }, () => [aside(), 'c=c+1', 'Go.']).flat(), 'Type all values.'],
    };
  }

  const SCRAPS = [
    ...'()[]|,:;."*·/-+=<≠_$!\' 019xafk\n\t\0\ud800“…',
    ...' if |Do |all|form |part |step |sum(|Delete |not | in form 1| for x=|true|sin|999999999|10*63'.split('|'),
    ...['constructor', '__proto__', 'toString', 'first(', ' times', 'formula ', '.000000001'],
  ];

  /** Any command, with no care that its letters have values of the right kinds. */
  function wildCommand() {
    const letter = () => pick([...'xyzabghk']);
    const value = () =>
      pick([
        ...[() => number(2), () => number(1), () => truth(1), letter, () => pick(['"text"', '_', 'sin', 'size', '$'])],
        () => `${pick([letter(), letter(), 'sqrt', 'log', 'exp', 'cos', 'arg', 'max', 'conj', 'tv'])}(${list(value)})`,
        () => `(${value()}: ${value()}${pick(['', `; ${value()}`])})`,
        () => pick(['10*63', '9.99999999·10*63', '10*(-63)', '250', '-251', '999999999', '1.1', '2']),
        () =>
          `${pick(['sum', 'max', 'first', 'disj'])}(${letter()}=${pick([range(), 'a(1)-2', 'true,x'])}: ${letter()})`,
      ])();
    const list = (make) => (chance(70) ? make() : `${make()},${make()}`);
    const target = () => pick([letter, () => `${letter()}(${list(value)})`, () => `${letter()}(1,2,3,4,5,6,k)`])();
    const unit = () => `${pick(['part', 'step'])} ${pick(['1', '2', '2.1', '1.3', value()])}`;
    const subject = () =>
      pick([target, unit, () => pick(['all', 'all values', 'all formulas', 'form 1', 'formula g', 'all steps'])])();
    const item = () => pick(['work', 'data(k)', 'constructor', 'toString']);

    const command = pick([
      () => `Type ${list(pick([value, value, subject]))}`,
      () => `Type ${list(value)} in form ${pick(['1', '1', value()])}`,
      () => `Set ${target()}=${value()}`,
      () => `Let ${letter()}${pick(['', '(x)', '(f,y)'])}=${value()}`,
      () => `Do ${unit()}${pick(['', ` for ${target()}=${pick([range(), value()])}`, `, ${value()} times`])}`,
      () => pick([`To ${unit()}`, `Demand ${target()}`, `Delete ${list(subject)}`, `Let ${letter()} be sparse`]),
      () => `${pick([`Store ${list(subject)} ${pick(['as', 'replacing'])}`, 'Get', 'Delete'])} ${item()}`,
      () => pick(['Go', 'Go', 'Quit', 'Done', 'Stop', 'Cancel', 'Page', 'Get gauss from library', 'Type file summary']),
    ])();
    return `${chance(30) ? `${between(1, 2)}.${between(1, 9)} ` : ''}${command}${chance(15) ? ` if ${value()}` : ''}.`;
  }

  function wild() {
    const form = pick(['___.__ ........', '_ _', '._ ____ .......', '']);
    return [...PRELUDE, ...VALUES, 'k=2', 'Form 1:', form, ...Array.from({ length: 30 }, wildCommand)];
  }

  function mutated(original) {
    let text = original;
    for (let cuts = between(1, 12); cuts > 0; cuts--) {
      const [at, other] = [between(0, text.length), between(0, text.length)];
      const scrap = pick(['', pick(SCRAPS), pick(SCRAPS), text.slice(other, other + between(1, 20))]);
      text = text.slice(0, at) + scrap + text.slice(at + between(0, 2));
    }
    return text;
  }

  return { between, pick, calculation, conversation, wild, mutated };
}
