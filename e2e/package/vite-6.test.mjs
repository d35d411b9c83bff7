// Vite 6 rewrites the package's dynamic imports in its own way, and builds a worker as one file unless told otherwise.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { runIn } from '../support/consumer-apps.mjs';
import { installLocked, installTarball, pack, scratch } from '../support/consumer.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { serveFolder } from '../support/start.mjs';

const open = useChromium();

const APP = {
  'index.html': '<!doctype html><meta charset="utf-8"><script type="module" src="/main.js"></script>',
  'vite.config.mjs': "export default { worker: { format: 'es' } };",
  'main.js': `import { createLogger } from 'trueline';
    import { createReport } from 'trueline/overlay';
    createLogger('Cart').warn('added tea');
    globalThis.readReport = async () => (await createReport()).text();
    new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });`,
  'worker.js': `import { createLogger, httpSink, hub } from 'trueline';
    hub.addSink(httpSink({ url: '/logs', persist: true, batch: { delay: 0 } }));
    createLogger('Worker').warn('synced the cart');`,
};

test('a production build by Vite 6', async (t) => {
  const cwd = scratch(t, APP);
  await installLocked(cwd, 'vite-6');
  await installTarball(cwd, await pack(t));
  await runIn(cwd, 'vite build');
  const server = await serveFolder(t, join(cwd, 'dist'));
  let posted = '';
  server.routes['/logs'] = async (request, response) => {
    posted += await text(request);
    response.writeHead(204).end();
  };
  const { page } = await open(t);
  await page.goto(server.url);

  await t.test('makes a report', async () =>
    assert.match(await page.evaluate(() => globalThis.readReport()), /added tea/),
  );

  await t.test("ships a worker's entries, with the manual's setting", async () => {
    await eventually(() => posted, /synced the cart/);
    await eventually(() => server.requests.join(), /stored-queue/);
  });
});
