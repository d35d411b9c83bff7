import { test, type TestContext } from 'node:test';
import {
  at,
  flightRecorder,
  httpSink,
  otlpSink,
  type Entry,
  type FlightRecorderOptions,
  type OtlpOptions,
  type ShippingOptions,
  type ShippingSink,
  type ShippingStats,
  type TraceIds,
} from 'trueline';
import { contains, eventually, has, lacks, ok, pause, same } from './support/expect';
import { quietHub, record } from './support/history';
import { startBackend } from './support/node';

/** A delay that no test waits out. */
const NEVER = 600_000;

function countsOf(sink: ShippingSink): number[] {
  const { delivered, pending, dropped }: ShippingStats = sink.stats();
  return [delivered, pending, dropped];
}

for (const [name, createSink] of Object.entries({ httpSink, otlpSink })) {
  async function ship(t: TestContext, options: Partial<ShippingOptions>, answers?: (number | 'hang')[]) {
    const { url, posts } = await startBackend(t, answers);
    const errors: Error[] = [];
    const sink = createSink({ url, onError: (error) => errors.push(error), ...options });
    const hub = quietHub({ sinks: [sink] });
    return { sink, hub, log: hub.logger('Cart'), posts, errors };
  }

  test(`${name} posts on flush and on close, and counts`, async (t) => {
    const { sink, hub, log, posts } = await ship(t, { batch: { delay: NEVER } });
    log.info('first');
    same(countsOf(sink), [0, 1, 0]);
    same(await sink.flush(), true);
    log.info('second');
    same(await hub.flush(), true);
    sink(record({}, 'third'));
    same(await sink.close(), true);
    same(countsOf(sink), [3, 0, 0]);
    contains(posts, /first.*second.*third/);
    same(posts[0]?.path, '/v1/logs');
  });

  test(`${name} sends headers, and asks a function before each request`, async (t) => {
    const fixed = await ship(t, { headers: { 'x-shop': 'tea' } });
    fixed.log.info('text');
    await fixed.sink.flush();
    same(fixed.posts[0]?.headers['x-shop'], 'tea');

    let token = '';
    const asked = await ship(t, { headers: async () => ({ authorization: token }) });
    for (token of ['old', 'new']) {
      asked.log.info('text');
      await asked.sink.flush();
    }
    const sent = asked.posts.map((post) => post.headers.authorization);
    same(sent, ['old', 'new']);
  });

  test(`${name} sends a batch at its entries or its bytes`, async (t) => {
    const batches: ShippingOptions['batch'][] = [{ entries: 2 }, { bytes: 5000 }];
    for (const batch of batches) {
      const { log, posts } = await ship(t, { batch: { ...batch, delay: NEVER } });
      log.info('first', '-'.repeat(10));
      await pause(30);
      same(posts, []);
      log.info('second', '-'.repeat(6000));
      await eventually(() => contains(posts, 'first'));
    }
  });

  test(`${name} sends a batch after its delay`, async (t) => {
    const { log, posts } = await ship(t, { batch: { delay: 1 } });
    log.info('soon');
    // Less than the default delay.
    await eventually(() => contains(posts, 'soon'), 1800);
  });

  test(`${name} drops the least severe from a full queue`, async (t) => {
    const queues: ShippingOptions['queue'][] = [{ entries: 2 }, { bytes: 20_000 }];
    for (const queue of queues) {
      const { sink, log, posts, errors } = await ship(t, { queue });
      const padding = '-'.repeat(4000);
      log.error('severe', padding);
      for (let count = 0; count < 9; count++) log.debug(`chatter ${count}`, padding);
      same(await sink.flush(), false);
      const { delivered, dropped } = sink.stats();
      ok(dropped > 0 && delivered + dropped === 10, 'each entry is delivered or dropped');
      contains(posts, 'severe');
      lacks(posts, 'chatter 0');
      ok(errors[0] instanceof Error, 'onError was told');
    }
  });

  test(`${name} retries after retry.delay, and within retry.maxDelay`, async (t) => {
    const retries: ShippingOptions['retry'][] = [{ delay: 1 }, { delay: NEVER, maxDelay: 5 }];
    for (const retry of retries) {
      const { sink, log } = await ship(t, { retry, batch: { delay: 0 } }, [429, 502, 503, 504]);
      log.info('persistent');
      // Four of the default waits take at least 7.5 seconds.
      await eventually(() => same(countsOf(sink), [1, 0, 0]), 5000);
    }
  });

  test(`${name} gives a request up after its timeout, and tries again`, async (t) => {
    const { sink, log } = await ship(t, { timeout: 200, retry: { delay: 1 }, batch: { delay: 0 } }, ['hang']);
    log.info('persistent');
    // Half the default timeout.
    await eventually(() => same(countsOf(sink), [1, 0, 0]), 5000);
  });

  test(`${name} drops and reports what the server refuses`, async (t) => {
    const { sink, log, errors } = await ship(t, {}, [400]);
    log.info('refused');
    same(await sink.flush(), false);
    same(countsOf(sink), [0, 0, 1]);
    ok(errors[0] instanceof Error, 'onError was told');
  });
}

