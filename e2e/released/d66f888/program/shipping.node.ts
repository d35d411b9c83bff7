import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import {
  formatMessage,
  httpSink,
  otlpSink,
  throttle,
  type EncodedBody,
  type Entry,
  type HttpOptions,
  type ShippedEntry,
  type ShippingOptions,
  type Sink,
  type ThrottleOptions,
} from 'trueline';
import { contains, eventually, has, ok, same } from './support/expect';
import { quietHub } from './support/history';
import { startBackend } from './support/node';

async function ship(sink: Sink, ...messages: string[]): Promise<void> {
  const hub = quietHub({ sinks: [sink] });
  for (const message of messages) hub.logger('Cart').info(message);
  same(await hub.flush(), true);
}

test('each line has an id of its own, which a retry keeps, and the id of the page load', async (t) => {
  const { url, posts } = await startBackend(t, [503]);
  const hub = quietHub({ sinks: [httpSink({ url, batch: { delay: 0 }, retry: { delay: 1 } })] });
  hub.logger().info('added tea');
  hub.logger().info('added milk');
  await eventually(() => same(posts.length, 2));
  const [tried, retried] = posts.map(({ body }) => body.match(/"uid":"[^"]+"/g));
  same(new Set(tried).size, 2);
  same(retried, tried);
  contains(posts[0]?.body, /"loadId":"[^"]+"/);
});

test('encode makes the body and its content type', async (t) => {
  const { url, posts } = await startBackend(t);
  const describe = (entry: ShippedEntry): object => ({ text: formatMessage(entry), id: entry.uid, load: entry.loadId });
  const options: HttpOptions = {
    url,
    encode: (entries): EncodedBody => ({
      contentType: 'application/json',
      body: JSON.stringify(entries.map(describe)),
    }),
  };
  await ship(httpSink(options), 'added tea', 'added milk');
  contains(posts[0]?.headers['content-type'], 'application/json');
  const [tea, milk] = JSON.parse(posts[0]?.body ?? '');
  same([tea.text, milk.text], ['added tea', 'added milk']);
  ok(tea.id && tea.id !== milk.id, 'each entry has its own uid');
  ok(tea.load && tea.load === milk.load, 'both have the same loadId');

  await ship(httpSink({ url, encode: ([first]) => ({ body: first.context }) }), 'added sugar');
  same(posts[1]?.body, 'Cart');
});

for (const createSink of [httpSink, otlpSink]) {
  /** Ships one message through a `fetch` of the app's own, and returns what that was given. */
  async function requestOf(url: string, options: Partial<ShippingOptions>, message = 'tea'): Promise<RequestInit> {
    const requests: RequestInit[] = [];
    const sink = createSink({
      ...options,
      url,
      fetch(address, init) {
        requests.push(init);
        return fetch(address, init);
      },
    });
    await ship(sink, message);
    ok(requests[0], "the app's fetch was called");
    return requests[0];
  }

  test(`${createSink.name} takes fetch and credentials`, async (t) => {
    const { url, posts } = await startBackend(t);
    const request = await requestOf(url, { credentials: 'include' });
    has(request, { method: 'POST', credentials: 'include' });
    ok(request.headers instanceof Headers, 'the headers are a Headers');
    contains(posts[0]?.body, 'tea');
    has(await requestOf(url, { credentials: 'omit' }), { credentials: 'omit' });
    has(await requestOf(url, { credentials: 'same-origin' }), { credentials: 'same-origin' });
  });

  test(`${createSink.name} takes compress`, async (t) => {
    const { url, posts } = await startBackend(t);
    const message = 'added tea, '.repeat(200);
    const { body } = await requestOf(url, { compress: true }, message);
    await requestOf(url, {}, message);
    same(
      posts.map(({ headers }) => headers['content-encoding']),
      ['gzip', undefined],
    );
    contains(gunzipSync(await new Response(body).arrayBuffer()).toString(), message);
  });
}

function throttled(options?: ThrottleOptions): { hub: ReturnType<typeof quietHub>; passed: Entry[] } {
  const passed: Entry[] = [];
  return { hub: quietHub({ sinks: [throttle((entry) => passed.push(entry), options)] }), passed };
}

test('throttle passes three of a kind, and on a flush the last one with a count', async () => {
  const { hub, passed } = throttled();
  for (let count = 0; count < 10; count++) hub.logger().warn('slow');
  hub.logger().warn('other');
  same(passed.map(formatMessage), ['slow', 'slow', 'slow', 'other']);
  await hub.flush();
  same(passed.length, 5);
  has(passed[4], { args: ['slow'], fields: { repeated: 7 } });
});

test('throttle takes limit, interval and key', async () => {
  const { hub, passed } = throttled({ limit: 1, interval: 500, key: (entry) => entry.context });
  for (const message of ['one', 'two', 'three']) hub.logger('Cart').warn(message);
  same(passed.map(formatMessage), ['one']);
  // Sooner than the default interval.
  await eventually(() => has(passed[1], { args: ['three'], fields: { repeated: 2 } }), 8000);
});
