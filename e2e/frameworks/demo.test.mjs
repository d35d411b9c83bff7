import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { before, test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { declineOrder } from '../../apps/demo/api.mjs';
import { runPage } from '../support/browsers.mjs';
import { readScripts } from '../support/consumer.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { assertAt, sourceFinder } from '../support/lines.mjs';
import { mustRun } from '../support/node.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const NG = 'node_modules/@angular/cli/bin/ng.js';
const BUILT = '.cache/demo/browser';
const GUARDED = 'This message is not in the production bundle';
const open = useChromium();

before(() => mustRun(process.execPath, [NG, 'build']));

async function shop() {
  for (const label of ['Add Sencha', '5 of 5']) {
    while (
      !document.querySelector(`[aria-label="${label}"]`) ||
      !performance.getEntriesByName(`${location.origin}/stock.json`).length
    ) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    await new Promise((resolve) => setTimeout(resolve, 200));
    document.querySelector(`[aria-label="${label}"]`).click();
  }
  const root = document.querySelector('trueline-overlay').shadowRoot;
  root.querySelector('button').click();
  // The first rows are drawn over several frames, the newest first, and their source maps come later still.
  const isDrawn = () => root.querySelector('.row[aria-rowindex="1"]') && /reviews\.tsx/.test(root.textContent);
  while (!isDrawn()) await new Promise(requestAnimationFrame);
  console.log(`DONE ${JSON.stringify([...root.querySelectorAll('.row')].map((row) => row.textContent))}`);
}

for (const engine of ENGINES) {
  test(
    `the production build keeps the line for Angular and React, in one overlay, in ${engine}`,
    { skip: skipReason(engine) },
    async (t) => {
      const server = await serve({ '/': `${readFileSync(`${BUILT}/index.html`)}<script>(${shop})()</script>` }, BUILT);
      t.after(server.close);
      const { messages, result: rows } = await runPage(engine, server.url);
      const find = sourceFinder((path) => readFileSync(BUILT + path, 'utf8'));
      for (const [text, file] of [
        ['Shop opened', 'app.ts'],
        ['Added', 'cart.ts'],
        ['Rated', 'reviews.tsx'],
      ]) {
        const place = find(messages.find((message) => message.text.includes(text)));
        assertAt(place, file, text);
        assert.ok(
          rows.some((row) => row.includes(text) && row.endsWith(`${file}:${place.line}`)),
          `${text} in ${rows}`,
        );
      }
      // In a class field, where WebKit has no true position to give.
      const tapped = rows.find((row) => row.includes('stock: subscribe'));
      assert.match(tapped, engine === 'webkit' ? /subscribe(~\S+)?$/ : /shop\.ts:\d+$/);
    },
  );
}

test('tells its story: act, fail, open at the error, share; and the open panel covers no button', async (t) => {
  const { page } = await open(t, { folder: BUILT, routes: { '/api/orders': declineOrder } });
  const { press, rows } = overlayOf(page);
  await press('Add Sencha');
  await eventually(() => page.locator('demo-story output').innerText(), /Total 8.5/);
  await press('Check out');
  await page.getByText('Something went wrong.').waitFor();
  await press('Open the logs');
  await eventually(async () => (await rows()).join(), /Clicked button "Check out"(?=.*402).*Payment failed/);

  const panel = await page.locator('.panel').boundingBox();
  const main = await page.locator('main').boundingBox();
  assert.ok(main.y + main.height <= panel.y, `the page ends at ${main.y + main.height}, below ${panel.y}`);

  await press('Share a report');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  const { stdout } = await mustRun(process.execPath, [
    'dist/cli.js',
    'explain',
    await download.path(),
    '--maps',
    BUILT,
  ]);
  assert.match(stdout, /1\.4\.2[^]*cart\.ts[^]*The card has expired/);
});

test('a define guard takes a message out of the production build', () => {
  const scripts = Object.values(readScripts(BUILT)).join();
  assert.deepEqual([scripts.includes('Shop opened'), scripts.includes(GUARDED)], [true, false]);
});

test('the development server prints its address, and every control logs', async (t) => {
  const server = spawn(process.execPath, [NG, 'serve', '--port=0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  t.after(() => server.kill());
  let address;
  for await (const line of createInterface(server.stdout))
    if ((address = /http:\/\/\S+/.exec(stripVTControlCharacters(line)))) break;
  server.stdout.resume();

  const { page } = await open(t, { allowErrors: true });
  await page.goto(address[0]);
  const { press, filter, status } = overlayOf(page);
  await page.getByText('Try a feature').waitFor();
  const controls = await page.locator('.buttons button').allInnerTexts();
  for (const name of [...controls.slice(0, -2), 'Check out', 'Break this component']) await press(name);
  await press(/^Logs/);
  for (const [query, count] of Object.entries({
    [`"${GUARDED}"`]: '1 entry',
    'hunter2 OR abc123 OR tok_9f2c': '0 entries',
    'method:table': '1 entry',
    kettle: '5 entries',
    poured: '10,000 entries',
    'status:402 file:lab.ts expired': '1 entry',
    SyntaxError: '1 entry',
    'never heard': '1 entry',
    '"Payment failed" cartSize:0': '1 entry',
    '"no author"': '1 entry',
  })) {
    await filter.fill(query);
    await eventually(status, RegExp(`^${count}\\s+[\\d,]+ hidden[^]*1 muted`));
    await press('Show all');
    await eventually(async () => (await status()).includes('hidden'), false);
  }
});
