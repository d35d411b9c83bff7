import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { serve } from '../support/server.mjs';
import { eventually, frames, roundTrip, useChromium } from '../support/session.mjs';

const open = useChromium();
const PHONE = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };
const STRICT_CSP = "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
const isOpen = async (page) => (await page.locator('.panel').count()) === 1;

function everything() {
  for (const level of ['trace', 'debug', 'info', 'warn', 'fatal'])
    app.createLogger(level, { id: 1 })[level](level, { a: ['b', 1] });
  app.log.table([{ a: 'b' }]);
  for (let count = 0; count < 2; count++) app.log.info('again');
  app.log.error(Error('failed'));
  const details = { responseBody: { a: [1] }, requestHeaders: new Headers({ a: 'b' }) };
  app.logRequest(app.createLogger('network'), { method: 'POST', url: '/a?b=1', status: 500, duration: 1, details });
}

test('opens from the launcher, the hotkey and code, and loads the panel only then', async (t) => {
  const { page, server } = await open(t);
  await page.evaluate(() => void (app.overlay = app.installOverlay()));
  await roundTrip(page);
  assert.ok(!server.requests.includes('/dist/overlay-mount.js'));
  for (const [act, expected] of [
    [() => page.locator('#launcher').click(), true],
    [() => page.keyboard.press('Control+`'), false],
    [() => page.keyboard.press('Control+`'), true],
    [() => page.evaluate(() => app.overlay.close()), false],
    [() => page.evaluate(() => app.overlay.toggle()), true],
  ]) {
    await act();
    await eventually(() => isOpen(page), expected);
  }
});

test('has a launcher that can be dragged, stays where it was put, and can be hidden', async (t) => {
  const { page } = await open(t);
  const install = () => page.evaluate(() => void app.installOverlay());
  const launcher = page.locator('#launcher');
  await install();
  await launcher.hover();
  await page.mouse.down();
  await page.mouse.move(320, 180, { steps: 3 });
  await page.mouse.up();
  await frames(page);
  assert.equal(await isOpen(page), false);
  await page.reload();
  await install();
  assert.deepEqual(await launcher.boundingBox(), { x: 298, y: 158, width: 44, height: 44 });
  await launcher.hover();
  await page.mouse.down();
  await page.mouse.move(0, 0, { steps: 3 });
  await page.mouse.up();
  assert.deepEqual(await launcher.boundingBox(), { x: 12, y: 12, width: 44, height: 44 });
  await launcher.click();
  await overlayOf(page).press('More');
  await page.getByLabel('Launcher').selectOption('hidden');
  await overlayOf(page).press('Close');
  assert.equal(await launcher.isVisible(), false);
});

test('starts the launcher in the corner that is named, clear of the safe area, until it is moved', async (t) => {
  const { page } = await open(t, { viewport: { width: 400, height: 600 } });
  async function placeOf(launcher) {
    await page.evaluate((launcher) => {
      app.overlay?.destroy();
      app.overlay = app.installOverlay({ launcher });
    }, launcher);
    const { x, y } = await page.locator('#launcher').boundingBox();
    return `${x} ${y}`;
  }
  const places = [];
  for (const corner of ['top-left', 'top-right', 'bottom-left', 'bottom-right', true])
    places.push(await placeOf(corner));
  assert.deepEqual(places, ['12 12', '344 12', '12 544', '344 544', '344 544']);
  await assert.rejects(placeOf('left'), /launcher "left"\. Use a corner such as 'top-left'/);

  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setSafeAreaInsetsOverride', { insets: { top: 40, bottom: 30 } });
  assert.deepEqual([await placeOf('top-left'), await placeOf('bottom-left')], ['12 52', '12 514']);
  await page.evaluate(() => localStorage.setItem('trueline.v1.launcher', '50 50'));
  assert.equal(await placeOf('top-left'), '178 278');
});

test('is usable wholly by keyboard, and gives the focus back', async (t) => {
  const { page } = await open(t, { body: '<input id="name">' });
  await page.locator('#name').focus();
  const { focused, rows, view } = await showOverlay(page, () => {
    for (let at = 0; at < 200; at++) app.log.info({ at });
  });
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key).then(() => frames(page));
  };
  const stops = [await focused()];
  while (stops.length < 20 && stops.at(-1) !== 'Log entries') stops.push(await keys('Tab').then(focused));
  assert.match(
    stops.join('|'),
    /^Filter\|Filter help.*\|Share a report\|More\|Close\|debug 0\|.*\|Jump to a moment\|Levels by context\|Pause\|Clear\|Log entries$/,
  );
  await keys('Home', 'ArrowDown', 'Enter');
  assert.deepEqual([(await view()).first, await page.locator('.active .tree').innerText()], [1, 'at: 1']);
  await keys('Tab', 'Enter');
  assert.equal(await overlayOf(page).filter.inputValue(), 'context:===Cart');
  await keys('End');
  assert.equal((await rows()).at(-1), '{ at: 199 }');
  await page.getByRole('button', { name: 'More' }).focus();
  await keys('Enter', 'Tab');
  assert.equal(await focused(), 'Copy all that match');
  await keys('Escape');
  assert.equal(await focused(), 'More');
  await keys('Escape');
  assert.deepEqual([await isOpen(page), await overlayOf(page).filter.inputValue()], [true, '']);
  await keys('Escape');
  assert.deepEqual([await isOpen(page), await focused()], [false, 'name']);
});

