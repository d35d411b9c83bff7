// The overlay over other people's dialogs, with the real libraries and real input.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { bundle } from '../support/bundle.mjs';
import { drive } from '../support/drivers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { showOverlay } from '../support/overlay.mjs';
import { serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const LIBRARIES = ['Radix', 'Bootstrap', 'MUI', 'Angular Material', 'Headless UI', 'a dialog element'];
const FULLSCREEN = 'a fullscreen element';
/** Longer than a focus trap's timer, and than a dialog takes to fade out. */
const SETTLE_MS = 250;

const files = await bundle('e2e/fixtures/dialogs/main.js', { splitting: true, sourcemap: false });
const routes = {
  ...files,
  '/': `<!doctype html><meta name="viewport" content="width=device-width"><body style="height: 3000px">
    <link rel="stylesheet" href="/${libraryFile('bootstrap/dist/css/bootstrap.min.css')}">
    <button id="open">Open</button><main></main><script type="module" src="/main.js"></script>`,
};

/** Gives a point on an element, once that can be reached and has stopped moving. */
async function reach(run, selector) {
  let point;
  async function isStill() {
    const before = point;
    point = await run((selector) => globalThis.app?.reach(selector) ?? null, selector);
    return [selector, !!point && point.x === before?.x && point.y === before.y];
  }
  await eventually(isStill, [selector, true], 20_000);
  return point;
}

for (const engine of ENGINES) {
  describe(`in ${engine}`, { skip: skipReason(engine) }, () => {
    let browser, server;
    before(async () => ([browser, server] = await Promise.all([drive(engine), serve(routes)])));
    after(() => Promise.all([browser.close(), server.close()]));

    for (const name of [...LIBRARIES, FULLSCREEN]) {
      test(`the overlay is usable over ${name}, which stays as it was`, async (t) => {
        const { run, type, press, wheel } = browser;
        // A failed test must not leave its filter to the next one.
        t.after(() => run(() => localStorage.clear()));
        const click = async (selector) => browser.click(await reach(run, selector));
        const expectState = (expected) =>
          pause(SETTLE_MS).then(() => eventually(() => run(() => app.state()), expected));

        await browser.goto(`${server.url}/?${name}`);
        await click('#open');
        if (name === FULLSCREEN) await eventually(() => run(() => !!document.fullscreenElement), true);
        await reach(run, '#theirs');
        await pause(SETTLE_MS);
        await click('#theirs');
        await type('a');
        await click('#launcher');
        await reach(run, '.row:last-child');
        await pause(SETTLE_MS);
        await type('row');
        await expectState({ theirs: 'a', ours: 'row' });
        assert.equal(await run(() => app.find('trueline-overlay').closest('[inert], [aria-hidden]')), null);

        await click('#theirs');
        await type('b');
        await click('.filter input');
        await type(' 1');
        await expectState({ theirs: 'ab', ours: 'row 1' });

        // During a search, the list may have too few rows to scroll.
        await eventually(() => run(() => app.find('.status').textContent), /81 hidden by the filter/);
        await wheel(await reach(run, '.list'), -300);
        await reach(run, '.newest');

        // A browser keeps this key for itself while in fullscreen.
        if (name === FULLSCREEN) await click('[aria-label=Close]');
        // The first one clears the filter.
        else for (let count = 0; count < 2; count++) await press('Escape');
        await expectState({ theirs: 'ab', ours: 'closed' });
        await type('c');
        await expectState({ theirs: 'abc', ours: 'closed' });
        if (name === FULLSCREEN) await run(() => document.exitFullscreen());
        else await press('Escape').then(() => expectState({ theirs: 'closed', ours: 'closed' }));
        await reach(run, '#launcher');
      });
    }
  });
}

const open = useChromium();

for (const name of LIBRARIES) {
  test(`a finger opens and scrolls the panel over ${name}`, async (t) => {
    const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
    const { page } = await open(t, { routes, path: `/?${name}`, ...phone });
    const find = (selector) => reach((work, argument) => page.evaluate(work, argument), selector);
    const tap = (selector) => find(selector).then(({ x, y }) => page.touchscreen.tap(x, y));
    await tap('#open');
    await find('#theirs');
    await pause(SETTLE_MS);
    await tap('#launcher');
    await find('.row:last-child');
    const { x, y } = await find('.list');
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (let step = 1; step <= 8; step++) await touch('touchMove', { x, y: y + 15 * step });
    await touch('touchEnd');
    await find('.newest');
    assert.deepEqual(await page.evaluate(() => app.state()), { theirs: '', ours: '' });
  });
}

test('the page hears that its input lost the focus only once the focus goes elsewhere in it', async (t) => {
  const { page } = await open(t, { body: '<input id="a"><input id="b">' });
  await page.locator('#a').focus();
  const { filter } = await showOverlay(page, () => {
    app.heard = [];
    for (const type of ['focusin', 'focusout', 'pointerdown', 'click'])
      document.addEventListener(type, ({ target }) => app.heard.push(`${type} ${target.id}`), true);
  });
  await page.locator('#a').focus();
  await filter.click();
  assert.deepEqual(await page.evaluate(() => app.heard), []);
  await page.locator('#b').focus();
  assert.deepEqual(await page.evaluate(() => app.heard), ['focusout a', 'focusin b']);
});
