// Importing this file gives each test a server that records the requests of a sink.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { setUp } from '../spec-support';

export let server, url, requests;
/** The server's next answers, each `[status, headers, body]`. When none is left, the server answers 200. */
export let answers;
let refusal;

/** Makes the server give `status` to some bodies. To a sink, `'drop'` looks like a refusal with no CORS headers. */
export function refuseBodies(isRefused, status) {
  refusal = (body) => (isRefused(body) ? [status] : undefined);
}

/** The bodies that the server has answered with a 200. */
export const acceptedBodies = () => requests.filter(({ status }) => status === 200).map(({ body }) => body);

beforeEach(async () => {
  [requests, answers, refusal] = [[], [], undefined];
  server = createServer(async (request, response) => {
    const isPacked = request.headers['content-encoding'] === 'gzip';
    const sent = await text(isPacked ? request.pipe(createGunzip()) : request);
    const [status, headers, body] = refusal?.(sent) ?? answers.shift() ?? [200];
    const { method, url: path, headers: sentHeaders } = request;
    requests.push({ method, url: path, headers: sentHeaders, body: sent, time: Date.now(), status });
    if (status === 'drop') request.socket.destroy();
    else if (status !== 'hang') response.writeHead(status, headers).end(body);
    server.emit('handled');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}/v1/logs`;
});

afterEach(() => {
  server.closeAllConnections();
  server.close();
});

export function ship(make, options = {}) {
  const problems = [];
  const sink = make({
    url,
    retry: { delay: 5, maxDelay: 20 },
    onError: (error) => problems.push(error.message),
    ...options,
  });
  return { sink, problems, ...setUp({ sinks: [sink], level: 'trace', sites: 'silent' }) };
}

export const until = async (isDone) => {
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 5));
};