test('is usable by touch at 360 px, with nothing out of reach', async (t) => {
  const { page } = await open(t, PHONE);
  await page.evaluate(() => void app.installOverlay());
  await page.evaluate(everything);
  await page.locator('#launcher').tap();
  await page.getByRole('button', { name: /^\{ a/ }).last().tap();
  await page.locator('.tree .key').first().waitFor();
  const outside = await page
    .locator('.bar button, .bar input, .row, .histogram')
    .evaluateAll((all) =>
      all
        .filter((each) => each.getBoundingClientRect().right > 360 || each.scrollWidth > each.clientWidth + 1)
        .map((each) => each.outerHTML),
    );
  assert.deepEqual(outside, []);
  await page.getByRole('button', { name: 'Close' }).tap();
  await eventually(() => isOpen(page), false);
});

for (const [name, context] of Object.entries({
  'light, on a desktop': { colorScheme: 'light' },
  'dark, on a phone': { colorScheme: 'dark', ...PHONE },
})) {
  test(`gives axe nothing to find: ${name}`, async (t) => {
    const { page } = await open(t, context);
    await page.addScriptTag({ path: libraryFile('axe-core/axe.min.js') });
    const { filter } = await showOverlay(page, undefined, { prompt: true });
    for (const step of [
      () => {},
      () => page.evaluate(everything),
      () => filter.fill('a OR le'),
      () => filter.fill('('),
      () => filter.fill(''),
      ...[/^POST/, /^~/, /help and saved filters/, 'More', 'Levels by context', 'Close'].map(
        (name) => () => page.getByRole('button', { name, exact: true }).first().click(),
      ),
    ]) {
      await step();
      await frames(page);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      assert.deepEqual(
        violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
        [],
      );
    }
  });
}

test("keeps the page's CSS out, and its own in", async (t) => {
  const { page } = await open(t, { body: '<p class="panel row">text</p>' });
  const looks = (locator) =>
    locator.evaluate((element) =>
      JSON.stringify([
        element.getBoundingClientRect(),
        [...getComputedStyle(element)]
          .filter((name) => !name.startsWith('--'))
          .map((name) => getComputedStyle(element).getPropertyValue(name)),
      ]),
    );
  const before = await looks(page.locator('main p'));
  await page.evaluate(() => (app.log.info('a'), app.installOverlay().open()));
  const own = await looks(page.locator('.content'));
  assert.equal(await looks(page.locator('main p')), before);
  await page.addStyleTag({
    content:
      '* { color: red !important; font: 40px serif !important; direction: rtl !important; letter-spacing: 9px; --text: red; pointer-events: none } body { transform: scale(0.5); opacity: 0.2 } trueline-overlay { display: none !important }',
  });
  assert.equal(await looks(page.locator('.content')), own);
});

test("keeps keys typed in the filter from the page's shortcuts", async (t) => {
  const { page } = await open(t);
  const { filter } = await showOverlay(page, () => {
    app.heard = [];
    for (const type of ['keydown', 'keyup', 'keypress']) {
      for (const capture of [true, false])
        document.addEventListener(type, (event) => app.heard.push(event.preventDefault() ?? event.key), capture);
    }
  });
  await page.keyboard.type('j/k');
  assert.deepEqual([await filter.inputValue(), await page.evaluate(() => app.heard)], ['j/k', []]);
});

test('gives the page the end of each key that it saw go down, and its keys back on closing', async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => {
    app.installOverlay();
    app.heard = [];
    for (const type of ['keydown', 'keyup']) addEventListener(type, ({ key }) => app.heard.push(`${type} ${key}`));
  });
  for (const key of ['Control', '`']) await page.keyboard.down(key);
  await eventually(overlayOf(page).focused, 'Filter');
  for (const key of ['`', 'Control']) await page.keyboard.up(key);
  await overlayOf(page).press('Close');
  await page.keyboard.press('j');
  const expected = ['keydown Control', 'keydown `', 'keyup `', 'keyup Control', 'keydown j', 'keyup j'];
  assert.deepEqual(await page.evaluate(() => app.heard), expected);
});

