/**
 * The one WebGL context that all the viewers of a page share. Browsers allow about sixteen, so each viewer draws here
 * and copies the result into a 2D canvas of its own. A lost context is not waited for: the next drawing makes a new one.
 */
import createRegl from 'regl';
import { type Commands, compileCommands } from './commands.ts';

export interface Device {
  canvas: HTMLCanvasElement;
  gl: WebGLRenderingContext;
  regl: createRegl.Regl;
  commands: Commands;
}

/** Why a surface cannot be drawn, in words for the person looking at the page. */
export class GraphicsFailure extends Error {}

let device: Device | undefined;
let users = 0;

export function retainDevice(): void {
  users++;
}

/** The last user to leave gives the context back to the browser. */
export function releaseDevice(): void {
  users--;
  if (users === 0) discardDevice();
}

export function currentDevice(): Device {
  if (device?.gl.isContextLost()) discardDevice();

  device ??= openDevice();
  return device;
}

function openDevice(): Device {
  const canvas = document.createElement('canvas');
  const gl = canvas.getContext('webgl', { alpha: true, antialias: true, premultipliedAlpha: true });

  if (!gl?.getExtension('OES_element_index_uint')) {
    throw new GraphicsFailure('This plot needs WebGL, which is missing or turned off in this browser.');
  }

  try {
    const regl = createRegl({ gl, extensions: ['OES_element_index_uint'] });
    return { canvas, gl, regl, commands: compileCommands(regl) };
  } catch (error) {
    gl.getExtension('WEBGL_lose_context')?.loseContext();
    if (!(error instanceof EvalError)) throw error;

    throw new GraphicsFailure("This plot cannot be drawn: the page's Content-Security-Policy lacks 'unsafe-eval'.");
  }
}

function discardDevice(): void {
  device?.regl.destroy();
  device?.gl.getExtension('WEBGL_lose_context')?.loseContext();
  device = undefined;
}
