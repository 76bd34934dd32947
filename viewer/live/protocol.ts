/** The messages between a plot's sliders and the worker that draws it again. */
import type { Plot } from '../../runtime/mesh/mesh.ts';

/** A worker with this name serves sliders, whatever else its script can do. */
export const SLIDER_WORKER = 'umath-sliders';

export interface RedrawRequest {
  /** Only the first request to a worker has it. */
  recipe: string | undefined;
  values: Record<string, number>;
  timeoutMs: number;
}

export type RedrawAnswer = { plot: Plot } | { failure: string };