test('can be seen and used over a modal dialog, and outlives it', async (t) => {
  const { page } = await open(t, {
    body: '<dialog style="transform: scale(0.9); overflow: hidden"><button>ok</button></dialog>',
  });
  const { press, rows, filter, view } = await showOverlay(
    page,
    () => Array.from({ length: 100 }, (_, at) => app.log.info(at)).length,
  );
  const dialog = await page.locator('dialog').elementHandle();
  await dialog.evaluate((dialog) => dialog.showModal());
  await eventually(async () => (await view()).last, 100);
  await filter.click();
  await page.keyboard.type('99');
  await eventually(rows, ['99']);
  assert.equal((await page.locator('.panel').boundingBox()).width, 1280);
  for (let count = 0; count < 2; count++) await page.keyboard.press('Escape');
  assert.deepEqual([await isOpen(page), await dialog.evaluate((dialog) => dialog.open)], [false, true]);
  for (const end of [
    (dialog) => dialog.close(),
    (dialog) => (dialog.showModal(), dialog.remove()),
    () => document.body.replaceChildren(),
  ]) {
    await dialog.evaluate(end);
    await press('Open logs');
    await press('Close');
  }
});

test('gives one panel for two installs, and leaves nothing behind', async (t) => {
  const { page } = await open(t);
  const session = await page.context().newCDPSession(page);
  async function listeners() {
    const types = [];
    for (const expression of ['window', 'document']) {
      const { objectId } = (await session.send('Runtime.evaluate', { expression })).result;
      types.push((await session.send('DOMDebugger.getEventListeners', { objectId })).listeners.map(({ type }) => type));
    }
    return [types, await page.content(), await page.evaluate(() => app.hub.options.sites)];
  }
  const before = await listeners();
  await page.evaluate(() => {
    app.both = [app.installOverlay({ persist: true }), app.installOverlay()];
    for (const each of app.both) each.open();
  });
  await eventually(() => isOpen(page), true);
  await page.evaluate(() => (app.both[0].destroy(), app.both[0].destroy()));
  assert.equal(await isOpen(page), true);
  await page.evaluate(() => {
    app.both[1].destroy();
    const hasty = app.installOverlay();
    hasty.open();
    hasty.destroy();
  });
  await frames(page);
  assert.deepEqual(await listeners(), before);
});

test('counts an early error once, though the history has another subscriber', async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => {
    app.configure({ console: false });
    app.hub.history.subscribe(() => {});
    app.log.error('early');
    app.installOverlay();
  });
  assert.equal(await page.locator('#launcher').getAttribute('aria-label'), 'Open logs (new errors: 1)');
  await page.evaluate(() => app.log.error('late'));
  assert.equal(await page.locator('#launcher').getAttribute('aria-label'), 'Open logs (new errors: 2)');
});

test('names a misspelt option', async (t) => {
  const { page } = await open(t);
  await assert.rejects(
    page.evaluate(() => app.installOverlay({ presist: true })),
    /"presist"\. Use one of hub, /,
  );
});

test('reports a chunk that fails to load, and retries it', async (t) => {
  const { page, server } = await open(t, {
    routes: { '/dist/overlay-mount.js': (_, response) => response.writeHead(503).end() },
  });
  await page.evaluate(() => app.installOverlay().open());
  await page.getByRole('button', { name: 'Open logs (new errors: 1)' }).waitFor();
  delete server.routes['/dist/overlay-mount.js'];
  await page.locator('#launcher').click();
  await eventually(async () => (await overlayOf(page).rows()).join(), /failed to load/);
});

for (const engine of ENGINES) {
  test(
    `works from script tags under a strict CSP with Trusted Types, in ${engine}`,
    { skip: skipReason(engine) },
    async (t) => {
      const scripts = ['/dist/trueline.global.js', '/dist/trueline-overlay.global.js', '/page.js'];
      const server = await serve({
        '/': {
          body: `<!doctype html><body>${scripts.map((src) => `<script src="${src}"></script>`).join('')}`,
          headers: { 'content-security-policy': STRICT_CSP },
        },
        '/page.js': readFileSync('e2e/fixtures/strict-csp.js'),
      });
      t.after(server.close);
      const { result, messages } = await runPage(engine, server.url);
      assert.deepEqual(result, {
        violations: [],
        position: 'fixed',
        color: 'rgb(255, 0, 0)',
        // It has no map. WebKit places a call at its parenthesis.
        site: engine === 'webkit' ? '~page.js:9:9' : '~page.js:9:5',
        isLastOnScreen: true,
        isOverDialog: true,
        filtered: 1,
        explainsPrompt: true,
      });
      assert.equal(messages.find(({ text }) => text.includes('last')).line, 9);
    },
  );
}

test('closes while its list is still scrolling', async (t) => {
  const { page } = await open(t);
  await showOverlay(page, () => Array.from({ length: 200 }, (_, at) => app.log.info(at)));
  await page.locator('.list').evaluate((list) => {
    list.scrollTop -= 100;
    app.overlay.close();
  });
  await frames(page);
  assert.equal(await page.locator('.panel').count(), 0);
});
