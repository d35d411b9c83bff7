import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { flightRecorder, fromJsonLine, httpSink, logRequest, otlpSink, throttle } from '../index';
import { check, fail, setUp } from '../spec-support';
import { bytesOf, firstBatch, Queue } from './queue';
import { acceptedBodies, answers, refuseBodies, requests, server, ship, until, url } from './spec-support';

const linesOf = ({ body }) =>
  body
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const recordsOf = ({ body }) => JSON.parse(body).resourceLogs[0].scopeLogs[0].logRecords;
const attributesOf = ({ attributes }) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));
const batches = () => requests.map((request) => linesOf(request).map((line) => line.message));

describe('batches', () => {
  it('are sent when they reach the entry limit, but never during the logging call', async () => {
    const { log, sink } = ship(httpSink, { batch: { entries: 2, delay: 60_000 } });
    const fetched = jest.spyOn(globalThis, 'fetch');
    for (const message of 'abcde') log.info(message);
    expect(fetched).not.toHaveBeenCalled();
    await until(() => !sink.stats().pending);
    expect([batches(), requests[0].headers['content-type']]).toEqual([
      [['a', 'b'], ['c', 'd'], ['e']],
      'application/x-ndjson',
    ]);
  });

  it.each([httpSink, otlpSink])('are sent when they reach the byte limit (%p)', async (make) => {
    const { log, sink } = ship(make, { batch: { bytes: 3000, delay: 60_000 } });
    for (let count = 0; count < 10; count++) log.child(`c${count}`).info('é'.repeat(200));
    await until(() => !sink.stats().pending);
    expect(requests.length).toBeGreaterThan(2);
    expect(Math.max(...requests.map(({ body }) => Buffer.byteLength(body)))).toBeLessThan(3200);
  });

  it('are sent after the delay', async () => {
    const { log } = ship(httpSink, { batch: { delay: 20 } });
    log.info('a');
    log.info('b');
    await once(server, 'handled');
    expect(batches()).toEqual([['a', 'b']]);
  });
});

