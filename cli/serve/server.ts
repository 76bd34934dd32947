/** A server for the files of one folder. It reads them when it starts, so no request ever names a path on the disk. */
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { UMathError } from '../../runtime/error.ts';
import { causeOf } from '../streams.ts';

const LOOPBACK = '127.0.0.1';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

interface Resource {
  type: string;
  body: Buffer;
}

function readResources(folder: string): Map<string, Resource> {
  const read = (name: string): Resource => ({
    type: MEDIA_TYPES[extname(name)],
    body: readFileSync(join(folder, name)),
  });

  try {
    const names = readdirSync(folder).filter((name) => extname(name) in MEDIA_TYPES);
    return new Map([['/', read('index.html')], ...names.map((name) => [`/${name}`, read(name)] as const)]);
  } catch (error) {
    throw new UMathError('IO', `Cannot read the workbench in ${folder}: ${causeOf(error)}.`);
  }
}

function respond(
  resources: Map<string, Resource>,
  { method, url = '' }: IncomingMessage,
  response: ServerResponse,
): void {
  const refusal = (text: string): Resource => ({ type: 'text/plain', body: Buffer.from(`${text}\n`) });
  const found = resources.get(url.split('?')[0]);
  const [status, { type, body }] =
    method !== 'GET' && method !== 'HEAD'
      ? [405, refusal('Only GET and HEAD are allowed.')]
      : found
        ? [200, found]
        : [404, refusal('There is no such file. The workbench is at /.')];

  response.writeHead(status, {
    Allow: 'GET, HEAD',
    'Cache-Control': 'no-cache',
    'Content-Length': body.length,
    'Content-Type': type,
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(body);
}

/** Gives the address once the server listens. Port 0 asks the system for a free one. */
export function serveFolder(folder: string, port: number): Promise<string> {
  const resources = readResources(folder);
  const server = createServer((request, response) => respond(resources, request, response));

  return new Promise((resolve, reject) => {
    server.on('error', (error: NodeJS.ErrnoException) => {
      const cause =
        error.code === 'EADDRINUSE'
          ? `Port ${port} is in use, perhaps by a workbench that is already running.`
          : `Cannot listen on port ${port}: ${causeOf(error)}.`;
      reject(new UMathError('IO', `${cause} Choose another with --port N, or any free one with --port 0.`));
    });
    server.listen(port, LOOPBACK, () => resolve(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`));
  });
}
