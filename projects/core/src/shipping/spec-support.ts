// Importing this file gives each test a server that records the requests of a sink.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { setUp } from '../spec-support';

export let server, url, requests;
/** The server's next answers, each `[status, headers, body]`. When none is left, the server answers 200. */
export let answers;
let bodyLimit;

/** Makes the server answer 413 to a longer body. */
export function limitBodySize(length) {
  bodyLimit = length;
}

beforeEach(async () => {
  [requests, answers, bodyLimit] = [[], [], Infinity];
  server = createServer(async (request, response) => {
    const isPacked = request.headers['content-encoding'] === 'gzip';
    const sent = await text(isPacked ? request.pipe(createGunzip()) : request);
    requests.push({ method: request.method, url: request.url, headers: request.headers, body: sent, time: Date.now() });
    const [status, headers, body] = sent.length > bodyLimit ? [413] : (answers.shift() ?? [200]);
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
