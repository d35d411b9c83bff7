import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const READERS = {
  httpSink: (body) =>
    body
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  otlpSink: (body) =>
    JSON.parse(body).resourceLogs[0].scopeLogs.flatMap(({ scope, logRecords }) =>
      logRecords.map((record) => ({
        context: scope.name,
        message: record.body.stringValue,
        uid: record.attributes.at(-1).value.stringValue,
      })),
    ),
};

/** A backend on another origin. `trouble` says how to answer the nth request; `state.isDown` refuses all. */
async function startBackend(t, kind, trouble = () => 200) {
  const state = { records: new Map(), traffic: '', count: 0, met: new Set(), isDown: false };
  const cors = {
    'access-control-allow-origin': '*',
    'access-control-allow-headers': '*',
    'access-control-expose-headers': 'retry-after',
  };
  const server = await serve({
    async '/logs'(request, response) {
      if (request.method === 'OPTIONS') return response.writeHead(204, cors).end();
      const body = await text(request).catch(() => '');
      const answer = state.isDown ? 503 : trouble(state.count++);
      state.met.add(answer);
      state.traffic += JSON.stringify(request.headers) + body;
      // A server may have stored a batch whose answer never arrives.
      if (body && (answer === 200 || answer === 'drop'))
        for (const record of READERS[kind](body)) state.records.set(record.uid, record);
      if (answer === 'drop') request.socket.destroy();
      else if (answer !== 'hang')
        response
          .writeHead(answer, { ...cors, connection: 'close', ...(state.count === 3 && { 'retry-after': '1' }) })
          .end();
      return undefined;
    },
  });
  t.after(server.close);
  const messages = (context = 'Cart') =>
    [...state.records.values()].filter((record) => record.context === context).map((record) => record.message);
  return Object.assign(state, { url: `${server.url}/logs`, messages });
}

const addSink = (page, kind, options) =>
  page.evaluate(
    ([kind, options]) => {
      app.sink = app[kind]({
        retry: { delay: 10, maxDelay: 100 },
        headers: async () => ({ 'x-app': 'shop' }),
        onError() {},
        ...options,
      });
      app.configure({ console: false, sinks: [app.sink] });
      app.burst = (from, count, level = 'info') => {
        for (let at = from; at < from + count; at++)
          app.log[level](`entry ${at}`, { password: 'hunter2', url: '/a?token=hunter2' });
      };
    },
    [kind, options],
  );
const statsOf = (page) => page.evaluate(() => app.sink.stats());

for (const kind of Object.keys(READERS)) {
  test(`${kind} delivers 50,000 entries through 429s, 503s, dropped connections, a hang and an offline spell`, async (t) => {
    const backend = await startBackend(t, kind, (n) =>
      n === 9 ? 'hang' : ({ 2: 429, 5: 503, 7: 'drop' }[n % 12] ?? 200),
    );
    const { page } = await open(t, { path: '/?token=hunter2' });
    await addSink(page, kind, { url: backend.url, timeout: 3000, queue: { entries: 50_000, bytes: 50e6 } });
    for (let from = 0; from < 50_000; from += 5000) {
      await page.context().setOffline(from === 20_000 || from === 25_000);
      await page.evaluate((from) => app.burst(from, 5000), from);
      if (from === 25_000) assert.equal(await page.evaluate(() => app.sink.flush()), false);
    }
    await eventually(() => statsOf(page), { delivered: 50_000, pending: 0, dropped: 0 }, 120_000);
    assert.deepEqual([backend.records.size, new Set(backend.messages()).size, backend.met.size], [50_000, 50_000, 5]);
    assert.ok(!backend.traffic.includes('hunter2') && backend.traffic.includes('"x-app":"shop"'));
  });

  test(`${kind} delivers what was logged just before a navigation, the most severe first`, async (t) => {
    const backend = await startBackend(t, kind);
    const { page } = await open(t, { routes: { '/next': 'next' } });
    await addSink(page, kind, { url: backend.url, batch: { delay: 600_000, entries: 5000, bytes: 5e6 } });
    await page.evaluate(() => {
      app.log.error('the error');
      app.burst(0, 1000);
      addEventListener('pagehide', () => app.log.info('goodbye'));
      location.href = '/next';
    });
    await eventually(
      () =>
        ['the error', 'entry 999', 'goodbye', 'entry 0'].map((start) =>
          backend.messages().some((message) => message.startsWith(start)),
        ),
      [true, true, true, false],
    );
  });
}

test('past the limit, each entry is delivered or counted as dropped, and no error is lost', async (t) => {
  const backend = await startBackend(t, 'httpSink');
  const { page } = await open(t);
  backend.isDown = true;
  await addSink(page, 'httpSink', { url: backend.url });
  await page.evaluate(() => app.burst(0, 100, 'error'));
  for (let from = 100; from < 50_000; from += 4990) await page.evaluate((from) => app.burst(from, 4990, 'debug'), from);
  backend.isDown = false;
  await eventually(async () => (await statsOf(page)).pending, 0, 60_000);
  const { delivered, dropped } = await statsOf(page);
  assert.deepEqual([backend.messages().length, delivered + dropped, delivered >= 10_000], [delivered, 50_000, true]);
  assert.equal(backend.messages().filter((message) => /^entry \d\d? /.test(message)).length, 100);
  await eventually(() => backend.messages('trueline').reduce((sum, message) => sum + +/\d+/.exec(message), 0), dropped);
});

test('two sinks share the room that a closing page has', async (t) => {
  const backends = [await startBackend(t, 'httpSink'), await startBackend(t, 'httpSink')];
  const { page } = await open(t);
  await page.evaluate(
    (urls) => {
      app.configure({ console: false, sinks: urls.map((url) => app.httpSink({ url, batch: { delay: 600_000 } })) });
      for (let at = 0; at < 400; at++) app.log.info('x'.repeat(100), at);
    },
    backends.map(({ url }) => url),
  );
  await page.close({ runBeforeUnload: true });
  await eventually(
    () => backends.map((backend) => backend.messages().some((message) => message.endsWith(' 399'))),
    [true, true],
  );
});
