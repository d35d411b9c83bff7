// Shipping from pages that hide, close, crash and share their origin, beside other libraries.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { createFileRegistry, fromBinary, fromJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { bundle } from '../support/bundle.mjs';
import { installLocked, scratch } from '../support/consumer.mjs';
import { drive } from '../support/drivers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { mustRun } from '../support/node.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

/** `answer` gives the status for a request. Only what gets a 200 is kept. */
function backend(answer = () => 200) {
  const state = { bodies: [], answer };
  state.lines = () =>
    state.bodies.flatMap((body) =>
      body
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  state.messages = () => state.lines().map(({ message }) => message);
  state.routes = {
    '/next': 'next',
    async '/logs'(request, response) {
      const body = await text(request).catch(() => '');
      const status = state.answer(request);
      if (status === 200 && body) state.bodies.push(body);
      response.writeHead(status).end();
    },
  };
  return state;
}

const addSink = (page, options, kind = 'httpSink') =>
  page.evaluate(
    ([options, kind]) => {
      app.problems = [];
      const onError = ({ message }) => app.problems.push(message);
      app.sink = app[kind]({ url: '/logs', retry: { delay: 20, maxDelay: 100 }, onError, ...options, ...app.more });
      app.configure({ console: false, sinks: [app.sink] });
    },
    [options, kind],
  );

const NEVER = { batch: { delay: 600_000, entries: 9999, bytes: 9e6 } };

/** A headless browser hides no tab. */
function hide() {
  Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
  document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
}

for (const kind of ['httpSink', 'otlpSink']) {
  test(`${kind} sends the new token when the tab is hidden after a rotation`, async (t) => {
    const tokens = [];
    const server = backend(({ headers }) => (tokens.push(headers.authorization), 200));
    const { page } = await open(t, server);
    await page.evaluate(() => {
      app.token = 'old';
      app.more = {
        headers: () => new Promise((resolve) => setTimeout(() => resolve({ authorization: app.token }), 80)),
      };
    });
    await addSink(page, NEVER, kind);
    await page.evaluate(() => app.log.info('a') ?? app.sink.flush());
    await page.evaluate(`app.token = 'new'; app.log.error('b'); (${hide})()`);
    await eventually(() => tokens, ['old', 'new']);
  });
}

test('a flight recorder with a slow token delivers its error on a navigation', async (t) => {
  const server = backend(({ headers }) => (headers.authorization === 'fresh' ? 200 : 401));
  const token = (_, response) => setTimeout(() => response.end('fresh'), 80);
  const { page } = await open(t, { routes: { ...server.routes, '/token': token } });
  await page.evaluate(async () => {
    const headers = async () => ({ authorization: await fetch('/token').then((response) => response.text()) });
    app.hub.addSink(app.flightRecorder(app.httpSink({ url: '/logs', headers })));
    app.log.info('before');
    app.log.error('failed');
    while (!performance.getEntriesByName(`${location.origin}/token`).length) await new Promise(requestAnimationFrame);
    setTimeout(() => (location.href = '/next'), 100);
  });
  await eventually(() => server.messages().sort(), ['before', 'failed']);
});

test('a page that is hidden and then closed sends everything with the token that it has', async (t) => {
  const server = backend();
  const { page } = await open(t, server);
  await page.evaluate(() => {
    const tokens = [{ authorization: 'first' }];
    app.more = { headers: () => tokens.pop() ?? new Promise(() => {}) };
  });
  await addSink(page, NEVER);
  await page.evaluate(() => Array.from({ length: 100 }, (_, at) => app.log.info('x'.repeat(40), at)).length);
  await page.evaluate(`(${hide})(); dispatchEvent(new Event('pagehide'))`);
  await eventually(() => server.lines().length, 100);
});

for (const kilobytes of [20, 60]) {
  test(`the error gets out beside another script's beacon of ${kilobytes} kB`, async (t) => {
    const server = backend();
    const { page } = await open(t, server);
    await page.evaluate(
      (size) => addEventListener('pagehide', () => navigator.sendBeacon('/next', 'x'.repeat(size)), true),
      kilobytes * 1000,
    );
    await addSink(page, NEVER);
    await page.evaluate(() => {
      app.log.error('the error');
      for (let at = 0; at < 1000; at++) app.log.info('chatter', at);
      location.href = '/next';
    });
    await eventually(() => server.messages().includes('the error'), true);
  });
}

test('what a closing page had to leave is counted, and told once on the next load', async (t) => {
  const server = backend();
  const { page } = await open(t, server);
  await addSink(page, NEVER);
  await page.evaluate(() => Array.from({ length: 1000 }, (_, at) => app.log.info('chatter', at)).length);
  await page.reload();
  await addSink(page, { batch: { delay: 0 } });
  const accounted = () => server.lines().reduce((sum, { fields }) => sum + (fields.dropped ?? 1), 0);
  await eventually(accounted, 1000);
  assert.match(
    `${await page.evaluate(() => app.problems)}`,
    /^trueline: Dropped \d+ entries, because an earlier page closed/,
  );
  assert.equal(new Set(server.lines().map(({ loadId }) => loadId)).size, 2);
  await page.reload();
  await addSink(page, {});
  assert.deepEqual(await page.evaluate(() => [app.problems, localStorage.length]), [[], 0]);
});

test('what a closing page had no headers for is counted too', async (t) => {
  const server = backend();
  const { page } = await open(t, server);
  await page.evaluate(() => void (app.more = { headers: () => new Promise(() => {}) }));
  await addSink(page, NEVER);
  await page.evaluate(() => app.log.error('failed'));
  await page.reload();
  await addSink(page, { batch: { delay: 0 } });
  await eventually(() => server.lines().map(({ fields }) => fields.dropped), [1]);
});

test('what a closing page sends to a server that was already failing is counted', async (t) => {
  const server = backend();
  const { page } = await open(t, server);
  server.answer = () => 503;
  await addSink(page, { ...NEVER, retry: { delay: 60_000 } });
  await page.evaluate(() => app.log.error('failed'));
  assert.equal(await page.evaluate(() => app.sink.flush()), false);
  await page.reload();
  await addSink(page, NEVER);
  await eventually(() => page.evaluate(() => app.problems.length), 1);
  assert.match(await page.evaluate(() => app.problems[0]), /Dropped 1 entry, because an earlier page closed/);
});

test('tells once of a server that CORS keeps out of reach', async (t) => {
  const other = await serve(backend().routes);
  t.after(other.close);
  const { page } = await open(t);
  await addSink(page, { url: `${other.url}/logs`, batch: { delay: 0 } });
  await page.evaluate(() => app.log.info('a'));
  await eventually(() => other.requests.length > 5, true);
  assert.match(
    `${await page.evaluate(() => app.problems)}`,
    /^trueline: The server has never answered[^:]*CORS[^(]*\([^(]*$/,
  );
});

const WRAPPERS = {
  MSW: `import { FetchInterceptor } from '@mswjs/interceptors/fetch';
    app.wrap = () => new FetchInterceptor().apply();`,
  'a wrapper that waits and rebuilds': `app.wrap = () => {
    const { fetch } = window;
    window.fetch = async (input, init) => fetch(new Request(await input, init));
  };`,
  'a wrapper that waits and adds a parameter': `app.wrap = () => {
    const { fetch } = window;
    window.fetch = async (url, { method, body } = {}) => fetch(await url + (body ? '?tenant=7' : ''), { method, body });
  };`,
  'a fetch of its own, through axios': `import axios from 'axios';
    const fetch = async (url, { body }) => new Response(null, { status: (await axios.post(url, body)).status });
    app.wrap = () => (app.more = { fetch });`,
  'a headers function that fetches': `app.wrap = () => (app.more = { headers: async () => ({ token: (await fetch('/next')).status }) });`,
};

for (const [name, code] of Object.entries(WRAPPERS)) {
  test(`never ships its own requests, with ${name}`, async (t) => {
    const server = backend();
    const { page } = await open(t, { routes: { ...server.routes, ...(await bundle({ code })) } });
    await page.evaluate(async () => {
      app.captureNetwork();
      await import('/main.js').then(() => app.wrap());
    });
    await addSink(page, { batch: { delay: 0 } });
    await page.evaluate(async () => {
      await fetch('/?app');
      for (let round = 0; round < 3; round++) await app.sink.flush();
    });
    assert.match(`${server.messages()}`, /^GET \S*\/\?app 200 \(headers in \d+ ms\)$/);
  });
}

const storedCount = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    // Opening would create the database, if the sink has not yet.
    if (!(await indexedDB.databases()).length) return 0;
    const database = await done(indexedDB.open('trueline.v1.queue'));
    const chunks = await done(database.transaction('chunks').objectStore('chunks').getAll());
    database.close();
    return chunks.flat().length;
  });

async function leaveBehind(page, count, options) {
  await addSink(page, { persist: true, ...options });
  await page.evaluate(
    (count) => Array.from({ length: count }, (_, at) => app.log[at ? 'info' : 'error'](`entry ${at}`)).length,
    count,
  );
  await eventually(() => storedCount(page), Math.min(count, options?.queue?.entries ?? count));
}

for (const hasLocks of [true, false]) {
  test(`what a closed page left goes out from one tab, and a living page's is left to it (locks: ${hasLocks})`, async (t) => {
    const server = backend(() => 503);
    const { page, server: site } = await open(t, server);
    const context = page.context();
    if (!hasLocks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await page.reload();
    await leaveBehind(page, 250);
    const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
    const start = (tab) => tab.goto(site.url).then(() => addSink(tab, { persist: true }));
    const pending = () =>
      Promise.all(tabs.map((tab) => tab.evaluate(() => app.sink.flush().then(() => app.sink.stats().pending))));
    await Promise.all(tabs.map(start));
    assert.deepEqual(await pending(), [0, 0, 0]);

    await page.goto(`${site.url}/next`);
    await Promise.all(tabs.map(start));
    await eventually(async () => (await pending()).sort(), [0, 0, 250]);
    server.answer = () => 200;
    await eventually(() => storedCount(tabs[0]), 0);
    assert.deepEqual([server.lines().length, new Set(server.lines().map(({ uid }) => uid)).size], [250, 250]);
  });
}

test("what is logged while the stored queue is being read is not taken for another page's", async (t) => {
  const server = backend();
  const { page } = await open(t, server);
  await page.evaluate(() => {
    const { getAllKeys } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.getAllKeys = function () {
      IDBObjectStore.prototype.getAllKeys = getAllKeys;
      queueMicrotask(() => app.log.info('meanwhile'));
      return getAllKeys.call(this);
    };
  });
  await addSink(page, { persist: true, ...NEVER });
  await eventually(() => storedCount(page), 1);
  await page.evaluate(() => app.sink.flush());
  assert.deepEqual(server.messages(), ['meanwhile']);
});

test('stored entries wait for a login', async (t) => {
  const server = backend(() => 401);
  const { page } = await open(t, server);
  await leaveBehind(page, 5, NEVER);
  await page.reload();
  await addSink(page, { persist: true });
  await eventually(() => page.evaluate(() => /waiting for a login/.test(app.problems)), true);
  server.answer = () => 200;
  await eventually(() => server.lines().length, 5);
});

test('the stored queue keeps to its limits and its age, and counts what it drops', async (t) => {
  const server = backend(() => 503);
  const { page } = await open(t, server);
  await leaveBehind(page, 50, { queue: { entries: 20 }, persist: { maxAge: 3_600_000 } });
  await page.reload();
  await page.clock.setFixedTime(Date.now() + 7_200_000);
  // The page before may still have a request on its way.
  server.answer = ({ headers }) => (headers['x-load'] ? 200 : 503);
  await addSink(page, { persist: true, batch: { delay: 0 }, headers: { 'x-load': 'second' } });
  await eventually(() => server.lines().reduce((sum, { fields }) => sum + fields.dropped, 0), 50);
  assert.match(`${await page.evaluate(() => app.problems)}`, /30 entries, .* closed.*20 entries, .* too old/);
  assert.equal(await storedCount(page), 0);
  assert.deepEqual(await page.evaluate(() => app.sink.stats()), { delivered: 0, pending: 0, dropped: 20 });
});

for (const [name, delay] of Object.entries({ 'before the stored queue has loaded': 0, later: 300 })) {
  test(`what one user left is never sent for the next, after a discard ${name}`, async (t) => {
    const server = backend(({ headers }) => (headers.cookie === 'user=bo' ? 200 : 503));
    const { page, server: site } = await open(t, server);
    await leaveBehind(page, 150);
    await page.goto(`${site.url}/next`);
    await eventually(() => page.evaluate(async () => (await navigator.locks.query()).held), []);
    await page.goto(site.url);
    const outcome = await page.evaluate(async (delay) => {
      app.sink = app.httpSink({ url: '/logs', persist: true, retry: { delay: 20 } });
      app.configure({ console: false, sinks: [app.sink] });
      app.log.info('of ann');
      if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
      const discarded = app.sink.discard();
      app.log.info('of bo');
      return [await discarded, app.sink.stats()];
    }, delay);
    assert.deepEqual(outcome, [true, { delivered: 0, pending: 1, dropped: 151 }]);
    await eventually(() => storedCount(page), 1);

    await page.goto(`${site.url}/next`);
    await page.evaluate(() => (document.cookie = 'user=bo'));
    await page.goto(site.url);
    await addSink(page, { persist: true });
    await eventually(() => storedCount(page), 0);
    assert.deepEqual([...new Set(server.messages())], ['of bo']);
  });
}

test('after withdrawn consent nothing is sent or stored, not even when the page closes', async (t) => {
  const server = backend(() => 503);
  const { page, server: site } = await open(t, server);
  await page.evaluate(() => {
    app.sink = app.httpSink({
      url: '/logs',
      persist: true,
      queue: { entries: 5 },
      onError() {},
      batch: { delay: 9e6 },
    });
    app.remove = app.hub.addSink(app.sink);
    for (let at = 0; at < 9; at++) app.log.info(at);
  });
  await eventually(() => storedCount(page), 5);
  await page.evaluate(() => app.sink.flush());
  site.requests.length = 0;
  await page.evaluate(async () => {
    app.remove();
    await app.sink.discard();
    app.log.error('later');
  });
  assert.deepEqual(await page.evaluate(async () => (await navigator.locks.query()).held), []);
  await page.reload();
  const left = [await storedCount(page), await page.evaluate(() => localStorage.length)];
  assert.deepEqual([left, site.requests.includes('/logs')], [[0, 0], false]);
});

test('the stored queue loads only for persist, and a sink works and says so if it cannot', async (t) => {
  const CHUNK = '/dist/core-stored-queue.js';
  const server = backend();
  const missing = (_, response) => response.writeHead(404).end();
  const { page, server: site } = await open(t, { routes: { ...server.routes, [CHUNK]: missing } });
  await addSink(page, {});
  await page.evaluate(() => app.log.info('a') ?? app.sink.flush());
  assert.ok(!site.requests.includes(CHUNK));
  await addSink(page, { persist: true });
  const results = await page.evaluate(
    async () => app.log.info('b') ?? [await app.sink.flush(), await app.sink.discard()],
  );
  assert.deepEqual(
    [results, server.messages()],
    [
      [true, false],
      ['a', 'b'],
    ],
  );
  assert.match(`${await page.evaluate(() => app.problems)}`, /persist did not load/);
});

test('encode gets the same entry from storage as from the logging call', async (t) => {
  const { page } = await open(
    t,
    backend(() => 503),
  );
  async function encoded(isLogging) {
    await page.evaluate(() => void (app.more = { encode: ([entry]) => ({ body: `${(app.encoded = entry)}` }) }));
    await addSink(page, { persist: true, batch: { delay: 0 } });
    if (isLogging)
      await page.evaluate(() => app.log.error('a', Error('b'), [undefined, -0, NaN], { c: 1n, d: undefined }));
    await eventually(() => page.evaluate(() => !!app.encoded), true);
    await eventually(() => storedCount(page), 1);
    return page.evaluate(() => app.encoded);
  }
  const logged = await encoded(true);
  await page.reload();
  assert.deepEqual(await encoded(false), logged);
});

test('a stored Retry-After of version 1 holds until its time, and is then removed', async (t) => {
  const sample = JSON.parse(readFileSync('e2e/formats/v1.retry-after.json', 'utf8'));
  const { page } = await open(t, backend());
  await page.evaluate((sample) => void Object.assign(localStorage, sample), sample);
  const outcomes = [];
  for (const offset of [-60_000, 1]) {
    await page.clock.setFixedTime(Number(Object.values(sample)[0]) + offset);
    await addSink(page, {});
    outcomes.push(await page.evaluate(async () => app.log.info('a') ?? [await app.sink.flush(), localStorage.length]));
  }
  assert.deepEqual(outcomes, [
    [false, 1],
    [true, 0],
  ]);
});

test('a Retry-After outlasts a reload', async (t) => {
  const times = [];
  function busyOnce(_, response) {
    times.push(Date.now());
    response.writeHead(times.length > 1 ? 200 : 429, { 'retry-after': '3' }).end();
  }
  const { page } = await open(t, { routes: { '/logs': busyOnce } });
  await addSink(page, { persist: true });
  await page.evaluate(() => app.log.info('a') ?? app.sink.flush());
  await page.reload();
  await addSink(page, { persist: true });
  await page.evaluate(() => app.sink.flush());
  await eventually(() => page.evaluate(() => app.sink.stats().delivered), 1);
  assert.deepEqual([times.length, times[1] - times[0] >= 3000], [2, true]);
});

for (const [name, spoil] of Object.entries({
  blocked: (page) =>
    page.evaluate(() => void Object.defineProperty(window, 'indexedDB', { get: () => JSON.parse('blocked') })),
  async full(page) {
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 20_000 });
  },
})) {
  test(`falls back to memory when storage is ${name}, and says so`, async (t) => {
    const server = backend(() => 503);
    const { page } = await open(t, server);
    await spoil(page);
    await addSink(page, { persist: true });
    await page.evaluate(() => Array.from({ length: 2000 }, () => app.log.info(crypto.randomUUID())).length);
    await eventually(
      async () => `${await page.evaluate(() => app.problems)}`,
      /^trueline: IndexedDB is blocked or full[^:]*$/,
    );
    server.answer = () => 200;
    await eventually(() => server.lines().length, 2000);
  });
}

test('a stored queue of version 1 goes out whole, with its ids and its resource', async (t) => {
  const { localStorage: counts, chunks } = JSON.parse(readFileSync('e2e/formats/v1.queue.json', 'utf8'));
  const server = backend();
  const { page } = await open(t, server);
  await page.clock.setFixedTime(chunks[0].key[2] - 1000);
  await page.evaluate(
    async ([counts, chunks]) => {
      Object.assign(localStorage, counts);
      const request = indexedDB.open('trueline.v1.queue', 1);
      request.onupgradeneeded = () => {
        const store = request.result.createObjectStore('chunks');
        for (const { key, value } of chunks) store.put(value, key);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      for (const kind of ['httpSink', 'otlpSink'])
        await app[kind]({ url: '/logs', persist: true, onError() {} }).flush();
    },
    [counts, chunks],
  );
  const parts = chunks.flatMap(({ value }) => value.flatMap(({ text, resource = '' }) => [text, resource]));
  await eventually(() => [...parts, 'Dropped 7 entries'].filter((part) => !server.bodies.join('').includes(part)), []);
});

for (const engine of ENGINES) {
  test(`a queue outlives its page, and goes out compressed, in ${engine}`, { skip: skipReason(engine) }, async (t) => {
    const encodings = [];
    let isDown = true;
    const script = `import { createLogger, hub, httpSink } from 'trueline';
      globalThis.app = httpSink({ url: '/logs', persist: true, compress: true, batch: { delay: 0 } });
      hub.addSink(app);
      if (!location.search) createLogger().error('left behind');
      app.flush().then(() => (document.title = 'tried'));`;
    const server = await serve({
      '/': pageWith(`<script type="module">${script}</script>`),
      '/logs'({ headers }, response) {
        if (!isDown && headers.referer) encodings.push(headers['content-encoding']);
        response.writeHead(isDown ? 503 : 200).end();
      },
      '/next': 'next',
    });
    const browser = await drive(engine);
    t.after(() => Promise.all([browser.close(), server.close()]));
    await browser.goto(server.url);
    await eventually(() => browser.run(() => document.title), 'tried');
    await browser.goto(`${server.url}/next`);
    isDown = false;
    await browser.goto(`${server.url}/?later`);
    await eventually(() => browser.run(() => globalThis.app?.stats().delivered), 1);
    assert.equal(encodings.at(-1), 'gzip');
  });
}

test("a strict decoder of OTLP's own schema takes every kind of value", { skip: skipReason('protoc') }, async (t) => {
  // The last OpenTelemetry package on npm that ships the .proto files.
  const cwd = scratch(t);
  await installLocked(cwd, 'otlp-schema');
  const protos = 'node_modules/@opentelemetry/otlp-proto-exporter-base/build/protos';
  const service = 'opentelemetry/proto/collector/logs/v1/logs_service.proto';
  await mustRun('protoc', [`-I${protos}`, '--include_imports', '-oschema', service], { cwd });
  const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(join(cwd, 'schema'))));
  const schema = registry.getMessage('opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest');
  // OTLP departs from protobuf's JSON in one way: ids are hex, not base64.
  const withBase64 = (key, value) =>
    /^(trace|span)Id$/.test(key) ? Buffer.from(value, 'hex').toString('base64') : value;
  const decode = (body) => fromJson(schema, JSON.parse(body, withBase64));

  const server = backend();
  const { page } = await open(t, server);
  await page.evaluate(
    () => (app.more = { trace: () => ({ traceId: '12'.repeat(16), spanId: '34'.repeat(8), traceFlags: 1 }) }),
  );
  await addSink(page, { resource: { 'service.name': 'shop', replicas: 2, canary: true } }, 'otlpSink');
  const count = await page.evaluate(async () => {
    const values = [
      NaN,
      -0,
      1e300,
      -Infinity,
      2 ** 53,
      -(2n ** 63n),
      2n ** 70n,
      null,
      undefined,
      '',
      '\ud83d',
      [[], [undefined]],
      {},
    ];
    values.push(
      new Map([
        [{}, 1],
        [1, 2],
      ]),
      new Set([1]),
      new Uint8Array(2),
      new Date(0),
      /a/,
      Symbol(),
      () => {},
      document.body,
    );
    values.push(
      new Headers({ a: 'b' }),
      new URLSearchParams('a=1&a=2'),
      new AggregateError([Error('a')], 'b'),
      location,
      navigator,
    );
    for (const value of values) app.log.with({ value }).error('value', { value }, value);
    await app.sink.flush();
    return values.length;
  });
  const records = server.bodies.flatMap((body) => decode(body).resourceLogs[0].scopeLogs[0].logRecords);
  assert.deepEqual([records.length, records[0].traceId.length, records[0].severityNumber], [count, 16, 17]);
  assert.throws(() => decode(server.bodies[0].replace('"severityText"', '"severity"')), /"severity" is unknown/);
});
