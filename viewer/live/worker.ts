/** The worker of an exported page that has sliders. */
import { serveSliders } from './serve.ts';

self.onmessage = serveSliders;
