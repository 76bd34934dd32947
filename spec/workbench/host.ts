/** A plain static host on loopback, with no headers of its own: what any web space offers. */
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const ROOT = new URL('../../', import.meta.url);
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** It serves dist/ and examples/, and whatever a test puts in `pages` as `{ body, headers }`. */
export async function startHost() {
  const pages = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const path = pathname.replace(/\/$/, '/index.html');
    const isPublic = /^\/(?:dist|examples)\//.test(path);
    const { body, headers } = pages.get(path) ?? {
      body: isPublic && (await readFile(new URL(`.${path}`, ROOT)).catch(() => false)),
    };

    response.writeHead(body ? 200 : 404, { 'Content-Type': TYPES[extname(path)] ?? 'text/javascript', ...headers });
    response.end(body || '');
  });

  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    pages,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
