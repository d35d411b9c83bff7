// Real apps, built for production from the packed package. `npm test` runs one for each framework;
// `npm run test:consumers` runs all.
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { APPS, runIn } from '../support/consumer-apps.mjs';
import { installLocked, installTarball, pack, readScripts, scratch } from '../support/consumer.mjs';
import { assertAt, sourceFinder } from '../support/lines.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { serveFolder, start } from '../support/start.mjs';

const open = useChromium();

async function assertLineHistoryAndOverlay(t, url, file) {
  const { page } = await open(t);
  const consoleErrors = [];
  page.on(
    'console',
    (message) =>
      message.type() === 'error' &&
      !message.location().url.endsWith('favicon.ico') &&
      consoleErrors.push(message.text()),
  );
  await page.goto(url);
  await page.locator('#launcher').waitFor();
  const [message] = await Promise.all([
    page.waitForEvent('console', (each) => each.text().includes('added')),
    page.getByText('Add', { exact: true }).click(),
  ]);
  const { url: script, lineNumber, columnNumber } = message.location();
  const [, address] = /sourceMappingURL=(\S+)\s*$/.exec(await (await fetch(script)).text());
  const map = await (await fetch(new URL(address, script))).text();
  const place = sourceFinder(() => map)({ url: script, line: lineNumber + 1, column: columnNumber + 1 });
  assertAt(place, file, 'added %s');

  await eventually(() => page.locator('output').innerText(), 'started,added tea');
  await page.locator('#launcher').click();
  await eventually(() => page.locator('.row.warn').innerText(), RegExp(`added tea[^]*${file}:${place.line}$`));
  assert.deepEqual(consoleErrors, []);
}

async function assertFastRefresh(t, cwd, url) {
  const { page } = await open(t);
  await page.goto(url);
  await eventually(() => page.locator('output').innerText(), 'started,started', 30_000);
  await page.evaluate(() => (globalThis.app = 'the same page'));
  const update = page.waitForEvent('console', (each) => each.text().includes('hot updated'));
  appendFileSync(join(cwd, 'src/cart.jsx'), '\n// edited\n');
  await update;
  await page.getByText('Add', { exact: true }).click();
  await eventually(async () => (await page.locator('output').innerText()).match(/added/g), ['added']);
  assert.deepEqual(
    [await page.locator('trueline-overlay').count(), await page.evaluate(() => app)],
    [1, 'the same page'],
  );
}

for (const [name, consumer] of Object.entries(APPS)) {
  if (!consumer.isInCi && process.env.CONSUMERS !== 'all') continue;
  test(name, async (t) => {
    const cwd = scratch(t);
    await installLocked(cwd, consumer.lockfile);
    await installTarball(cwd, await pack(t));
    await consumer.setUp(cwd);
    await runIn(cwd, consumer.build);
    const serveBuild = (t) =>
      consumer.server ? start(t, cwd, consumer.server) : serveFolder(t, join(cwd, consumer.output));

    if (consumer.turnToolsOn) {
      await t.test('as ng add leaves it, is lean, shows users no overlay, and prints errors', async (t) => {
        const { page } = await open(t, { allowErrors: true });
        const scripts = [];
        page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
        await page.goto((await serveBuild(t)).url, { waitUntil: 'networkidle' });
        const printed = [];
        page.on('console', (message) => printed.push(message.text()));
        page.on('pageerror', (error) => printed.push(error.message));
        await page.getByText('Fail').click();
        await eventually(() => printed.join(), /in a subscriber/);
        assert.equal(await page.locator('trueline-overlay').count(), 0);
        const loaded = (await Promise.all(scripts)).join();
        // The second text is the recorder's.
        assert.deepEqual(
          [loaded.includes('trueline.hub.1'), loaded.includes('StylePropertyMapReadOnly')],
          [true, false],
        );
      });
      consumer.turnToolsOn(cwd);
      await runIn(cwd, consumer.build);
    }

    const overlayParts = () => {
      const scripts = readScripts(join(cwd, consumer.output));
      const files = Object.keys(scripts);
      // esbuild writes a chunk for every `import()` that it parses, even one that it then shakes out.
      // There only what the entry can reach counts.
      const shipped = new Set(consumer.entry ? [consumer.entry] : files);
      for (const file of shipped) for (const other of files) if (scripts[file].includes(other)) shipped.add(other);
      return ['trueline-overlay', 'Jump to a moment'].map((part) =>
        [...shipped].some((file) => scripts[file].includes(part)),
      );
    };

    await t.test('keeps the line, the history and the overlay', async (t) => {
      const server = await serveBuild(t);
      await assertLineHistoryAndOverlay(t, server.url, consumer.file);
      assert.deepEqual(overlayParts(), [true, true]);
      if (!consumer.server) return;
      // No request sees another's entries, and the server prints in its own readable form.
      const pages = await Promise.all([1, 2].map(async () => (await fetch(server.url)).text()));
      for (const html of pages) assert.match(html, /<output>(started)?<\/output>/);
      assert.match(server.output, /INFO {2}\[(Cart] started|Page] from a server component)/);
    });

    if (consumer.devServer) {
      await t.test('has no duplicates after Fast Refresh', async (t) =>
        assertFastRefresh(t, cwd, (await start(t, cwd, consumer.devServer)).url),
      );
    }

    await t.test('ships none of the overlay when it is not asked for', async () => {
      consumer.removeOverlay(cwd);
      await runIn(cwd, consumer.build);
      assert.deepEqual(overlayParts(), [false, false]);
    });
  });
}
