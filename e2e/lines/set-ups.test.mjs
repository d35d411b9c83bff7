// In each set-up that people run, the overlay's line is the true one or is marked, and Chrome's DevTools gives our
// message the link that it gives `console.log` on the same line. `npm test` runs a part; `npm run test:set-ups` all.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertHarmlessInPrerender } from '../support/cache-components.mjs';
import { runIn } from '../support/consumer-apps.mjs';
import { addPackageTo, installLocked, installTarball, pack, scratch, writeFiles } from '../support/consumer.mjs';
import { openWithDevTools } from '../support/devtools.mjs';
import { E2E } from '../support/libraries.mjs';
import { mustRun } from '../support/node.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { SET_UPS, sourceOf } from '../support/set-ups.mjs';
import { serveFolder, start } from '../support/start.mjs';

const open = useChromium();
const PATIENCE = 60_000;
const PLACE = /[\w.]+:\d+/;

/** A set-up with a lockfile installs its own tools. Any other is made inside e2e/, where it finds this repository's. */
async function createProject(t, { lockfile, files }) {
  if (lockfile) {
    const cwd = scratch(t, files);
    await installLocked(cwd, lockfile);
    await installTarball(cwd, await pack(t));
    return cwd;
  }
  mkdirSync(join(E2E, '.cache'), { recursive: true });
  const cwd = mkdtempSync(join(E2E, '.cache/set-up-'));
  t.after(() => rmSync(cwd, { recursive: true, force: true }));
  writeFiles(cwd, { 'package.json': { private: true }, ...files });
  addPackageTo(cwd);
  return cwd;
}

/** For all messages but the first `skipped` pairs. DevTools drops the map of a script that a hot update has replaced. */
async function assertSameLinks(readConsole, skipped = 0) {
  async function readLinks() {
    const messages = await readConsole();
    const linksOf = (word) => messages.filter(({ text }) => text.includes(`${word} `)).map(({ link }) => link);
    const [native, ours] = [linksOf('native'), linksOf('ours')].map((links) => links.slice(skipped));
    return ours.length > 0 && ours.every(Boolean) && `${ours}` === `${native}` ? 'the same' : messages;
  }
  await eventually(readLinks, 'the same', PATIENCE);
}

/** Opens the panel and downloads its rows, which waits for all source maps. Gives the file's path. */
async function download(page, count, action) {
  await page.locator('#launcher').click();
  await eventually(() => page.locator('.list .row').count(), count, PATIENCE);
  await page.getByRole('button', { name: 'More' }).click();
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(action).click()]);
  return file.path();
}

const entryLinesIn = (text) => text.split('\n').filter((line) => line && !line.startsWith('  |'));

/** Gives each row's true place, with the one that it shows and its exported line. */
async function readRows(page, count) {
  const exported = entryLinesIn(readFileSync(await download(page, count, 'Download as text'), 'utf8'));
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const rows = await page.locator('.list .row').evaluateAll((all) =>
    all.map((row) => ({
      text: row.querySelector('.content').textContent,
      shown: row.querySelector('.site')?.textContent,
    })),
  );
  return rows.map(({ text, shown }, at) => ({ truth: PLACE.exec(text)[0], shown, exported: exported[at] }));
}

function assertTrueOrMarked(t, rows, stage, { marked = [] }) {
  t.diagnostic(`${stage}: ${rows.map(({ truth, shown }) => `${truth} as ${shown}`).join(', ')}`);
  for (const { truth, shown, exported } of rows) {
    if (marked.includes(stage)) assert.match(`${shown} ${exported}`, /^~\S+:\d+:\d+ .*\(~\S+\)$/);
    else assert.deepEqual([shown, exported.endsWith(`${truth})`)], [truth, true], `${stage}: ${exported}`);
  }
}

async function assertNextServer(t, server) {
  await t.test("a server component's call has its line, in the terminal and in DevTools", async (t) => {
    const { page, readConsole } = await openWithDevTools(t);
    await page.goto(`${server.url}/server`);
    await eventually(() => server.output, /INFO {2}\[Page] ours (page\.jsx:\d+) \(app\/server\/\1\)/, PATIENCE);
    await assertSameLinks(readConsole);

    for (const [button, message] of [
      ['Message', /\[Cart] 100% of orders failed at fail\.jsx:(\d+)/],
      ['Thrown', /made at fail\.jsx:(\d+)/],
    ]) {
      await t.test(`Next's dialog reads well and points at the line: ${button}`, async () => {
        await page.reload();
        const dialog = page.locator('[data-nextjs-dialog]');
        const notice = page.locator('nextjs-portal').getByText(/Issue|Console Error/);
        // Until the page is hydrated, a click does nothing.
        async function clickIsNoticed() {
          await page.getByRole('button', { name: button }).dispatchEvent('click');
          await page.waitForTimeout(1000);
          return (await notice.count()) > 0;
        }
        await eventually(clickIsNoticed, true, PATIENCE);
        if (!(await dialog.count())) await page.locator('[data-issues-open]').click();
        await eventually(
          () => dialog.innerText(),
          RegExp(`${message.source}[^]*?app/server/fail\\.jsx \\(\\1:`),
          PATIENCE,
        );
      });
    }
  });

  await t.test('the edge runtime prints the entry', async () => {
    assert.equal(await (await fetch(`${server.url}/edge`)).text(), 'done');
    await eventually(() => server.output, /WARN {2}\[Edge] login { password: \[Redacted] }/, PATIENCE);
    assert.doesNotMatch(server.output, /hunter2|%c/);
  });
}

