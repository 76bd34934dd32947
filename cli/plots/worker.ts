/** A thread that meshes slabs of large contours. */
import { type MessagePort, workerData } from 'node:worker_threads';
import { formulaLanguage } from '../../frontends/formula/index.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { serveOrders } from '../../frontends/umath/plot/orders.ts';
import { Boards } from '../../runtime/mesh/contour/shelf.ts';

const port = workerData as MessagePort;

port.on(
  'message',
  serveOrders([umathLanguage, formulaLanguage], (reply) => port.postMessage(reply), new Boards(SharedArrayBuffer)),
);
