import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
};

/**
 * Starts a server on loopback. A route is a body, `{ body, headers }` or a request handler. Any other path is a file
 * in `folder`. A test may change the result's `routes` later, and its `requests` lists the paths that were requested.
 */
export async function serve(routes = {}, folder = ROOT) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    requests.push(path);
    const route = routes[path];
    if (typeof route === 'function') return route(request, response);
    const file = path.endsWith('/') ? `${path}index.html` : path;
    const body = route?.body ?? route ?? (await readFile(join(folder, normalize(file))).catch(() => undefined));
    if (body === undefined) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    const type = `${TYPES[extname(file)] ?? 'text/html'}; charset=utf-8`;
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', ...route?.headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    routes,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** A port for a program that cannot choose one itself. */
export async function freePort() {
  const { url, close } = await serve();
  close();
  return Number(new URL(url).port);
}

/** A page that loads the built package with no bundler. */
export const pageWith = (body, head = '') => `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Test</title>
<script type="importmap">{"imports":{"trueline":"/dist/core.js","trueline/overlay":"/dist/overlay.js"}}</script>
${head}<body>${body}`;