describe('responses and retries', () => {
  it.each([429, 502, 503, 504, 'drop', 'hang'])(
    'retries after %s with the same ids, and flush is false until it succeeds',
    async (status) => {
      answers.push([status]);
      const { log, sink, hub } = ship(httpSink, { timeout: 500 });
      log.info('a');
      expect([await hub.flush(), sink.stats()]).toEqual([false, { delivered: 0, pending: 1, dropped: 0 }]);
      await until(() => sink.stats().delivered);
      expect([requests.length, requests[1].body, await hub.flush()]).toEqual([2, requests[0].body, true]);
    },
  );

  it.each([400, 401, 413, 500])('otlpSink drops, counts and reports the entries after a %d', async (status) => {
    answers.push([status]);
    const { log, sink, problems } = ship(otlpSink);
    log.info('a');
    expect([await sink.flush(), sink.stats()]).toEqual([false, { delivered: 0, pending: 0, dropped: 1 }]);
    expect([await sink.flush(), requests.length, problems]).toEqual([
      true,
      1,
      [expect.stringContaining(`answered ${status}`)],
    ]);
  });

  it.each([408, 500])('httpSink retries a %d four times', async (status) => {
    answers.push([status], [status], [200], ...Array(9).fill([status]));
    const { log, sink } = ship(httpSink, { batch: { delay: 0 } });
    for (const message of 'ab') {
      log.info(message);
      await until(() => !sink.stats().pending);
    }
    expect([batches().join(''), sink.stats()]).toEqual(['aaabbbbb', { delivered: 1, pending: 0, dropped: 1 }]);
  });

  it('httpSink retries a 401 once, with fresh headers', async () => {
    answers.push([401], [200], [401], [401]);
    let token = 0;
    const { log, sink } = ship(httpSink, { headers: () => ({ authorization: `${++token}` }) });
    const results = [];
    for (const message of 'ab') results.push(log.info(message) ?? (await sink.flush()));
    expect([results, requests.map(({ headers }) => headers.authorization).join('')]).toEqual([[true, false], '1234']);
  });

  it.each([httpSink, otlpSink])('splits the batch after a 413, and drops only a huge entry (%p)', async (make) => {
    refuseBodies((body) => body.length > 5000, 413);
    const { log, sink, problems } = ship(make);
    for (let count = 0; count < 60; count++) log.info(count === 30 ? 'x'.repeat(6000) : 'small');
    await sink.flush();
    expect([sink.stats(), problems]).toEqual([
      { delivered: 59, pending: 0, dropped: 1 },
      [expect.stringContaining('413')],
    ]);
  });

  it('halves the batch after a timeout', async () => {
    answers.push(['hang']);
    const { log, sink } = ship(httpSink, { timeout: 500, batch: { delay: 0 } });
    for (let count = 10; count < 30; count++) log.info(count);
    await until(() => !sink.stats().pending);
    expect([batches()[0].length, batches()[1].length <= 10, batches().slice(1).flat()]).toEqual([
      20,
      true,
      batches()[0],
    ]);
  });

  const JSON_PAGE = [200, { 'content-type': 'application/json' }, '{"status":1}'];
  const PAGE = [200, { 'content-type': 'text/html' }, '<!doctype html><form>'];

  it.each([
    ['a redirect to a login page', [[302, { location: '/start' }], PAGE]],
    ['a redirect that ends in a refusal', [[307, { location: '/login' }], [405], [405]]],
    ['a redirect to an address that wants a login', [[302, { location: '/sso' }], [401], [401]]],
    ['a redirect to a route for GET alone', [[302, { location: '/' }], [200], [404]]],
    ["the app's own page", [PAGE]],
  ])('keeps the entries after %s', async (_, given) => {
    answers.push(...given, ...given);
    const { log, sink, problems } = ship(otlpSink);
    log.info('a');
    expect([await sink.flush(), sink.stats()]).toEqual([false, { delivered: 0, pending: 1, dropped: 0 }]);
    await until(() => sink.stats().delivered);
    expect([requests.at(-1).url, problems]).toEqual(['/v1/logs', [expect.stringContaining('entries are waiting')]]);
  });

  it('retries the original URL after a redirect to a maintenance page', async () => {
    answers.push([302, { location: '/maintenance' }], [503]);
    const { log, sink } = ship(httpSink);
    log.info('a');
    await until(() => sink.stats().delivered);
    expect(requests.map(({ url }) => url)).toEqual(['/v1/logs', '/maintenance', '/v1/logs']);
  });

  it.each(['/ingest', '/log-ingest', '/auth/session'])(
    'judges a redirect to %s by its answer alone',
    async (location) => {
      answers.push([307, { location }], JSON_PAGE, JSON_PAGE, [404]);
      const { log, sink } = ship(httpSink);
      log.info('a');
      expect(await sink.flush()).toBe(true);
      log.info('b');
      await until(() => sink.stats().delivered === 2);
      expect(requests.map(({ url }) => url)).toEqual(['/v1/logs', location, location, location, '/v1/logs']);
    },
  );

  it('counts an entry as delivered after a 308 to a name like a login, which answers 204', async () => {
    answers.push([308, { location: '/log-ingest' }], [204], [204]);
    const { log, sink, problems } = ship(httpSink);
    log.info('a');
    expect([await sink.flush(), sink.stats().delivered, problems]).toEqual([true, 1, []]);
    expect(requests.map(({ method }) => method)).toEqual(['POST', 'POST', 'POST']);
  });

  it.each([
    [[400, {}, '{"code":3,"message":"bad\n\x1b[2J"}'], 1, /answered 400 "{"code":3,"message":"bad\\n\\u001b\[2J"}"/],
    [[422, {}, 'x'.repeat(5000)], 1, /answered 422 "x{1000}… 4000 more"/],
    [[403, { 'content-type': 'text/html' }, '<html><h1>Forbidden'], 1, /answered 403, so/],
    [[200, {}, '{"partialSuccess":{"errorMessage":"use v2"}}'], 0, /with the warning "use v2"/],
    [[200, {}, '{"partialSuccess":{}}'], 0, /^$/],
  ])("gives onError the server's message (%#)", async (answer, dropped, message) => {
    answers.push(answer);
    const { log, sink, problems } = ship(otlpSink);
    log.info('a');
    await sink.flush();
    expect([sink.stats().dropped, `${problems}`]).toEqual([dropped, expect.stringMatching(message)]);
  });

  it('reports once that the server has stopped answering', async () => {
    answers.push([200], ...Array(12).fill(['drop']));
    const { log, sink, problems } = ship(httpSink, { batch: { entries: 1 } });
    log.info('a');
    log.info('b');
    await until(() => sink.stats().delivered === 2);
    expect(problems).toEqual([expect.stringContaining('stopped answering')]);
  });

  it.each([301, 308])('posts to the new URL after a %d', async (status) => {
    answers.push([status, { location: '/v1/logs/' }], [200, { 'content-type': 'text/html' }, 'ok']);
    const { log, sink } = ship(httpSink);
    log.info('a');
    expect(await sink.flush()).toBe(true);
    expect(requests.at(-1)).toMatchObject({ method: 'POST', url: '/v1/logs/', body: requests[0].body });
  });

  it('posts again, without credentials, when a redirect to another origin turns the POST into a GET', async () => {
    const moved = createServer((request, response) => response.writeHead(301, { location: url }).end());
    await once(moved.listen(0, '127.0.0.1'), 'listening');
    answers.push([204], [204]);
    const headers = { authorization: 'Bearer x7Kp2', 'x-app': 'shop' };
    const { log, sink } = ship(httpSink, { url: `http://127.0.0.1:${moved.address().port}/v1/logs`, headers });
    log.info('a');
    const isFlushed = await sink.flush();
    moved.close();
    expect([isFlushed, requests.map(({ method }) => method)]).toEqual([true, ['GET', 'POST']]);
    expect([requests[1].headers.authorization, requests[1].headers['x-app']]).toEqual([undefined, 'shop']);
  });

  it.each([
    ['30 days', { 'retry-after': `${30 * 86_400}` }, 3_600_000],
    [
      "a date by the server's clock",
      { date: 'Sat, 01 Jan 2000 00:00:00 GMT', 'retry-after': 'Sat, 01 Jan 2000 00:02:00 GMT' },
      120_000,
    ],
  ])('sets one long timer for a Retry-After of %s', async (_, headers, wait) => {
    answers.push([503, headers]);
    jest.spyOn(Math, 'random').mockReturnValue(0);
    const timers = jest.spyOn(globalThis, 'setTimeout');
    const { log, sink } = ship(httpSink);
    log.info('a');
    await sink.flush();
    expect([timers.mock.calls.map(([, delay]) => delay), requests.length]).toEqual([expect.arrayContaining([wait]), 1]);
  });

  it('reports once that the server has never answered', async () => {
    answers.push(...Array(8).fill(['drop']));
    const { log, sink, problems } = ship(httpSink, { batch: { delay: 0 } });
    log.info('a');
    await until(() => sink.stats().delivered);
    expect(problems).toEqual([expect.stringMatching(/never answered.*CORS/)]);
  });

  it('does not retry the entries that a partial success rejects', async () => {
    answers.push([200, {}, '{"partialSuccess":{"rejectedLogRecords":"1","errorMessage":"too old"}}']);
    const { log, sink, problems } = ship(otlpSink);
    log.info('a');
    log.info('b');
    await sink.flush();
    expect([sink.stats(), problems]).toEqual([
      { delivered: 1, pending: 0, dropped: 1 },
      [expect.stringContaining('too old')],
    ]);
  });

  it.each([() => '1', () => new Date(Date.now() + 2000).toUTCString()])(
    'waits for Retry-After, even on a flush (%#)',
    async (value) => {
      answers.push([429, { 'retry-after': value() }]);
      const { log, sink } = ship(httpSink);
      log.info('a');
      expect([await sink.flush(), await sink.flush(), requests.length]).toEqual([false, false, 1]);
      await until(() => sink.stats().delivered);
      expect(requests[1].time - requests[0].time).toBeGreaterThanOrEqual(900);
    },
  );

  it('doubles the wait up to its limit, with jitter', async () => {
    answers.push(...Array(4).fill([503]));
    jest.spyOn(Math, 'random').mockReturnValue(0.5);
    const timers = jest.spyOn(globalThis, 'setTimeout');
    const { log, sink } = ship(httpSink, { retry: { delay: 12, maxDelay: 60 }, batch: { delay: 0 } });
    log.info('a');
    await until(() => sink.stats().delivered);
    expect(timers.mock.calls.map(([, delay]) => delay).filter((delay) => delay > 5 && delay < 100)).toEqual([
      9, 18, 36, 45,
    ]);
  });

  it('reports a headers function that fails, and retries with fresh headers', async () => {
    const headers = jest.fn(async () => ({ authorization: 'Bearer b' })).mockImplementationOnce(fail);
    const { log, sink, problems } = ship(httpSink, { headers, batch: { delay: 0 } });
    log.info('a');
    await until(() => sink.stats().delivered);
    expect([requests[0].headers.authorization, problems.length]).toEqual(['Bearer b', 1]);
  });

  it('does not loop when onError logs', async () => {
    answers.push(...Array(50).fill([400]));
    const { log, sink } = ship(httpSink, { batch: { delay: 0 }, onError: (error) => log.error(error) });
    log.info('a');
    await until(() => sink.stats().dropped);
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(requests.length).toBeLessThan(3);
  });
});

describe.each([httpSink, otlpSink])('a refusal that looks like an outage (%p)', (make) => {
  const numbersIn = (bodies) => [...new Set(bodies.join().match(/entry \d+/g))].map((text) => Number(text.slice(6)));
  const isLarge = (body) => body.length > 8000;

  async function shipAll(payloads, options) {
    const shipped = ship(make, { batch: { delay: 0 }, ...options });
    payloads.forEach((payload, at) => shipped.log.info(`entry ${at}`, payload));
    await until(() => !shipped.sink.stats().pending);
    return shipped;
  }

  const HUGE = 'x'.repeat(9000);

  it.each([
    ['first', [HUGE, 'a', 'b']],
    ['last', ['a', 'b', HUGE]],
    ['alone', [HUGE]],
    ['among others of its kind', [HUGE, HUGE, 'a', HUGE]],
  ])('drops only an entry that is too large, when it is %s', async (_, payloads) => {
    refuseBodies(isLarge, 'drop');
    const { sink, problems } = await shipAll(payloads);
    const small = [...payloads.keys()].filter((at) => payloads[at] !== HUGE);
    expect([numbersIn(acceptedBodies()).sort(), sink.stats()]).toEqual([
      small,
      { delivered: small.length, pending: 0, dropped: payloads.length - small.length },
    ]);
    expect(problems.at(-1)).toMatch(/keeps failing on one entry of \d+ bytes, so entries were dropped/);
  });

  it.each([8000, 2000])('splits batches until they pass a limit of %d bytes', async (limit) => {
    refuseBodies((body) => body.length > limit, 'drop');
    const { sink, problems } = await shipAll(Array(100).fill('a'));
    expect([numbersIn(acceptedBodies()).length, sink.stats().dropped, problems]).toEqual([100, 0, []]);
  });

  it.each([0, 7])('drops a small entry that a firewall blocks for its text, at place %d', async (place) => {
    refuseBodies((body) => body.includes('<script>'), 'drop');
    const { sink } = await shipAll(Array.from({ length: 40 }, (_, at) => (at === place ? '<script>' : 'a')));
    expect(sink.stats()).toEqual({ delivered: 39, pending: 0, dropped: 1 });
  });

  it('drops nothing in a real outage, or when the server fails again just after a probe', async () => {
    answers.push(...Array(8).fill(['drop']), [200], ...Array(9).fill(['drop']));
    const { sink } = await shipAll([HUGE, 'a', 'b'], { batch: { delay: 0, entries: 1 } });
    expect(sink.stats()).toEqual({ delivered: 3, pending: 0, dropped: 0 });
  });

  it('drops nothing under a rate limit, and still sends whole batches', async () => {
    // Of each five or six requests, one gets through.
    const gaps = [4, 5, 4, 4, 5, 4, 5, 5];
    answers.push(...gaps.flatMap((gap) => [...Array(gap).fill(['drop']), [200]]));
    const { sink } = await shipAll(Array(50).fill('a'));
    expect([sink.stats().dropped, acceptedBodies().length < gaps.length]).toEqual([0, true]);
  });

  it('keeps the order and returns to full batches after a short outage', async () => {
    answers.push(['drop'], ['drop']);
    await shipAll(Array(50).fill('a'));
    expect([numbersIn(acceptedBodies()), acceptedBodies().length]).toEqual([[...Array(50).keys()], 2]);
  });
});

it('delivers or counts every entry, for any mix of sizes and answers', async () => {
  const sizes = fc.array(fc.constantFrom(10, 10, 3000, 9000), { minLength: 1, maxLength: 12 });
  const trouble = fc.array(fc.constantFrom(200, 200, 'drop', 'drop', 400, 500, 503), { maxLength: 12 });
  const property = fc.asyncProperty(sizes, trouble, fc.constantFrom(413, 'drop'), async (given, statuses, refusal) => {
    requests.length = 0;
    answers.splice(0, Infinity, ...statuses.map((status) => [status]));
    refuseBodies((body) => body.length > 8000, refusal);
    const { log, sink } = ship(httpSink, { batch: { delay: 0 }, retry: { delay: 1, maxDelay: 1 } });
    for (const size of given) log.info('x'.repeat(size));
    await until(() => !sink.stats().pending);
    const lines = acceptedBodies().flatMap((body) => linesOf({ body }));
    const delivered = lines.filter(({ context }) => context !== 'trueline').length;
    expect(sink.stats()).toEqual({ delivered, pending: 0, dropped: given.length - delivered });
    await sink.discard();
  });
  await check(property, 25);
}, 60_000);

describe('discard', () => {
  it('aborts the request, empties the queue, counts, and ships later entries', async () => {
    answers.push(['hang']);
    const signals = [];
    const own = (address, init) => signals.push(init.signal) && fetch(address, init);
    const { log, sink } = ship(httpSink, { fetch: own, batch: { entries: 1 }, queue: { entries: 2 } });
    for (const message of ['pushed out', 'in flight', 'queued']) log.info(message);
    const flushed = sink.flush();
    await once(server, 'handled');
    const discarded = sink.discard();
    expect([sink.stats(), signals[0].aborted]).toEqual([{ delivered: 0, pending: 0, dropped: 3 }, true]);
    log.info('later');
    expect([await discarded, await flushed, await sink.flush()]).toEqual([true, false, true]);
    expect(batches()).toEqual([['in flight'], ['later']]);
  });

  it('ends the retries of a sink that was removed and closed', async () => {
    answers.push(...Array(99).fill([503]));
    const { log, sink } = ship(httpSink);
    log.info('a');
    await sink.close();
    await until(() => requests.length > 1);
    await sink.discard();
    await pause(50);
    const count = requests.length;
    await pause(100);
    expect([requests.length, sink.stats()]).toEqual([count, { delivered: 0, pending: 0, dropped: 1 }]);
  });

  it('sends nothing when it follows the removal at once', async () => {
    const own = jest.fn();
    const sink = httpSink({ url, fetch: own });
    const { hub, log } = setUp();
    const remove = hub.addSink(throttle(sink, { limit: 1 }));
    log.info('a');
    log.info('a');
    remove();
    await sink.discard();
    await pause(20);
    expect([own.mock.calls, sink.stats().dropped]).toEqual([[], 2]);
  });

  it('also drops what the wrappers hold back', async () => {
    const sink = httpSink({ url });
    const { hub, log } = setUp({ sinks: [flightRecorder(throttle(sink, { limit: 1 }))] });
    log.error('repeated');
    log.error('repeated');
    log.info('held');
    await sink.discard();
    log.error('of the next user');
    await hub.flush();
    expect(batches()).toEqual([['of the next user']]);
  });
});

describe('a long message', () => {
  const products = Array.from({ length: 100 }, (_, id) => ({ id, description: 'é'.repeat(100) }));

  it('is cut in a line, whose arguments stay whole', async () => {
    const { hub, log, sink } = ship(httpSink);
    log.info('loaded', products, 'from the cache');
    await sink.flush();
    expect(linesOf(requests[0])[0].message).toMatch(/^loaded \[.{992}… \d+ more$/);
    expect(fromJsonLine(requests[0].body).args).toEqual(hub.history.entries()[0].args);
  });

  it('is cut in an OTLP record only if the record has the arguments', async () => {
    const { log, sink } = ship(otlpSink);
    log.info('loaded', products, 'from the cache');
    log.info('x'.repeat(3000));
    await sink.flush();
    const [cut, whole] = recordsOf(requests[0]);
    expect([cut.body.stringValue, whole.body.stringValue.length]).toEqual([expect.stringMatching(/^.{1000}… /), 3000]);
    expect(attributesOf(cut)['trueline.args'].values.at(-1)).toEqual({ stringValue: 'from the cache' });
  });
});

describe("a request's OTLP record", () => {
  const ACTIVE = { traceId: 'aa'.repeat(16), spanId: 'bb'.repeat(8) };
  const [traceId, spanId] = ['12'.repeat(16), '34'.repeat(8)];

  async function recordOf(request, options) {
    const { log, sink } = ship(otlpSink, { trace: () => ACTIVE, ...options });
    logRequest(log, { method: 'GET', url: 'https://shop.test/a?token=x7Kp2', status: 404, duration: 5, ...request });
    await sink.flush();
    return recordsOf(requests[0])[0];
  }

  it('has the standard attributes beside ours', async () => {
    const attributes = attributesOf(await recordOf({}));
    expect(attributes).toMatchObject({
      method: 'GET',
      'http.request.method': 'GET',
      'url.full': 'https://shop.test/a?token=[Redacted]',
      'http.response.status_code': '404',
      'session.id': attributes['trueline.load.id'],
    });
  });

  it("claims no status or full URL that it lacks, and keeps the app's session id", async () => {
    const record = await recordOf({ url: '/a', status: 0 }, { resource: { 'session.id': 'mine' } });
    const { 'url.full': full, 'http.response.status_code': status, 'session.id': session } = attributesOf(record);
    expect([full, status, session]).toEqual([undefined, undefined, 'mine']);
  });

  it.each([
    [`00-${traceId}-${spanId}-01`, { traceId, spanId, flags: 1 }],
    [`01-${traceId}-${spanId}-00-later`, { traceId, spanId, flags: 0 }],
    [`ff-${traceId}-${spanId}-01`, ACTIVE],
    [`00-${'0'.repeat(32)}-${spanId}-01`, ACTIVE],
    [`00-${traceId}-${spanId}`, ACTIVE],
  ])('has the trace of a valid traceparent, and otherwise the active one: %s', async (traceparent, expected) => {
    expect(await recordOf({ traceparent })).toMatchObject(expected);
  });
});

it.each([httpSink, otlpSink])('makes distinct ids where there is no crypto, as in React Native (%p)', async (make) => {
  const original = Object.getOwnPropertyDescriptor(globalThis, 'crypto');
  delete globalThis.crypto;
  delete globalThis[Symbol.for('trueline.loadId')];
  try {
    expect(typeof crypto).toBe('undefined');
    for (const { log, sink } of [ship(make), ship(make)]) {
      log.info('a');
      expect(await sink.flush()).toBe(true);
    }
  } finally {
    Object.defineProperty(globalThis, 'crypto', original);
  }
  expect(
    new Set(
      acceptedBodies()
        .join()
        .match(/"\w{14}-1"/g),
    ).size,
  ).toBe(2);
});

it('drops the least severe first when the queue is full, and tells the server how many', async () => {
  const { log, sink, problems } = ship(httpSink, { queue: { entries: 3 } });
  log.error('e1');
  log.debug('d1');
  log.info('i1');
  log.info('i2');
  log.warn('w1');
  log.trace('t1');
  expect(await sink.flush()).toBe(false);
  expect([batches(), linesOf(requests[0])[3].fields]).toEqual([
    [['e1', 'i2', 'w1', expect.stringContaining('Dropped 3')]],
    { dropped: 3 },
  ]);
  expect([sink.stats(), problems.length]).toEqual([{ delivered: 3, pending: 0, dropped: 3 }, 1]);
});

it("keeps a queue's order and totals when items are taken, put back and pushed out", () => {
  const items = fc.array(fc.record({ rank: fc.nat(5), bytes: fc.integer({ min: 1, max: 9 }) }), {
    maxLength: 30,
    size: 'max',
  });
  check(
    fc.property(items, fc.nat(200), (given, room) => {
      const queue = new Queue();
      const all = given.map((item, order) => ({ ...item, order }));
      all.forEach((item) => queue.add(item));
      const batch = firstBatch([...all].reverse(), { entries: 9, bytes: room });
      expect(batch.length === 1 || bytesOf(batch) <= room).toBe(true);
      queue.remove(batch);
      queue.putBack(batch);
      expect([queue.items, queue.bytes]).toEqual([all, bytesOf(all)]);

      const dropped = queue.shrinkTo({ entries: 20, bytes: room });
      expect(dropped).toEqual([...all].sort((a, b) => a.rank - b.rank).slice(0, dropped.length));
      expect([queue.items.length <= 20, queue.bytes <= room, queue.bytes]).toEqual([true, true, bytesOf(queue.items)]);
    }),
  );
});

it.each([
  [{}, 'options.url'],
  [{ url: 'logs.shop.test' }, 'an http or https URL'],
  [{ url: '/logs', credentials: 'always' }, 'omit, same-origin or include'],
  [{ url: '/logs', persist: { maxAge: 0 } }, 'persist.maxAge'],
  [{ url: 'http://bo:hunter2@127.0.0.1/' }, /\[Redacted].*credentials in headers/],
  [{ url: 'http://127.0.0.1/', headers: { a: 'x\r\ny: z' } }, 'valid header names'],
  [{ url: 'http://127.0.0.1/', batch: { entries: 0 } }, 'from 1'],
])('refuses the options %j', (options, message) => expect(() => httpSink(options)).toThrow(message));

it('encodes what JSON lacks, and leaves out a malformed trace', async () => {
  const { log, sink } = ship(otlpSink, { trace: () => ({ traceId: '0'.repeat(32) }) });
  log.with({ big: 2n ** 62n, huge: 2n ** 64n, nan: NaN, day: new Date(0) }).info('a', { id: 1 });
  await sink.flush();
  const [record] = recordsOf(requests[0]);
  expect([record.traceId, ...record.attributes.slice(0, 5).map(({ value }) => value)]).toEqual([
    undefined,
    { intValue: '4611686018427387904' },
    { stringValue: '18446744073709551616' },
    { doubleValue: 'NaN' },
    { stringValue: '1970-01-01T00:00:00.000Z' },
    { arrayValue: { values: [{ kvlistValue: { values: [{ key: 'id', value: { intValue: '1' } }] } }] } },
  ]);
});

it('holds entries in a flight recorder until an error', async () => {
  const { hub, log } = setUp({ sinks: [flightRecorder(httpSink({ url }), { size: 2 })] });
  for (const message of 'abc') log.debug(message);
  await hub.flush();
  expect(requests).toEqual([]);
  log.error('boom');
  log.warn('after');
  await hub.flush();
  expect(batches()).toEqual([['b', 'c', 'boom']]);
});

it('gives OTLP the stacks of errors wherever they are, and only well-formed text', async () => {
  const { hub, sink } = ship(otlpSink);
  const cause = RangeError('the root');
  const err = Error('outer', { cause });
  const inFields = TypeError('in the fields');
  hub
    .logger('\ud83d')
    .with({ inFields })
    .error(`x${'😀'.repeat(6000)}`, { err });
  await sink.flush();
  const [record] = recordsOf(requests[0]);
  const attribute = (name) => record.attributes.find(({ key }) => key === name).value.stringValue;
  const framesOf = (error) => error.stack.split('\n').slice(1);
  expect([attribute('exception.message'), ...attribute('exception.stacktrace').split('\n')]).toEqual([
    'outer',
    ...['Error: outer', ...framesOf(err)],
    ...['Caused by RangeError: the root', ...framesOf(cause)],
    ...['inFields: TypeError: in the fields', ...framesOf(inFields)],
  ]);
  expect(requests[0].body).not.toMatch(/\\ud[89a-f]/);
});

it('gives OTLP plain keys, and every value of a name', async () => {
  const { log, sink } = ship(otlpSink);
  log.with({ map: new Map([["it's", 1]]), query: new URLSearchParams('tag=a&tag=b') }).info('a');
  await sink.flush();
  const [map, query] = recordsOf(requests[0])[0].attributes;
  expect([map.value.kvlistValue.values, query.value.kvlistValue.values]).toEqual([
    [{ key: "it's", value: { intValue: '1' } }],
    [{ key: 'tag', value: { arrayValue: { values: [{ stringValue: 'a' }, { stringValue: 'b' }] } } }],
  ]);
});

it('takes a relative URL where there is no page, and says once that it drops', async () => {
  const { log, sink, problems } = ship(httpSink, { url: '/api/logs', persist: true });
  log.info('a');
  log.info('b');
  expect([await sink.flush(), sink.stats(), problems]).toEqual([
    false,
    { delivered: 0, pending: 0, dropped: 2 },
    [expect.stringContaining('relative URL')],
  ]);
});

it("compresses, and goes through the app's own fetch with its credentials", async () => {
  const own = jest.fn((path, init) => fetch(new URL(path, url), init));
  const { log, sink } = ship(httpSink, { url: '/own', fetch: own, compress: true, credentials: 'include' });
  log.info('é');
  expect(await sink.flush()).toBe(true);
  expect([batches(), requests[0].headers['content-encoding'], own.mock.calls[0][1].credentials]).toEqual([
    [['é']],
    'gzip',
    'include',
  ]);
});

it('posts the body from encode within the batch limit, and drops the entries that encode fails on', async () => {
  const encode = ([entry, ...others]) =>
    entry.args[0] === 'bad'
      ? 'no object'
      : { body: `${entry.args}|${others.length}|${entry.uid}|${entry.loadId}`, contentType: 'text/csv' };
  const { log, sink, problems } = ship(httpSink, { encode, batch: { entries: 1 }, queue: { entries: 2 } });
  for (const message of ['pushed out', 'bad', 'good']) log.info(message);
  await until(() => requests.length === 2);
  expect(requests.map(({ body, headers }) => `${headers['content-type']} ${body}`)).toEqual([
    expect.stringMatching(/^text\/csv good\|0\|\w+-3\|\w{14}$/),
    expect.stringMatching(/^text\/csv Dropped 1 .*\|0\|/),
  ]);
  expect([sink.stats().dropped, problems[1]]).toEqual([2, expect.stringContaining('encode function failed')]);
});

describe('throttle', () => {
  it('sends the first few of a repeated error, then a count, and lets other messages through', async () => {
    const { hub, log } = setUp({ sinks: [throttle(httpSink({ url }))] });
    for (let count = 0; count < 10_000; count++) log.error('render failed', count === 5000 ? 'once' : 'again');
    await hub.flush();
    expect(linesOf(requests[0]).map(({ args, fields }) => `${args[1]} ${fields.repeated ?? ''}`.trim())).toEqual([
      ...['again', 'again', 'again', 'once', 'again 9996'],
    ]);
  });

  it('sends the count when the interval ends, and then lets the message through again', async () => {
    const got = [];
    const { log } = setUp({
      sinks: [throttle(({ fields }) => got.push(fields.repeated), { limit: 1, interval: 200 })],
    });
    for (let count = 0; count < 4; count++) log.error('a');
    await until(() => got.length === 2);
    await new Promise((resolve) => setTimeout(resolve, 20));
    log.error('a');
    expect(got).toEqual([undefined, 3, undefined]);
  });

  it('passes on or counts every entry, for any mix of keys', () => {
    check(
      fc.property(fc.array(fc.nat(1500), { maxLength: 3000, size: 'max' }), fc.nat(3), (kinds, limit) => {
        let total = 0;
        const sink = throttle(({ fields }) => (total += fields.repeated ?? 1), { limit, key: ({ id }) => `${id}` });
        for (const id of kinds) sink({ id, fields: {} });
        sink.close();
        expect(total).toBe(kinds.length);
      }),
      30,
    );
  });
});
