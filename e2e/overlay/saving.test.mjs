// `persist`, with several tabs, hubs and pages.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { pageWith } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const stored = (page) => page.evaluate(() => Object.values(localStorage).join());
const rowsOf = async (page) => (await overlayOf(page).rows()).map((text) => text.replace(/ · [^·]*$/, ''));
const routes = { '/admin': pageWith('<script type="module" src="/app.js"></script>') };

async function persist(page, work, persist = true) {
  await page.evaluate((persist) => {
    app.configure({ console: false });
    app.overlay = app.installOverlay({ persist });
  }, persist);
  await page.waitForFunction(() => app.hub[Symbol.for('trueline.archive.1')]);
  await page.evaluate(work);
}

test("a busy tab leaves another's error, and each load has its tab and its URL", async (t) => {
  const { page, server } = await open(t, { routes });
  const quiet = await page.context().newPage();
  await quiet.goto(`${server.url}/admin?token=hunter2`);
  await persist(quiet, () => ['saving', 'failed'].forEach((text, at) => app.log[at ? 'error' : 'info'](text)));
  await eventually(() => stored(page), /failed/);
  await quiet.close();
  for (let load = 0; load < 13; load++) {
    await persist(page, () => Array.from({ length: 300 }, (_, at) => app.log.info(`busy ${at}`)).length, {
      bytes: 60_000,
    });
    await page.reload();
  }
  const { filter } = await showOverlay(page, undefined, { persist: true });
  await filter.fill('-busy');
  await eventually(
    async () => (await rowsOf(page)).slice(0, 4),
    ['Other tab · /admin?token=[Redacted]', 'saving', 'failed', 'This tab · /'],
  );
});

test('keeps an error that its own flood has pushed out, and marks the gap', async (t) => {
  const { page } = await open(t);
  await persist(page, async () => {
    app.configure({ history: { size: 3 } });
    await app.log.error('early');
    for (let at = 0; at < 10; at++) app.log.info(at);
  });
  await page.reload();
  await showOverlay(page, undefined, { persist: true });
  await eventually(
    () => rowsOf(page),
    ['This tab · /', 'early', '7 entries were not saved', '7', '8', '9', 'This page load'],
  );
});

test('two hubs keep apart', async (t) => {
  const { page } = await open(t);
  const start = (text) => {
    app.overlays = [app.hub, app.createHub()].map((hub, at) => {
      if (text) hub.logger().error(`${text} ${at}`);
      return app.installOverlay({ hub, persist: true });
    });
  };
  await page.evaluate(start, 'from hub');
  await eventually(async () => (await stored(page)).match(/"message":"from hub/g)?.length, 2);
  await page.reload();
  await page.evaluate(start);
  for (const at of [0, 1]) {
    await page.evaluate(
      (at) => app.overlays.forEach((overlay, each) => (each === at ? overlay.open() : overlay.close())),
      at,
    );
    await eventually(() => rowsOf(page), ['This tab · /', `from hub ${at}`, 'This page load']);
  }
});

test("Back shows the other page's logs, when the page comes from the cache", async (t) => {
  const { page } = await open(t);
  await persist(page, () => {
    app.log.info('first page');
    app.overlay.open();
  });
  await eventually(() => rowsOf(page), ['first page']);
  // The driver turns that cache off, so a frame stands for the other page, and the event is the one that Back fires.
  await page.evaluate(async () => {
    const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src: '/?second' }));
    await new Promise((resolve) => (frame.onload = resolve));
    const other = frame.contentWindow.app;
    other.log.error('second page');
    other.installOverlay({ persist: true });
    while (!Object.values(localStorage).join().includes('second page')) await new Promise(requestAnimationFrame);
    frame.remove();
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
  });
  await eventually(() => rowsOf(page), ['This tab · /?second', 'second page', 'This page load', 'first page']);
});

test('after a reload the launcher counts the errors that nobody saw, and an open panel comes back', async (t) => {
  const { page } = await open(t, { body: '<input autofocus id="name">' });
  const { press, focused } = overlayOf(page);
  const reload = () => page.reload().then(() => persist(page, () => {}));
  await persist(page, () => app.log.error('crash'));
  await reload();
  await press('Open logs (new errors: 1)');
  await page.locator('.row').first().waitFor();
  await reload();
  await eventually(() => rowsOf(page), ['This tab · /', 'crash', 'This page load']);
  assert.equal(await focused(), 'name');
  await press('Close');
  await reload();
  await page.getByRole('button', { name: 'Open logs', exact: true }).waitFor();
});

test('a clear can be undone, on screen and in storage', async (t) => {
  const { page } = await open(t);
  await persist(page, () => app.log.error('crash'));
  await page.reload();
  const { press } = await showOverlay(page, () => app.log.info('live'), { persist: true });
  const all = ['This tab · /', 'crash', 'This page load', 'live'];
  await eventually(() => rowsOf(page), all);
  await press('Clear');
  await eventually(() => rowsOf(page), []);
  assert.doesNotMatch(await stored(page), /crash/);
  await page.evaluate(() => app.log.info('later'));
  await press('Undo');
  await eventually(() => rowsOf(page), [...all, 'later']);
  await page.reload();
  await showOverlay(page, undefined, { persist: true });
  await eventually(() => rowsOf(page), ['This tab · /', 'crash', 'This tab · /', 'live', 'later', 'This page load']);
});

test('what was cleared does not come back from another tab', async (t) => {
  const { page, server } = await open(t);
  const other = await page.context().newPage();
  await other.goto(server.url);
  await persist(other, () => app.log.error('cleared'));
  await eventually(() => stored(page), /"cleared"/);
  await (await showOverlay(page, undefined, { persist: true })).press('Clear');
  await other.evaluate(() => app.log.error('later'));
  await eventually(() => stored(page), /later/);
  assert.doesNotMatch(await stored(page), /"cleared"/);
});
