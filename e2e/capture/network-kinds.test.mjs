// Requests that are made, or end, in unusual ways.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { drive } from '../support/drivers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const messagesOf = (page) =>
  page.evaluate(() =>
    app.messages().map((text) => text.replace(/ \((headers in )?\d+ ms\)/, '').replaceAll(location.origin, '')),
  );

test('records a Request or URL of another frame, and whatever has a URL as its text', async (t) => {
  const { page } = await open(t, { body: '<iframe></iframe><a href="/?link"></a>' });
  await page.evaluate(async () => {
    app.captureNetwork();
    const other = window[0];
    await fetch(new other.Request(`${location}?request`, { method: 'PUT' }));
    for (const input of [new other.URL('?url', location), location, document.querySelector('a')]) await fetch(input);
  });
  assert.deepEqual(await messagesOf(page), ['PUT /?request 200', 'GET /?url 200', 'GET / 200', 'GET /?link 200']);
});

test("records a fetch polyfill's request once, with its body, and never a sink's", async (t) => {
  const body = `<script>delete window.fetch</script><script src="/${libraryFile('whatwg-fetch/dist/fetch.umd.js')}"></script>`;
  const routes = { '/logs': '', '/stock': { body: '{"tea":2}', headers: { 'content-type': 'application/json' } } };
  const { page } = await open(t, { body, routes });
  await page.evaluate(async () => {
    app.captureNetwork({ bodies: true });
    app.hub.addSink(app.httpSink({ url: '/logs' }));
    await fetch(new Request('/stock'));
  });
  const expected = ['GET /stock 200 { responseBody: { tea: 2 } }'];
  await eventually(() => messagesOf(page), expected);
  assert.equal(await page.evaluate(() => app.hub.flush()), true);
  await frames(page);
  assert.deepEqual(await messagesOf(page), expected);
});

test("hides a password input's value in a JSON body, where it has no secret key", async (t) => {
  const body = '<input id="hidden" type="password"><input id="shown" autocomplete="new-password"><input id="name">';
  const echo = (request, response) => request.pipe(response.setHeader('content-type', 'application/json'));
  const { page } = await open(t, { body, routes: { '/echo': echo } });
  const typed = { hidden: 'wal"rus\\é', shown: 'params', name: 'ann' };
  for (const [id, text] of Object.entries(typed)) await page.locator(`#${id}`).pressSequentially(text);
  await page.evaluate(async ({ hidden, shown, name }) => {
    app.captureNetwork({ bodies: true });
    await fetch('/echo', { method: 'POST', body: JSON.stringify([name, hidden]) });
    await fetch(new Request('/echo', { method: 'PUT', body: JSON.stringify({ params: [name, shown] }) }));
    const xhr = new XMLHttpRequest();
    xhr.open('PATCH', '/echo');
    xhr.send(JSON.stringify({ p: hidden, other: `more ${shown}` }));
  }, typed);
  const echoed = (method, sent) => `${method} /echo 200 { requestBody: ${sent}, responseBody: ${sent} }`;
  await eventually(
    async () => (await messagesOf(page)).map((text) => text.replace(/\s+/g, ' ')).sort(),
    [
      echoed('PATCH', "{ p: [Redacted], other: 'more params' }"),
      echoed('POST', "['ann', [Redacted]]"),
      echoed('PUT', "{ params: ['ann', [Redacted]] }"),
    ],
  );
});

test('leaves headers that can be read only once to the request', async (t) => {
  const { page } = await open(t, { routes: { '/echo': (request, response) => response.end(request.headers['x-a']) } });
  const echoed = await page.evaluate(async () => {
    app.captureNetwork({ headers: true });
    return (await fetch('/echo', { headers: new Headers({ 'x-a': '1' }).entries() })).text();
  });
  assert.equal(echoed, '1');
});

const LEAVING_PAGE = pageWith(`<script type="module">
  import { captureNetwork, hub } from 'trueline';
  captureNetwork();
  hub.addSink(({ level, fields }) => (localStorage[fields.url] = level));
  const failure = fetch('/drop').catch(() => {});
  fetch('/hang?fetch').catch(() => {});
  const xhr = new XMLHttpRequest();
  xhr.open('GET', '/hang?xhr');
  xhr.send();
  failure.then(() => setTimeout(() => (location.href = '/next'), 100));
</script>`);

for (const engine of ENGINES) {
  test(`a request that leaving the page cancels is no error, in ${engine}`, { skip: skipReason(engine) }, async (t) => {
    const server = await serve({
      '/': LEAVING_PAGE,
      '/hang': () => {},
      '/drop': (request) => request.socket.destroy(),
      '/next': (_, response) => setTimeout(() => response.setHeader('content-type', 'text/html').end('next'), 1500),
    });
    const browser = await drive(engine);
    t.after(() => Promise.all([browser.close(), server.close()]));
    await browser.goto(server.url);
    await eventually(() => browser.run(() => location.pathname).catch(() => 'leaving'), '/next');
    const levels = await browser.run(() => Object.entries(localStorage));
    assert.deepEqual(
      levels.filter(([, level]) => level === 'error'),
      [['/drop', 'error']],
    );
  });
}

