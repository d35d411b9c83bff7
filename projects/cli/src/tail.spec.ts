import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { createHub, httpSink } from 'trueline';
import { BUILD, COMPILED_LINE, folderWith, line, printed, SCRIPT_URL } from './spec-support';
import { tail } from './tail';

let url;

async function start(...args) {
  expect(await tail(['--port=0', ...args])).toBe(0);
  [, url] = /listening on (\S+)\. /.exec(printed.err);
}

/** The receiver responds only after it has printed the batch. */
const post = (body, headers = {}) => fetch(url, { method: 'POST', body, headers, duplex: 'half' });

it('listens on loopback by default', async () => {
  await start();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
});

it('prints the entries from httpSink that match all words of the query', async () => {
  await start('level:>=info', '-context:Ads');
  const sink = httpSink({ url });
  const hub = createHub({ console: false, sinks: [sink] });
  hub.logger('Cart').debug('too low');
  hub.logger('Ads').info('unwanted');
  hub.logger('Cart').info('added');
  expect(await sink.close()).toBe(true);
  expect(printed.out).toMatch(/^\d\d:\d\d:\d\d\.\d{3} INFO {2}\[Cart] added\n$/);
});

it('prints JSON Lines with --json, and a retried entry only once', async () => {
  await start('--json');
  for (const uid of ['a-1', 'a-1', 'a-2']) expect((await post(line(uid, { uid }))).status).toBe(204);
  const lines = printed.out.trimEnd().split('\n');
  expect(lines.map((each) => JSON.parse(each).message)).toEqual(['a-1', 'a-2']);
});

it.each([
  [[], 5],
  [['--depth=2'], 2],
  [['--depth=0'], 0],
])('with the options %j, prints %d frames of a stack', async (args, count) => {
  await start(...args);
  await post(line('deep', { stack: '    at pay (/app/a.js:1:1)\n'.repeat(8) }));
  expect(printed.out).toContain('deep');
  expect(printed.out.match(/at pay/g) ?? []).toHaveLength(count);
});

describe('origins', () => {
  beforeEach(() => start('--origin', 'https://shop.test', '--origin', 'https://admin.test'));

  it.each([
    'http://localhost:4200',
    'http://app.localhost',
    'http://[::1]:80',
    'https://shop.test',
    'https://admin.test',
  ])('accepts %s', async (origin) => {
    const { status, headers } = await post(line('accepted'), { origin });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([204, origin]);
    expect(printed.out).toContain('accepted');
  });

  it.each([
    'https://other.test',
    'http://localhost.other.test',
    'http://127.0.0.1.other.test',
    'null',
    'https://shop.test:444',
  ])('refuses %s, and says so once', async (origin) => {
    const preflight = await fetch(url, { method: 'OPTIONS', headers: { origin } });
    expect([preflight.status, preflight.headers.get('access-control-allow-origin')]).toEqual([403, null]);
    expect((await post(line('refused'), { origin })).status).toBe(403);
    expect(printed.out).toBe('');
    expect(printed.err.match(/refused logs .*/g)).toEqual([
      `refused logs from ${origin}. To accept them, pass that origin with --origin.`,
    ]);
  });
});

const LARGE = line('x'.repeat(4_000_000));

it.each([
  ['a large body', () => post(LARGE), 413, /larger than 4000000 bytes/],
  ['a large stream', () => post(new Blob([LARGE]).stream()), 413, /larger than 4000000 bytes/],
  [
    'a truncated line',
    () => post(`${line('half')}{"cut`),
    400,
    /Line 2 cannot be read because it is not complete JSON/,
  ],
  ['an unknown level', () => post(line('loud', { level: 'loud' })), 400, /Line 1 .*"level"/],
  ['a compressed body', () => post(gzipSync(line('a'))), 400, /not UTF-8/],
  ['a GET', () => fetch(url), 405, /POST JSON Lines/],
])('refuses %s, prints none of it, and keeps listening', async (_, send, status, message) => {
  await start();
  const response = await send();
  expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(message)]);
  await post(line('alive'));
  expect(printed.out).toMatch(/^\S+ INFO {2}alive\n$/);
});

it('matches and prints the original positions with --maps', async () => {
  await start('function:chargeCard', '--maps', folderWith(BUILD));
  await post(COMPILED_LINE);
  expect(printed.out).toContain('at chargeCard (pay.js:4:9)');
});

it("fetches source maps from the sending page's server, and only for that page", async () => {
  const requested = [];
  const server = createServer((request, response) => {
    requested.push(request.url);
    response.setHeader('sourcemap', 'main.js.map').end(BUILD[request.url.slice(1)]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const body = COMPILED_LINE.replaceAll(SCRIPT_URL, `${origin}/assets/main.js`);
  await start();

  await post(body, { origin: url });
  expect([requested, printed.out]).toEqual([[], expect.stringContaining(`(~${origin}/assets/main.js:1:`)]);
  await post(body, { origin });
  expect(printed.out).toContain('(pay.js:4)');
});

it('says when its port is in use', async () => {
  await start();
  await expect(tail(['--port', new URL(url).port])).rejects.toThrow('it is in use. Choose another port');
});

it.each([
  ['--port=70000', '--port is "70000", but must be a whole number from 0 to 65535'],
  ['--depth=all', '--depth is "all", but must be a whole number'],
  ['--origin=shop.test', '--origin is "shop.test", but must be an origin'],
  ['--origin=https://shop.test/', 'with no path'],
])('refuses %s', (option, message) => expect(tail(['--port=0', option])).rejects.toThrow(message));
