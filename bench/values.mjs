// The cost of the worst values, and the size of an entry on the wire. Runs in Node.
import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { createHub, httpSink, otlpSink } from 'trueline';
import { serve } from '../e2e/support/server.mjs';
import { checkTarget, median } from './report.mjs';

function graph() {
  const nodes = Array.from({ length: 100_000 }, () => ({}));
  nodes.forEach((node, at) =>
    [...'abcdefghijklmnopqrst'].forEach((key, step) => (node[key] = nodes[(at * 31 + step + 1) % nodes.length])),
  );
  return nodes[0];
}

const VALUES = {
  'an array of 10 million items': () => Array(10e6).fill(1),
  'a string of 100 MB': () => Buffer.alloc(100e6, 'a=b&').toString(),
  'a graph of 100,000 objects': graph,
  '1,000 instances with toJSON, each in that graph': () => {
    const root = graph();
    class Model {
      root = root;
      toJSON() {
        return { id: 1 };
      }
    }
    return Array(10).fill(Array.from({ length: 100 }, () => new Model()));
  },
  'a Map of 1 million entries': () => new Map(Array.from({ length: 1e6 }, (_, at) => [at, at])),
  'an object with 1 million keys': () => Object.fromEntries(Array.from({ length: 1e6 }, (_, at) => [`key${at}`, at])),
};

/** Pieces of text that, when repeated, would make a backtracking regular expression take quadratic time. */
const HARD_TEXTS = [
  'a',
  'a-',
  'eyJ',
  'eyJa.',
  'a="',
  '"a":',
  '"token":[',
  '"token":"\\',
  'Bearer a.',
  'token: ',
  'a key',
  'sk-a.',
  '4242 ',
  'PRIVATE KEY-----',
  '-----END ',
  'a-key: ',
  '://a:',
  '<a ',
  '<a><![CDATA[',
  '%22a%22%3A',
  '\\',
  '\x1b[',
];

function timeToScrub(piece, length) {
  const hub = createHub({ console: false, limits: { string: length, total: 2 * length } });
  const text = `=${piece.repeat(length / piece.length - 1)}`;
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    hub.logger().info(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

const growths = HARD_TEXTS.map((piece) => timeToScrub(piece, 1e6) / timeToScrub(piece, 1e5));
console.log(
  `the slowest text of 10,000 characters, ms: ${Math.max(...HARD_TEXTS.map((piece) => timeToScrub(piece, 1e4))).toFixed(1)}`,
);
// Linear growth is 10, and quadratic growth 100.
checkTarget('time to scrub ten times the text, times', Math.max(...growths), 25);

const log = createHub({ console: false }).logger('Shop');
const costs = {};
for (const [name, make] of Object.entries(VALUES)) {
  const value = make();
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    log.info(value);
    return performance.now() - start;
  });
  costs[name] = { 'one call, ms': +median(times).toFixed(2) };
}
console.table(costs);

const sizes = {};
for (const sink of [httpSink, otlpSink]) {
  let body = '';
  const server = await serve({ '/': async (request, response) => response.end(void (body += await text(request))) });
  const hub = createHub({ console: false, sinks: [sink({ url: server.url })] });
  for (let id = 0; id < 500; id++)
    hub
      .logger('Shop')
      .info('order placed', { id: randomUUID(), user: { name: 'Bo', roles: ['a', 'b'] }, total: id / 8 });
  await hub.flush();
  server.close();
  sizes[sink.name] = {
    'bytes an entry': Math.round(body.length / 500),
    'gzipped, in a batch of 500': Math.round(gzipSync(body).length / 500),
    'gzipped, in a batch of 10': Math.round(gzipSync(body.slice(0, body.length / 50)).length / 10),
  };
}
console.table(sizes);
