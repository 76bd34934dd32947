/** The style sheet of a viewer's shadow tree. The colour properties are set from the theme. */
export const STYLE = `
:host { all: initial; display: block; position: relative; width: 100%; height: 100%; aspect-ratio: 4 / 3;
  border-radius: inherit; }
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }

.stage { position: absolute; inset: 0; overflow: hidden; border-radius: inherit; outline: none; direction: ltr;
  container-type: size; background: var(--background); color: var(--ink); font: 13px/1.3 system-ui, sans-serif;
  -webkit-tap-highlight-color: transparent; -webkit-user-select: none; user-select: none; }
.stage::after { content: ''; position: absolute; inset: 0; border-radius: inherit; pointer-events: none; }
.stage:focus-within::after { border: 1px solid var(--axis); }
.stage:focus-visible::after { border: 2px solid #4c8dff; }
.stage.alone::after { display: none; }

canvas { position: absolute; inset: 0; width: 100%; height: 100%; cursor: grab; }
canvas:active { cursor: grabbing; }
.stage:focus-within canvas, .stage.alone canvas { touch-action: none; }

.message { position: absolute; inset: 0; display: grid; place-content: center; margin: 0; overflow: auto;
  padding: 16px max(24px, 50% - 15em); background: var(--background); color: var(--label); font-size: 15px;
  line-height: 22px; text-align: center; overflow-wrap: anywhere; -webkit-user-select: text; user-select: text; }
.message:not([hidden]) ~ * { display: none; }

.hint { display: none; position: absolute; top: 16px; left: 12px; color: var(--label); font-size: 12px;
  pointer-events: none; }

button { margin: 0; padding: 0; border: 0; border-radius: 6px; background: none; color: inherit; font: inherit;
  cursor: pointer; touch-action: manipulation; }
button:focus-visible { outline: 2px solid #4c8dff; outline-offset: -2px; }

.tools { position: absolute; top: 6px; right: 6px; display: flex; color: var(--axis); }
.stage:hover .tools, .stage:focus-within .tools { color: var(--label); }
.tools button { display: grid; place-items: center; width: 32px; height: 32px; }
.tools button[aria-expanded='true'] { background: var(--grid); color: var(--ink); }
svg { width: 18px; height: 18px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round;
  stroke-linejoin: round; }

.legend { position: absolute; top: 44px; right: 8px; width: 216px; max-width: calc(100% - 16px);
  max-height: calc(100% - 52px); overflow: auto; padding: 6px; border: 1px solid var(--grid); border-radius: 10px;
  background: var(--background); box-shadow: 0 6px 24px rgb(0 0 0 / 0.12); }
.row { display: flex; align-items: center; gap: 3px; width: 100%; min-height: 26px; padding: 0 6px; text-align: left; }
.help { flex: 1; }
.gesture { color: var(--label); font-size: 12px; }
.row.touch { display: none; }
hr { margin: 5px 6px; border: 0; border-top: 1px solid var(--grid); }
kbd { width: 19px; border: 1px solid var(--edge); border-radius: 4px; background: var(--wall); color: var(--label);
  font: 11px/17px system-ui, sans-serif; text-align: center; }

.state { width: 22px; height: 13px; margin-right: 5px; border-radius: 7px; background: var(--edge); }
[aria-pressed] .state::before { content: ''; display: block; width: 9px; height: 9px; margin: 2px; border-radius: 50%;
  background: #fff; }
[aria-pressed='true'] .state { background: #4c8dff; }
[aria-pressed='true'] .state::before { margin-left: 11px; }

@container (min-width: 640px) {
  canvas:has(~ .legend:not([hidden])) { width: calc(100% - 228px); }
}

@container (max-width: 639px) and (min-height: 580px) {
  canvas:has(~ .legend:not([hidden])) { top: auto; height: calc(100% - 330px); }
}

@media (hover: hover) {
  button:hover { background: var(--grid); color: var(--ink); }
}

@media (pointer: coarse) {
  .stage:not(:focus-within, .alone) .hint { display: block; }
  .tools { top: 2px; right: 2px; }
  .tools button { width: 42px; height: 42px; }
  .legend { top: 46px; }
  .keys, .row.mouse, kbd { display: none; }
  .row.touch { display: flex; }
  button.row { min-height: 38px; }
  .state { margin-right: 0; }
}

@media print {
  .tools, .legend, .hint { display: none !important; }
}`;
