import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { WebSocketServer } from 'ws';
import { bundle } from '../support/bundle.mjs';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const withoutTimes = (texts) =>
  texts.map((text) => text.replace(/ \(?(headers in )?\d+ ms\)?/, '').replace(/\w+:\/\/[\d.:]+/, ''));

const CLIENTS = {
  fetch: `import { captureNetwork } from 'trueline';
    captureNetwork({ headers: true, bodies: true });
    app.post = (url, body) => void fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });`,
  axios: `import axios from 'axios';
    import { captureNetwork } from 'trueline';
    captureNetwork({ headers: true, bodies: true });
    app.post = (url, body) => void axios.post(url, body, { headers: { accept: null } }).catch(() => {});`,
  "Angular's interceptor": `import '@angular/compiler';
    import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
    import { createApplication } from '@angular/platform-browser';
    import { logInterceptor } from 'trueline/angular/http';
    const interceptors = withInterceptors([logInterceptor({ headers: true, bodies: true })]);
    const { injector } = await createApplication({ providers: [provideHttpClient(interceptors)] });
    app.post = (url, body) => void injector.get(HttpClient).post(url, body).subscribe({ error() {} });`,
};

for (const [name, code] of Object.entries(CLIENTS)) {
  test(`shows a request while it is pending, redacted, and then as one entry: ${name}`, async (t) => {
    const waiting = [];
    const routes = {
      ...(await bundle({ code }, { sourcemap: false })),
      '/pay': (_, response) => waiting.push(response),
    };
    const { page } = await open(t, { routes });
    const { rows, press, status } = await showOverlay(page, async () => {
      await import('/main.js');
      app.hub.history.clear();
      app.sunk = [];
      app.hub.addSink(({ fields }) => app.sunk.push(fields.status));
      app.post('/pay?token=hunter2', { password: 'hunter2' });
    });
    await eventually(async () => (await rows()).join(), /^POST \/pay\?token=\[Redacted] pending$/);
    await page.evaluate(() => app.log.info('meanwhile'));
    await press(/^POST/);
    const sections = () => page.locator('.section').allInnerTexts();
    const sent = ['Request body\npassword: [Redacted]', 'Query\ntoken: [Redacted]'];
    await eventually(async () => (await sections()).slice(0, 2), sent);
    assert.match((await sections())[2], /^Request headers\ncontent-type: application\/json$/i);
    assert.match(await status(), /^1 entry\s+1 pending/);

    await eventually(() => waiting.length, 1);
    waiting[0].writeHead(402, { 'content-type': 'application/json' }).end('{"reason":"No funds"}');
    await eventually(async () => withoutTimes(await rows()), ['meanwhile', 'POST /pay?token=[Redacted] 402']);
    await press(/^POST/);
    await eventually(async () => (await sections()).slice(0, 3), ["Response body\nreason: 'No funds'", ...sent]);
    assert.deepEqual(await page.evaluate(() => app.sunk), [undefined, 402]);
  });
}

test('shows no pending request that is muted or below the level', async (t) => {
  const { page } = await open(t, { routes: { '/hang': () => {} } });
  const { rows } = await showOverlay(page, () => {
    app.captureNetwork();
    app.mute({ pattern: 'poll' });
    for (const query of ['poll', 'shown']) void fetch(`/hang?${query}`);
  });
  await eventually(rows, ['GET /hang?shown pending']);
  await page.evaluate(() => {
    app.hub.setLevels('info,network:error');
    void fetch('/hang?quiet');
    app.log.info('done');
  });
  await eventually(rows, ['GET /hang?shown pending', 'done']);
});

test('records a WebSocket only when asked, and leaves it as it is', async (t) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  t.after(() => server.close());
  server.on('connection', (socket) =>
    socket.on('message', (data, isBinary) => (isBinary ? socket.close(4000, 'too much') : socket.send(`${data}`))),
  );
  const { page } = await open(t);
  const { rows } = await showOverlay(page);
  const result = await page.evaluate(async (url) => {
    const native = WebSocket;
    app.captureNetwork()();
    const wasLeft = WebSocket === native;
    const undo = app.captureNetwork({ streams: true, bodies: true });
    class Chat extends WebSocket {}
    const socket = new Chat(`${url}/chat?token=hunter2`);
    const next = (type, of = socket) => new Promise((resolve) => of.addEventListener(type, resolve, { once: true }));
    await next('open');
    socket.send('{"password":"hunter2"}');
    const { data } = await next('message');
    socket.send(new Uint8Array(3));
    await next('close');
    await next('close', new WebSocket(`ws://${location.host}/none`));
    undo();
    return [
      wasLeft,
      data,
      socket instanceof Chat && socket instanceof native,
      Object.keys(socket),
      WebSocket === native,
    ];
  }, `ws://127.0.0.1:${server.address().port}`);
  assert.deepEqual(result, [true, '{"password":"hunter2"}', true, [], true]);
  assert.deepEqual(withoutTimes(await page.evaluate(() => app.messages())), [
    'WS /chat?token=[Redacted] 101',
    'WS /chat?token=[Redacted] sent (22 characters) { message: { password: [Redacted] } }',
    'WS /chat?token=[Redacted] received (22 characters) { message: { password: [Redacted] } }',
    "WS /chat?token=[Redacted] sent (3 bytes) { message: '[3 bytes]' }",
    "WS /chat?token=[Redacted] closed (code 4000) { reason: 'too much' }",
    'WS /none failed No connection',
  ]);
  await eventually(async () => (await rows()).length, 6);
  assert.equal(await page.locator('.request').count(), 6);
});

test('records an EventSource, with the named events that the app listens for', async (t) => {
  const events = (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/event-stream' })
      .end('retry: 60000\n\ndata: hi\n\nevent: price\ndata: {"tea":2}\n\n');
  const { page } = await open(t, { routes: { '/events': events } });
  const heard = await page.evaluate(async () => {
    app.captureNetwork({ streams: true, bodies: true });
    const source = new EventSource('/events');
    const { data } = await new Promise((resolve) => source.addEventListener('price', resolve));
    await new Promise((resolve) => (source.onerror = resolve));
    source.close();
    return data;
  });
  assert.equal(heard, '{"tea":2}');
  assert.deepEqual(withoutTimes(await page.evaluate(() => app.messages())), [
    'SSE /events 200',
    "SSE /events received (2 characters) { message: 'hi' }",
    "SSE /events received (9 characters) { name: 'price', message: { tea: 2 } }",
    'SSE /events dropped (will retry)',
    'SSE /events closed (by the page)',
  ]);
});

test("a request's method, path and status stand on one line", async (t) => {
  const { page } = await open(t);
  await showOverlay(page, async () => {
    app.captureNetwork();
    await fetch('/missing.json');
  });
  const topsOfText = () =>
    page.locator('.request').evaluate((request) => {
      const walker = document.createTreeWalker(request, NodeFilter.SHOW_TEXT);
      const tops = [];
      while (walker.nextNode()) {
        const range = document.createRange();
        range.selectNode(walker.currentNode);
        if (`${range}`.trim()) tops.push(range.getBoundingClientRect().top);
      }
      return tops;
    });
  const tops = await topsOfText();
  assert.ok(tops.length >= 3 && Math.max(...tops) - Math.min(...tops) <= 1, `${tops}`);
});
