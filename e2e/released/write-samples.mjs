// Has a release write its samples for e2e/formats: a report, and the stored queue of a page that could not ship.
// Run it once for each new release: `node e2e/released/write-samples.mjs d66f888`. It never replaces a sample.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProjects, packageIn } from './projects.mjs';
import { pageWith, ROOT } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const release = process.argv[2];

const save = (name, text) => writeFileSync(join(ROOT, 'e2e/formats', `${release}.${name}`), text, { flag: 'wx' });

const APP = `import * as core from 'trueline';
import * as overlay from 'trueline/overlay';
globalThis.app = { ...core, ...overlay };`;

async function openRelease(t) {
  const { released } = await createProjects(t, release);
  const routes = {
    '/cart': pageWith(`<script type="module">${APP}</script>`),
    '/api/orders': (_, response) =>
      response.writeHead(422, { 'content-type': 'application/json' }).end('{"error":"Out of stock"}'),
    '/logs': (_, response) => response.writeHead(503).end(),
  };
  const options = { routes, folder: packageIn(released), path: '/cart', timezoneId: 'Europe/Oslo' };
  return (await open(t, options)).page;
}

/** Runs in the page. Returns each record of the stored queue. */
async function readChunks() {
  const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  if (!(await indexedDB.databases()).length) return [];
  const database = await resultOf(indexedDB.open('trueline.v1.queue'));
  const store = database.transaction('chunks').objectStore('chunks');
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
  return keys.map((key, index) => ({ key, value: values[index] }));
}

test('writes a report', async (t) => {
  const page = await openRelease(t);
  await page.evaluate(async () => {
    app.captureNetwork({ bodies: true });
    const log = app.createLogger('Cart', { cartId: 7 });
    log.info('%d left', 2, new Map([['tea', 10n]]), app.at({ file: 'src/cart.ts', line: 5, column: 3 }));
    log.error(Error('crash </script> é', { cause: Error('card declined') }));
    await fetch('/api/orders', { method: 'POST', body: '{"drink":"oolong"}' });
  });
  await eventually(() => page.evaluate(() => app.hub.history.entries().length), 3);
  save('report.html', await page.evaluate(async () => (await app.createReport()).text()));
});

test('writes a stored queue', async (t) => {
  const page = await openRelease(t);
  await page.evaluate(() => {
    const options = { url: '/logs', persist: true, onError() {} };
    app.hub.addSink(app.httpSink(options));
    app.hub.addSink(app.otlpSink({ ...options, resource: { 'service.name': 'shop' } }));
    const log = app.createLogger('Cart', { cartId: 7 });
    log.warn('%d left', 2);
    log.error(Error('declined é'));
  });
  await eventually(async () => (await page.evaluate(readChunks)).flatMap(({ value }) => value).length, 4);
  save('queue.json', `${JSON.stringify(await page.evaluate(readChunks), null, 2)}\n`);
});
