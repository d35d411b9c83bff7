// Libraries that replace the page's body on a visit, and bring back a copy of it on Back.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { installLocked, scratch } from '../support/consumer.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { pageWith } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

const LIBRARIES = {
  Turbo: '@hotwired/turbo/dist/turbo.es2017-umd.js',
  Turbolinks: 'turbolinks/dist/turbolinks.js',
  htmx: 'htmx.org/dist/htmx.js',
};

const INSTALLERS = {
  'the overlay': 'app.installOverlay();',
  'the debug tools': "(await import('/dist/tools.js')).installDebugTools({ production: 'on' });",
};

/** Two pages that link to each other. */
function siteWith(library, install, { head = '', body = '' } = {}) {
  const scripts = '<script src="/library.js"></script><script type="module" src="/start.js"></script>';
  const content = (title) => `<h1>${title}</h1><nav hx-boost="true"><a href="/second">Next</a></nav>${body}`;
  return {
    '/': pageWith(content('First'), head + scripts),
    '/second': pageWith(content('Second'), head + scripts),
    '/library.js': library,
    '/start.js': `import '/app.js'; app.log.warn('started'); ${install}`,
  };
}

/** For each host element in the page, whether it is a live one. */
const hostsIn = (page) =>
  page.evaluate(() => [...document.querySelectorAll('trueline-overlay')].map((host) => !!host.shadowRoot));

const waitForTitle = (page, title) => page.getByRole('heading', { name: title }).waitFor();

async function assertOneWorkingOverlay(page) {
  await eventually(() => hostsIn(page), [true]);
  await page.locator('#launcher').click();
  await eventually(async () => (await overlayOf(page).rows()).join(), /started/);
  await page.keyboard.press('Control+`');
  await page.locator('.panel').waitFor({ state: 'detached' });
  assert.deepEqual(await hostsIn(page), [true]);
}

test('libraries that swap the body', async (t) => {
  const cwd = scratch(t);
  await installLocked(cwd, 'body-swappers');
  const codeOf = (name) => readFileSync(join(cwd, 'node_modules', LIBRARIES[name]), 'utf8');

  for (const library of Object.keys(LIBRARIES)) {
    for (const [what, install] of Object.entries(INSTALLERS)) {
      await t.test(`${library}: a visit, Back and Forward keep ${what}`, async (t) => {
        const { page } = await open(t, { routes: siteWith(codeOf(library), install) });
        await page.locator('#launcher').waitFor();
        await page.evaluate(() => (app.isFirstLoad = true));
        for (const [go, title] of [
          [() => page.getByText('Next').click(), 'Second'],
          [() => page.goBack(), 'First'],
          [() => page.goForward(), 'Second'],
        ]) {
          await go();
          await waitForTitle(page, title);
          await assertOneWorkingOverlay(page);
        }
        assert.equal(await page.evaluate(() => app.isFirstLoad), true);
      });
    }
  }

  const openTurbo = (t, parts) => open(t, { routes: siteWith(codeOf('Turbo'), INSTALLERS['the overlay'], parts) });

  await t.test('Turbo: an open panel keeps its place through a visit and a morphing refresh', async (t) => {
    const { page } = await openTurbo(t, { head: '<meta name="turbo-refresh-method" content="morph">' });
    const { view } = await showOverlay(page, () => {
      for (let count = 0; count < 200; count++) app.log.info(count);
    });
    await page.locator('.list').hover();
    await page.mouse.wheel(0, -1000);
    await eventually(async () => (await view()).last < 190, true);
    await frames(page, 20);
    const before = await view();

    await page.getByText('Next').click();
    await waitForTitle(page, 'Second');
    await eventually(view, before);

    await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener('turbo:morph', () => resolve());
          globalThis.Turbo.visit(location.href, { action: 'replace' });
        }),
    );
    await eventually(view, before);
    assert.deepEqual(await hostsIn(page), [true]);
  });

  await t.test('Turbo: the end of a page that grows after a visit can be scrolled above the panel', async (t) => {
    const { page } = await openTurbo(t);
    await showOverlay(page, () => app.log.info('shown'));
    await page.getByText('Next').click();
    await waitForTitle(page, 'Second');
    await frames(page, 5);
    await page.locator('nav[hx-boost]').evaluate((nav) => (nav.style.height = '3000px'));
    await eventually(async () => {
      await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
      const [nav, panel] = [
        await page.locator('nav[hx-boost]').boundingBox(),
        await page.locator('.panel').boundingBox(),
      ];
      return nav.y + nav.height <= panel.y + 1;
    }, true);
  });

  await t.test('Turbo: the overlay outlasts a visit from a modal dialog', async (t) => {
    const { page } = await openTurbo(t, { body: '<dialog><a href="/second">Confirm</a></dialog>' });
    await page.locator('dialog').evaluate((dialog) => dialog.showModal());
    await page.locator('dialog #launcher').waitFor();
    await page.getByText('Confirm').click();
    await waitForTitle(page, 'Second');
    await assertOneWorkingOverlay(page);
    await page.goBack();
    await waitForTitle(page, 'First');
    await assertOneWorkingOverlay(page);
  });

  await t.test('Turbo: a script in the body, which runs on each visit, adds no second overlay', async (t) => {
    const body = `<script src="/dist/trueline.global.js"></script><script src="/dist/trueline-overlay.global.js"></script>
      <script src="/install.js"></script>`;
    const install = 'Trueline.installOverlay(); globalThis.installs = (globalThis.installs ?? 0) + 1;';
    const { page } = await open(t, { routes: { ...siteWith(codeOf('Turbo'), '', { body }), '/install.js': install } });
    await page.getByText('Next').click();
    await eventually(() => page.evaluate(() => globalThis.installs), 2);
    await assertOneWorkingOverlay(page);
  });
});

test("outlasts a page that swaps its own body or root, and leaves another hub's overlay alone", async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => {
    app.installOverlay();
    app.installOverlay({ hub: app.createHub(), launcher: 'top-left' });
  });
  for (const swap of [
    () => (document.body = document.body.cloneNode(true)),
    () => (document.body.innerHTML += '<p>more</p>'),
    () => (document.documentElement.innerHTML = document.documentElement.getHTML()),
    () => document.documentElement.replaceWith(document.documentElement.cloneNode(true)),
  ]) {
    await page.evaluate(swap);
    assert.deepEqual(await hostsIn(page), [true, true], `${swap}`);
    assert.equal(await page.locator('body > trueline-overlay').count(), 2);
  }
});