for (const [name, setUp] of Object.entries(SET_UPS)) {
  // `all`, or a part of a name.
  const { SET_UPS: chosen } = process.env;
  if (!(chosen ? chosen === 'all' || name.includes(chosen) : setUp.isInCi)) continue;
  const { edited, lines, rowsForClick = 1, pairsForClick = 1 } = setUp;

  test(name, { timeout: 600_000 }, async (t) => {
    const cwd = await createProject(t, setUp);
    const write = (version) => writeFiles(cwd, { [edited]: sourceOf(edited, lines(version), version) });
    const add = (page, version) => page.getByRole('button', { name: `Add ${version}` }).click();

    async function assertFirstLoad(t, url, stage) {
      const { page, readConsole } = await openWithDevTools(t);
      await page.goto(url);
      await add(page, 1);
      assertTrueOrMarked(t, await readRows(page, rowsForClick), stage, setUp);
      await assertSameLinks(readConsole);
    }

    await t.test('under the development server', async (t) => {
      write(1);
      const server = await start(t, cwd, setUp.develop);
      await t.test('in development', (t) => assertFirstLoad(t, server.url, 'development'));

      await t.test('after a hot update', async (t) => {
        const { page, readConsole } = await openWithDevTools(t);
        await page.goto(server.url);
        await add(page, 1);
        await eventually(
          () => page.evaluate(() => performance.getEntriesByType('navigation')[0].loadEventEnd > 0),
          true,
        );
        write(2);
        await add(page, 2);
        // The earlier rows are still there, so the page was not loaded again.
        const rows = await readRows(page, 2 * rowsForClick);
        assertTrueOrMarked(t, rows.slice(0, rowsForClick), 'before an update', setUp);
        assertTrueOrMarked(t, rows.slice(rowsForClick), 'after an update', setUp);
        await assertSameLinks(readConsole, pairsForClick);
      });

      if (setUp.isNext) await assertNextServer(t, server);
    });

    if (!setUp.build) return;
    await t.test('in production', async (t) => {
      write(1);
      await runIn(cwd, setUp.build);
      const server = await (setUp.server ? start(t, cwd, setUp.server) : serveFolder(t, join(cwd, setUp.output)));
      await assertFirstLoad(t, server.url, 'production');
      if (!setUp.output) return;

      await t.test('with its maps kept private, the CLI gives lines and functions', async (t) => {
        const maps = readdirSync(join(cwd, setUp.output), { recursive: true }).filter((file) => file.endsWith('.map'));
        for (const file of maps) server.routes[`/${file}`] = (_, response) => response.writeHead(404).end();
        const { page } = await open(t);
        await page.goto(server.url);
        await add(page, 1);
        const file = await download(page, rowsForClick, 'Download as JSON Lines');
        const search = (...args) => mustRun(process.execPath, ['dist/cli.js', 'search', '', file, ...args]);
        const withMaps = ['--maps', join(cwd, setUp.output)];

        for (const line of entryLinesIn((await search()).stdout)) assert.match(line, /\(~http\S+\)$/);
        const entries = entryLinesIn((await search('--json', ...withMaps)).stdout).map((line) => JSON.parse(line));
        assert.deepEqual(
          entries.map(({ site }) => `${site.file}:${site.line}`),
          entries.map(({ message }) => `src/${PLACE.exec(message)[0]}`),
        );
        assert.match(entries[0].site.function, /^(App\.)?addToCart$/);

        write(2);
        await runIn(cwd, setUp.build);
        const { stdout, stderr } = await search(...withMaps);
        for (const line of entryLinesIn(stdout)) assert.match(line, /\(~http\S+\)$/);
        // Without a hash in its name, the other build's script is found, and then does not fit.
        const hasSameName = readdirSync(join(cwd, setUp.output), { recursive: true }).includes('main.js');
        const reason = hasSameName ? 'It may be from another build' : 'has no such script';
        assert.match(stderr, RegExp(`cannot be mapped, because .* ${reason}`));
      });
    });

    if (setUp.isNext) await t.test('with Cache Components', (t) => assertHarmlessInPrerender(t, cwd, setUp));
  });
}
