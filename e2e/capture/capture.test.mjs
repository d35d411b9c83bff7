import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const messagesOf = (page) =>
  page.evaluate(() =>
    app.messages().map((message) => message.replace(/ \((headers in )?\d+ ms\)/, '').replaceAll(location.origin, '')),
  );

const API = {
  '/echo': async (request, response) =>
    response.writeHead(200, { 'content-type': 'application/json', 'x-api-key': 'hunter2' }).end(await text(request)),
  '/missing': (_, response) =>
    response.writeHead(404, 'Not here', { 'content-type': 'text/plain', 'x-reason': 'gone' }).end('no such thing'),
  '/moved': (_, response) => response.writeHead(302, { location: '/missing' }).end(),
  '/broken': (_, response) => response.writeHead(500).end(),
  '/drop': (request) => request.socket.destroy(),
  '/hang': () => {},
  '/stream': (_, response) => response.writeHead(200, { 'content-type': 'application/json' }).write('{"first":1,'),
};

test('records uncaught errors, rejections, failed loads and CSP violations, once each', async (t) => {
  const routes = {
    '/throws.js': '\nthrow Error("boom")',
    '/rejects.js': 'for (const reason of [TypeError("t"), undefined, { code: 1 }, "text"]) Promise.reject(reason)',
  };
  const { page } = await open(t, {
    routes,
    allowErrors: true,
    headers: { 'content-security-policy': "img-src 'none'" },
  });
  const printed = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.evaluate(() => {
    app.undos = [app.captureErrors(), app.captureErrors()];
    app.add = (tag, src) => void document.body.append(Object.assign(document.createElement(tag), { src }));
    for (const src of ['/throws.js', '/rejects.js', '/absent.js']) app.add('script', src);
    app.add('img', '/blocked.png');
  });
  const expected = [
    'Content Security Policy blocked /blocked.png (img-src)',
    'Failed to load <script> /absent.js',
    'Uncaught Error: boom',
    'Unhandled rejection TypeError: t',
    'Unhandled rejection text',
    'Unhandled rejection undefined',
    'Unhandled rejection { code: 1 }',
  ];
  await eventually(async () => (await messagesOf(page)).sort(), expected);
  assert.equal(
    await page.evaluate(() => app.hub.history.entries().find(({ args }) => args[0] === 'Uncaught').site.line),
    2,
  );
  await Promise.all([
    page.waitForEvent('pageerror'),
    page.evaluate(() => (app.undos.forEach((undo) => undo()), app.add('script', '/throws.js'))),
  ]);
  assert.deepEqual(
    [(await messagesOf(page)).length, printed.filter((line) => line.includes('[runtime]'))],
    [expected.length, []],
  );
});

test('records fetch, and hands responses, streams, aborts and errors on unchanged', async (t) => {
  const { page } = await open(t, { routes: API, allowErrors: true });
  const results = await page.evaluate(async () => {
    const { fetch: native } = window;
    const undo = app.captureNetwork({ expected: [404], ignore: [/skip/] });
    const failure = (promise) => promise.catch((error) => error.name ?? error);
    const stop = new AbortController();
    const results = [
      await (await fetch(new Request('/echo?token=1', { method: 'post', body: '[1]' }))).json(),
      (await fetch(new URL('/moved', location))).redirected,
      (await fetch('/broken')).status,
      await failure(fetch('/drop')),
      await failure([fetch('/hang', { signal: stop.signal }), stop.abort('mine')][0]),
      await failure(fetch('/hang', { signal: AbortSignal.timeout(20) })),
      (await (await fetch('/stream')).body.getReader().read()).value.length,
      (await fetch('/echo?skip')).ok,
    ];
    const sink = app.httpSink({ url: '/echo' });
    sink(app.hub.history.entries()[0]);
    results.push(
      await sink.flush(),
      app.hub.history
        .entries()
        .filter(app.compileQuery('status:>=400'))
        .map((entry) => entry.level),
    );
    undo();
    return [...results, window.fetch === native];
  });
  assert.deepEqual(results, [
    [1],
    true,
    500,
    'TypeError',
    'mine',
    'TimeoutError',
    11,
    true,
    true,
    ['info', 'error'],
    true,
  ]);
  assert.match(
    (await messagesOf(page)).join('|'),
    /^POST \/echo\?token=\[Redacted] 200\|GET \/moved 404\|GET \/broken 500\|GET \/drop failed TypeError.*\|GET \/hang aborted\|GET \/hang failed TimeoutError.*\|GET \/stream 200$/,
  );
  const [error] = await Promise.all([
    page.waitForEvent('pageerror'),
    page.evaluate(() => void (app.captureNetwork(), fetch('/drop'))),
  ]);
  assert.match(error.message, /Failed to fetch/);
});

test('records XMLHttpRequest, also one that is reused, aborted or synchronous', async (t) => {
  const { page } = await open(t, { routes: API });
  const results = await page.evaluate(async () => {
    app.captureNetwork();
    const xhr = new XMLHttpRequest();
    const start = (url, isAsync = true) => (xhr.open('GET', url, isAsync), xhr.send());
    const results = await new Promise((resolve) => {
      xhr.onload = () => {
        const first = xhr.responseText;
        xhr.onload = () => resolve([first, xhr.status]);
        start('/broken');
      };
      start('/missing');
    });
    await new Promise((resolve) => setTimeout(resolve));
    start('/hang');
    xhr.abort();
    try {
      start('/drop', false);
    } catch (error) {
      results.push(error.name);
    }
    return results;
  });
  assert.deepEqual(results, ['no such thing', 500, 'NetworkError']);
  assert.match(
    (await messagesOf(page)).join('|'),
    /^GET \/missing 404\|GET \/broken 500\|GET \/hang aborted\|GET \/drop failed NetworkError[^|]*$/,
  );
});