const JSON_TYPE = { 'content-type': 'application/json' };
const breakAfter = (start) => (_, response) => {
  response.writeHead(200, JSON_TYPE).write(start);
  setTimeout(() => response.destroy(), 50);
};
const BODIES = {
  '/short': breakAfter('[1,'),
  '/long': breakAfter(`[${'1,'.repeat(50_000)}`),
  '/slow': (_, response) => {
    response.writeHead(200, JSON_TYPE).write('[1,');
    setTimeout(() => response.end('2]'), 300);
  },
  '/endless': (_, response) => response.writeHead(200, JSON_TYPE).write('[1,'),
  '/image': { body: 'png', headers: { 'content-type': 'image/png' } },
  '/empty': (_, response) => response.writeHead(204).end(),
};
const headsOf = (page) =>
  page.evaluate(() => app.hub.history.entries().map(({ level, args }) => `${level} ${args[0].replace(/\d+ ms/, 'N')}`));

test('records how a body ends, or says that only the headers were seen', async (t) => {
  const { page } = await open(t, { routes: BODIES, allowErrors: true });
  const failures = await page.evaluate(async () => {
    app.captureNetwork({ bodies: true });
    const read = async (url, init) => (await fetch(url, init)).text().catch(({ name }) => name);
    const failures = [await read('/short'), await read('/long')];
    for (const url of ['/slow', '/image', '/empty']) await read(url);
    const stop = new AbortController();
    await fetch('/endless?aborted', { signal: stop.signal });
    stop.abort();
    await fetch('/endless');
    return failures;
  });
  assert.deepEqual(failures, ['TypeError', 'TypeError']);
  await eventually(
    async () => (await headsOf(page)).sort(),
    [
      'error GET /long 200 (N)',
      'error GET /short 200 (N)',
      'info GET /empty 204 (N)',
      'info GET /endless 200 (headers in N)',
      'info GET /endless?aborted aborted (N)',
      'info GET /image 200 (headers in N)',
      'info GET /slow 200 (N)',
    ],
  );
  const entries = await page.evaluate(() => app.hub.history.entries());
  assert.equal(entries.find(({ fields }) => fields.url === '/long').args[1].name, 'TypeError');
  // The server waits that long before it ends the body.
  assert.ok(entries.find(({ fields }) => fields.url === '/slow').fields.duration >= 290);
});

test('without bodies, the time of a fetch is that of its headers', async (t) => {
  const { page } = await open(t, { routes: BODIES });
  await page.evaluate(async () => {
    app.captureNetwork();
    for (const url of ['/slow', '/empty']) await fetch(url);
  });
  assert.deepEqual(await headsOf(page), ['info GET /slow 200 (headers in N)', 'info GET /empty 204 (N)']);
});

for (const [url, others] of [
  ['/api?action=log', ['/api?action=pay', '/api', '/api?action=logout']],
  ['/api', ['/api?action=pay', '/api/pay']],
]) {
  test(`records the app's posts beside a pending one of a sink at ${url}`, async (t) => {
    const answer = (request, response) => request.url !== url && response.end();
    const { page } = await open(t, { routes: { '/api': answer, '/api/pay': answer } });
    const posted = page.waitForRequest((request) => request.method() === 'POST');
    await page.evaluate((url) => {
      app.captureNetwork();
      app.hub.addSink(app.httpSink({ url, batch: { delay: 0 } }));
      app.createLogger('Cart').info('first');
    }, url);
    await posted;
    await page.evaluate(async (others) => {
      for (const other of others) await fetch(other, { method: 'POST' });
    }, others);
    assert.deepEqual(await messagesOf(page), ['first', ...others.map((other) => `POST ${other} 200`)]);
  });
}

test("a server's own events named open and error are messages", async (t) => {
  const events = ['open', 'error', 'message'].map((name) => `event: ${name}\ndata: ${name}!\n\n`).join('');
  const stream = (_, response) => response.writeHead(200, { 'content-type': 'text/event-stream' }).write(events);
  const { page } = await open(t, { routes: { '/events': stream } });
  await page.evaluate(async () => {
    app.captureNetwork({ streams: true, bodies: true });
    await new Promise((resolve) => (new EventSource('/events').onmessage = resolve));
  });
  assert.deepEqual(await messagesOf(page), [
    'SSE /events 200',
    "SSE /events received (5 characters) { name: 'open', message: 'open!' }",
    "SSE /events received (6 characters) { name: 'error', message: 'error!' }",
    "SSE /events received (8 characters) { message: 'message!' }",
  ]);
});
