// Old browsers and locked-down pages: nothing that the environment does may make us throw.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { mustRun } from '../support/node.mjs';
import { OLD_BROWSER } from '../support/old-browser.mjs';
import { serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

for (const engine of ENGINES) {
  test(
    `works without all that the oldest supported browsers lack, in ${engine}`,
    { skip: skipReason(engine) },
    async (t) => {
      const server = await serve({
        ...(await bundle('e2e/fixtures/old-browser.js')),
        // Some of them have dialogs, but not yet `:modal`.
        '/old.js': `window.showModal = HTMLDialogElement.prototype.showModal; ${OLD_BROWSER}`,
        '/logs': '',
        '/': {
          body: '<!doctype html><body><script nonce="n1" src="/old.js"></script><script type="module" src="/main.js"></script>',
          headers: { 'content-security-policy': "default-src 'self' 'nonce-n1'" },
        },
      });
      t.after(server.close);
      assert.deepEqual((await runPage(engine, server.url)).result, {
        lacks: true,
        faults: [],
        leaks: false,
        looks: ['rgb(255, 255, 255)', 'fixed'],
        isInDialog: true,
        isDelivered: true,
      });
    },
  );
}

const ALL = ['own', 'plain', 'GET /?fetch 200', 'GET /?xhr 200'];
const without = (text) => ALL.filter((each) => !each.includes(text));

const LOCKS = {
  'a read-only fetch': [
    () => Object.defineProperty(window, 'fetch', { writable: false }),
    /cannot record fetch/,
    without('fetch'),
  ],
  'a fetch whose setter throws': [
    () => {
      const { fetch } = window;
      Object.defineProperty(window, 'fetch', {
        get: () => fetch,
        set() {
          window.refuse();
        },
      });
    },
    /cannot record fetch/,
    without('fetch'),
  ],
  'a frozen XMLHttpRequest': [
    () => Object.freeze(XMLHttpRequest.prototype),
    /cannot record XMLHttpRequest/,
    without('xhr'),
  ],
  'a frozen console': [() => Object.freeze(console), /console is frozen/, without('plain')],
  'a sealed console': [() => Object.seal(console), /console is frozen/, without('plain')],
  'one read-only console method': [
    () => Object.defineProperty(console, 'debug', { writable: false }),
    /read-only methods: debug/,
    ALL,
  ],
  'no shadow DOM': [() => delete Element.prototype.attachShadow, /overlay is off/, ALL],
  'frozen built-ins': [
    () => [Object.prototype, Function.prototype, Error, Error.prototype].forEach(Object.freeze),
    null,
    ALL,
  ],
};

for (const [name, [lock, warning, expected]] of Object.entries(LOCKS)) {
  test(`goes on with ${name}, and warns at most once`, async (t) => {
    const { page } = await open(t);
    const warnings = [];
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    await page.evaluate(`void (${lock})()`);
    await page.evaluate(async () => {
      const start = () => [
        app.captureConsole(),
        app.captureErrors(),
        app.captureNetwork(),
        app.installOverlay().destroy,
      ];
      start().forEach((undo) => undo());
      app.undos = start();
      app.log.info('own');
      console.info('plain');
      await fetch('/?fetch');
      const xhr = new XMLHttpRequest();
      xhr.open('GET', '/?xhr', false);
      xhr.send();
    });
    await eventually(
      () =>
        page.evaluate(() =>
          app
            .messages()
            .filter((text) => !text.includes('overlay'))
            .map((text) => text.replace(/ \(.*/, '')),
        ),
      expected,
    );
    assert.deepEqual(
      warnings.map((text) => warning?.test(text)),
      warning ? [true] : [],
    );
    await page.evaluate(() => {
      [console, XMLHttpRequest.prototype].forEach(Object.freeze);
      app.undos.forEach((undo) => undo());
    });
  });
}

test('loads and logs in a process whose global object is locked', async () => {
  const code = "Object.preventExtensions(globalThis); require('./dist/core.node.cjs').createLogger('Cart').info('tea')";
  assert.match((await mustRun(process.execPath, ['--eval', code])).stdout, /\[Cart] tea/);
});

test('with reveal: on-request, shows nothing until the URL or the app asks', async (t) => {
  const { page, server } = await open(t);
  const isShown = () => page.locator('#launcher').isVisible();
  const install = () => page.evaluate(() => void (app.overlay = app.installOverlay({ reveal: 'on-request' })));
  const ways = [
    () => (location.hash = '#/cart#trueline'),
    () => history.pushState(null, '', '#trueline'),
    () => (app.overlay.toggle(), app.overlay.close()),
  ];
  for (const [at, ask] of ways.entries()) {
    await page.goto(`${server.url}/?${at}#trueline-docs`);
    await install();
    await page.keyboard.press('Control+`');
    assert.deepEqual([await isShown(), await page.locator('.panel').count()], [false, 0]);
    await page.evaluate(ask);
    await eventually(isShown, true);
    await page.keyboard.press('Control+`');
    await page.locator('.panel').waitFor();
  }
  await page.goto(`${server.url}/#trueline`);
  await page.evaluate(() => history.replaceState(null, '', '/login'));
  await install();
  await eventually(isShown, true);
  await assert.rejects(
    page.evaluate(() => app.installOverlay({ reveal: 'later' })),
    /"later"\. Use 'always' or/,
  );
});

test('is not printed', async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => app.installOverlay().open());
  await page.locator('.panel').waitFor();
  await page.emulateMedia({ media: 'print' });
  assert.equal(await page.locator('.panel').isVisible(), false);
});
