/** What each key does. The legend is made from the same table. */
import { advance, type Camera, DEGREE, HOME, look, orbit, slide, zoom } from '../scene/camera.ts';
import { PAINTS } from '../scene/colours.ts';
import type { View } from '../scene/view.ts';

/** What the controls can ask of a viewer. */
export interface Actions {
  change(edit: (view: View) => View): void;
  save(): void;
  toggleLegend(): void;
}

export interface Binding {
  help: string;
  /** By `KeyboardEvent.key`, in lower case. */
  keys: Record<string, (actions: Actions) => void>;
  /** Whether a held key acts again and again. */
  repeats?: boolean;
  /** The part of the view that the key switches or cycles. */
  setting?: Exclude<keyof View, 'camera'>;
}

const WALK = 0.2;
const SIDESTEP = 0.015;
const GLANCE = DEGREE;
const TURN = 5 * DEGREE;
const ZOOM = 1.12;

export const moveCamera =
  (move: (camera: Camera) => Camera) =>
  (actions: Actions): void =>
    actions.change((view) => ({ ...view, camera: move(view.camera) }));

function cycle(key: string, setting: 'front' | 'back', help: string): Binding {
  const edit = (view: View): View => ({ ...view, [setting]: (view[setting] + 1) % PAINTS.length });
  return { help, setting, keys: { [key]: (actions) => actions.change(edit) } };
}

function toggle(key: string, setting: 'normals' | 'box' | 'mesh', help: string): Binding {
  const edit = (view: View): View => ({ ...view, [setting]: !view[setting] });
  return { help, setting, keys: { [key]: (actions) => actions.change(edit) } };
}

export const BINDINGS: readonly Binding[] = [
  {
    help: 'Move',
    repeats: true,
    keys: {
      w: moveCamera((camera) => advance(camera, WALK)),
      a: moveCamera((camera) => slide(camera, -SIDESTEP, 0)),
      s: moveCamera((camera) => advance(camera, -WALK)),
      d: moveCamera((camera) => slide(camera, SIDESTEP, 0)),
    },
  },
  {
    help: 'Look',
    repeats: true,
    keys: {
      i: moveCamera((camera) => look(camera, 0, GLANCE)),
      j: moveCamera((camera) => look(camera, -GLANCE, 0)),
      k: moveCamera((camera) => look(camera, 0, -GLANCE)),
      l: moveCamera((camera) => look(camera, GLANCE, 0)),
    },
  },
  {
    help: 'Turn',
    repeats: true,
    keys: {
      arrowleft: moveCamera((camera) => orbit(camera, TURN, 0)),
      arrowup: moveCamera((camera) => orbit(camera, 0, -TURN)),
      arrowdown: moveCamera((camera) => orbit(camera, 0, TURN)),
      arrowright: moveCamera((camera) => orbit(camera, -TURN, 0)),
    },
  },
  {
    help: 'Zoom',
    repeats: true,
    keys: {
      '+': moveCamera((camera) => zoom(camera, ZOOM)),
      '-': moveCamera((camera) => zoom(camera, 1 / ZOOM)),
    },
  },
  cycle('c', 'front', 'Front colour'),
  cycle('x', 'back', 'Back colour'),
  toggle('n', 'normals', 'Normals'),
  toggle('b', 'box', 'Box'),
  toggle('m', 'mesh', 'Mesh'),
  { help: 'Reset the view', keys: { r: moveCamera(() => HOME) } },
  { help: 'Save as PNG', keys: { p: (actions) => actions.save() } },
  { help: 'Controls', keys: { '?': (actions) => actions.toggleLegend() } },
];

const SYNONYMS = new Map([
  ['=', '+'],
  ['_', '-'],
  ['h', '?'],
]);

export function press(key: string, actions: Actions): void {
  BINDINGS.find(({ keys }) => Object.hasOwn(keys, key))?.keys[key](actions);
}

export function handleKey(event: KeyboardEvent, actions: Actions): void {
  if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;

  const key = keyOf(event);
  const binding = BINDINGS.find(({ keys }) => Object.hasOwn(keys, key));
  if (!binding) return;

  event.preventDefault();
  if (binding.repeats || !event.repeat) binding.keys[key](actions);
}

/** On a keyboard for another alphabet, a letter stands for the Latin one in the same place. */
function keyOf({ key, code }: KeyboardEvent): string {
  const isForeign = /^\P{ASCII}$/u.test(key) && code.startsWith('Key');
  const name = (isForeign ? code.slice(3) : key).toLowerCase();

  return SYNONYMS.get(name) ?? name;
}
