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
  page.evaluate(() => app.messages().map((text) => text.replace(/ \(\d+ ms\)/, '').replaceAll(location.origin, '')));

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