test('httpSink posts JSON Lines, whose uid stays the same on a retry', async (t) => {
  const { url, posts } = await startBackend(t, [503]);
  const sink = httpSink({ url, batch: { delay: 0 }, retry: { delay: 1 } });
  quietHub({ sinks: [sink] })
    .logger('Cart', { cartId: 7 })
    .warn('%d left', 2);
  await eventually(() => same(posts.length, 2));
  const [first, second] = posts.map((post) => JSON.parse(post.body));
  has(first, { level: 'warn', context: 'Cart', message: '2 left', args: ['%d left', 2], fields: { cartId: 7 } });
  same([typeof first.uid, first.uid], ['string', second.uid]);
  contains(posts[0]?.headers['content-type'], 'application/x-ndjson');
});

test('otlpSink posts records with their resource and trace', async (t) => {
  const { url, posts } = await startBackend(t);
  const ids: TraceIds = { traceId: '12'.repeat(16), spanId: '34'.repeat(8), traceFlags: 1 };
  const options: OtlpOptions = {
    url,
    resource: { 'service.name': 'shop', replicas: 2, canary: true },
    trace: (entry) => (entry.level === 'warn' ? ids : undefined),
  };
  const hub = quietHub({ sinks: [otlpSink(options)] });
  const log = hub.logger('Cart', { shelf: 'top' });
  log.warn('%d left', 2, at({ file: 'cart.ts', line: 12, column: 3 }));
  log.error(TypeError('declined'));
  await hub.flush();

  type Attributed = { attributes: { key: string; value: object }[] };
  const attributesOf = ({ attributes }: Attributed): object =>
    Object.fromEntries(attributes.map(({ key, value }) => [key, String(Object.values(value)[0])]));
  const [{ resource, scopeLogs }] = JSON.parse(posts[0]?.body ?? '').resourceLogs;
  const [traced, failure] = scopeLogs[0].logRecords;
  has(attributesOf(resource), { 'service.name': 'shop', replicas: '2', canary: 'true' });
  same(scopeLogs[0].scope.name, 'Cart');
  has(traced, { severityNumber: 13, body: { stringValue: '2 left' } });
  has(traced, { traceId: ids.traceId, spanId: ids.spanId, flags: ids.traceFlags });
  has(attributesOf(traced), { shelf: 'top', 'code.file.path': 'cart.ts', 'code.line.number': '12' });
  has(failure, { severityNumber: 17, traceId: undefined });
  has(attributesOf(failure), { 'exception.type': 'TypeError', 'exception.message': 'declined' });
});

test('flightRecorder holds entries until one is severe enough', () => {
  function sentWith(options?: FlightRecorderOptions): unknown[] {
    const sent: Entry[] = [];
    const log = quietHub({ sinks: [flightRecorder((entry) => sent.push(entry), options)] }).logger();
    log.info('a');
    log.info('b');
    log.warn('c');
    log.error('d');
    log.info('e');
    return sent.map((entry) => entry.args[0]);
  }
  same(sentWith(), ['a', 'b', 'c', 'd']);
  same(sentWith({ size: 1 }), ['c', 'd']);
  same(sentWith({ level: 'fatal' }), []);
  same(sentWith({ level: 'warn', size: 1 }), ['b', 'c', 'd']);
});
