/** Draws one viewer's surface on the shared context, and owns the buffers that it takes there. */
import type REGL from 'regl';
import type { Theme } from '../scene/colours.ts';
import { type Lens, matricesOf, type Size } from '../scene/lens.ts';
import { normalHairs, triangleEdges } from '../scene/overlays.ts';
import type { Surface } from '../scene/surface.ts';
import { paintAt, type View } from '../scene/view.ts';
import { currentDevice, type Device, GraphicsFailure, releaseDevice, retainDevice } from './device.ts';

export interface Shot {
  surface: Surface;
  view: View;
  theme: Theme;
  lens: Lens;
  /** The size in device pixels. */
  pixels: Size;
}

export interface Renderer {
  /** The surface on a clear background. The canvas is shared: copy it at once. Throws `GraphicsFailure`. */
  render(shot: Shot): HTMLCanvasElement;
  /** Frees the buffers of the last surface. */
  forget(): void;
  close(): void;
}

interface Upload {
  device: Device;
  surface: Surface;
  position: REGL.Buffer;
  normal: REGL.Buffer;
  triangles: REGL.Elements[];
  edges?: REGL.Elements[];
  hairs?: { position: REGL.Buffer; count: number };
}

/** Browsers refuse very long draw calls, so a large mesh is drawn a million triangles at a time. */
const INDICES_PER_CALL = 3_000_000;
const ATTEMPTS = 2;

export function createRenderer(): Renderer {
  let upload: Upload | undefined;
  retainDevice();

  function forget(): void {
    if (upload && !upload.device.gl.isContextLost()) {
      const { position, normal, triangles, edges = [], hairs } = upload;
      for (const resource of [position, normal, ...triangles, ...edges, hairs?.position]) resource?.destroy();
    }

    upload = undefined;
  }

  function render(shot: Shot): HTMLCanvasElement {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      let device: Device | undefined;

      try {
        device = currentDevice();
        if (upload?.device !== device || upload.surface !== shot.surface) {
          forget();
          upload = uploadSurface(device, shot.surface);
        }

        draw(upload, shot);
        if (!device.gl.isContextLost()) return device.canvas;
      } catch (error) {
        // regl throws when the context goes in the middle of its work.
        if (device?.gl.isContextLost()) continue;

        forget();
        throw error;
      }
    }

    throw new GraphicsFailure('The graphics card gave up on this plot. Fewer divisions may help.');
  }

  return {
    render,
    forget,
    close() {
      forget();
      releaseDevice();
    },
  };
}

function uploadSurface(device: Device, surface: Surface): Upload {
  return {
    device,
    surface,
    position: device.regl.buffer(surface.positions),
    normal: device.regl.buffer(surface.normals),
    triangles: uploadElements(device, surface.indices, 'triangles'),
  };
}

function uploadElements({ gl, regl }: Device, indices: Uint32Array, primitive: 'triangles' | 'lines'): REGL.Elements[] {
  const calls = Array.from({ length: Math.ceil(indices.length / INDICES_PER_CALL) }, (_, call) => {
    const part = indices.subarray(call * INDICES_PER_CALL, (call + 1) * INDICES_PER_CALL);
    return regl.elements({ primitive, type: 'uint32', data: primitive === 'lines' ? triangleEdges(part) : part });
  });

  if (gl.getError() !== gl.OUT_OF_MEMORY) return calls;

  // Nothing in the context can be trusted after this error. Losing it frees all of it.
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return [];
}

function draw(upload: Upload, { view, theme, lens, pixels }: Shot): void {
  const { device, surface, position, normal } = upload;
  const { canvas, regl, commands } = device;

  if (view.mesh) upload.edges ??= uploadElements(device, surface.indices, 'lines');
  if (view.normals && !upload.hairs) {
    const ends = normalHairs(surface);
    upload.hairs = { position: regl.buffer(ends), count: ends.length / 3 };
  }

  if (canvas.width !== pixels.width) canvas.width = pixels.width;
  if (canvas.height !== pixels.height) canvas.height = pixels.height;
  regl.poll();
  regl.clear({ color: [0, 0, 0, 0], depth: 1 });

  const matrices = matricesOf(lens);
  const [front, back] = [paintAt(view.front), paintAt(view.back)];
  const colours = { frontLit: front.lit, frontShade: front.shade, backLit: back.lit, backShade: back.shade };
  const props = { ...matrices, ...colours, position, normal };
  const fill = view.mesh ? commands.surfaceUnderEdges : commands.surface;

  for (const elements of upload.triangles) fill({ ...props, elements });
  if (view.mesh) for (const elements of upload.edges ?? []) commands.edges({ ...props, elements });
  if (view.normals && upload.hairs) commands.hairs({ ...matrices, ...upload.hairs, colour: theme.ink });
}