test('records headers and bounded bodies when asked, redacted', async (t) => {
  const { page } = await open(t, { routes: API });
  const length = await page.evaluate(async () => {
    app.captureNetwork({ headers: true, bodies: 60 });
    const body = JSON.stringify({ user: 'bo', password: 'hunter2', rest: 'x'.repeat(500) });
    const response = await fetch('/echo', {
      method: 'POST',
      body,
      headers: { authorization: 'hunter2', accept: 'a/b' },
    });
    await fetch('/stream');
    const xhr = new XMLHttpRequest();
    xhr.open('POST', '/echo', false);
    xhr.setRequestHeader('X-Token', 'hunter2');
    xhr.send('a=1&password=hunter2');
    return (await response.json()).rest.length;
  });
  await eventually(async () => (await messagesOf(page)).length, 3);
  const all = (await messagesOf(page)).join('\n');
  assert.equal(length, 500);
  assert.doesNotMatch(all, /hunter2|xxx/);
  for (const part of [
    "'accept' => 'a/b'",
    "responseBody: { start: { user: 'bo', password: [Redacted] }, 'cut at 60",
    "responseBody: { start: { first: 1 }, 'cut after 1000 ms' }",
    "requestBody: 'a=1&password=[Redacted]'",
    "'X-Token' => [Redacted]",
  ]) {
    assert.ok(all.includes(part), `${part} in ${all}`);
  }
});

const WORKERS = {
  'the helper':
    "import { handleQuietFetch } from '/dist/core.js'; addEventListener('fetch', (event) => handleQuietFetch(event) || (event.request.url.endsWith('/own') && event.respondWith(new Response('mine'))));",
  'no helper':
    "addEventListener('fetch', (event) => event.request.url.endsWith('/own') && event.respondWith(new Response('mine')));",
  'no worker': '',
};

for (const [name, worker] of Object.entries(WORKERS)) {
  test(`quietFetch gives the true response with ${name}`, async (t) => {
    const { page } = await open(t, {
      routes: { ...API, '/own': 'mine', '/sw.js': `${worker} addEventListener('activate', () => clients.claim());` },
    });
    const red = [];
    page.on('console', (message) => message.type() === 'error' && red.push(new URL(message.location().url).pathname));
    const results = await page.evaluate(async (hasWorker) => {
      if (hasWorker) {
        void navigator.serviceWorker.register('/sw.js', { type: 'module' });
        await new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
      }
      app.captureNetwork();
      const response = await app.quietFetch('/moved');
      const { status, statusText, ok, redirected, type, url } = response.clone();
      return [
        [status, statusText, ok, redirected, type, new URL(url).pathname, await response.text()],
        [...response.headers].filter(([name]) => name.startsWith('x-')),
        await (await app.quietFetch(new Request('/echo', { method: 'PUT', body: 'sent' }))).text(),
        await app.quietFetch('/drop').catch((error) => error.name),
        await (await fetch('/own')).text(),
        (await fetch('/broken')).status,
        app.hub.history.entries()[0].fields.status,
      ];
    }, !!worker);
    assert.deepEqual(results, [
      [404, 'Not here', false, true, 'basic', '/missing', 'no such thing'],
      [['x-reason', 'gone']],
      'sent',
      'TypeError',
      'mine',
      500,
      404,
    ]);
    await eventually(() => red, name === 'the helper' ? ['/broken'] : ['/missing', '/drop', '/broken']);
  });
}

test("forwards a worker's and a frame's logs to the page's history", async (t) => {
  const sender = (name) => `import * as t from '/dist/core.js'; t.createLogger('Job').info('early', 1n);
    onmessage = ({ ports: [port] }) => { t.forwardLogs({ port }); t.forwardLogs({ port }); t.receiveLogs({ port }); t.captureConsole({ prefix: '${name}' }); console.warn('plain'); };`;
  const routes = { '/worker.js': sender('w'), '/frame.html': `<script type="module">${sender('f')}</script>` };
  const { page } = await open(t, { routes, body: '<iframe src="/frame.html"></iframe>' });
  await page.evaluate(() => {
    for (const [prefix, target] of [
      ['worker', new Worker('/worker.js', { type: 'module' })],
      ['frame', frames[0]],
    ]) {
      const { port1, port2 } = new MessageChannel();
      app.receiveLogs({ port: port1, prefix });
      target.postMessage('port', { transfer: [port2] });
    }
  });
  await eventually(
    () =>
      page.evaluate(() =>
        app.hub.history
          .entries()
          .map((entry) => `${entry.context} ${app.formatMessage(entry)}`)
          .sort(),
      ),
    ['frame:Job early 1n', 'frame:f plain', 'worker:Job early 1n', 'worker:w plain'],
  );
  assert.deepEqual(await page.evaluate(() => app.hub.history.entries().map((entry) => entry.id)), [1, 2, 3, 4]);
});
