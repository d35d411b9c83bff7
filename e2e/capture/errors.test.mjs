// Each error is one entry, and none is lost, whichever handlers see it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { olderReact } from '../support/libraries.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { pageWith } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const ZONE = '<script src="/node_modules/zone.js/bundles/zone.umd.js"></script>';
const APP = '<main></main><script type="module" src="/main.js"></script>';
const messagesOf = (page) => page.evaluate(() => app.messages());

/** A report can be held for 50 ms. A page runs its timers in order, so by this one's turn all are released. */
const afterHeldReports = (page) => page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));

async function expectEachOnce(page, names) {
  const counts = async () => {
    const messages = await messagesOf(page);
    return names.map((name) => `${name}: ${messages.filter((text) => text.includes(name)).length}`);
  };
  const expected = names.map((name) => `${name}: 1`);
  await eventually(counts, expected);
  await afterHeldReports(page);
  assert.deepEqual(await counts(), expected);
}

const angularFiles = await bundle('e2e/fixtures/angular-errors.ts', { sourcemap: false });

const reactFiles = {};
for (const mode of ['development', 'production']) {
  const define = { 'process.env.NODE_ENV': `"${mode}"` };
  reactFiles[mode] = await bundle('e2e/fixtures/crash.jsx', { define });
  reactFiles[`${mode} 18`] = await bundle('e2e/fixtures/crash.jsx', { define, alias: olderReact('18.3') });
  reactFiles[`${mode} 19.1`] = await bundle('e2e/fixtures/crash.jsx', { define, alias: olderReact('19.1') });
}

async function openAngular(t, flags) {
  const routes = { ...angularFiles, '/tenant/cart': pageWith(APP, flags.includes('zone') ? ZONE : '') };
  const { page } = await open(t, { routes, path: `/tenant/cart?${flags.replaceAll(' ', '&')}`, allowErrors: true });
  await page.waitForFunction(() => globalThis.app);
  return page;
}

for (const flags of [
  'handler router',
  'handler listeners router console',
  'handler listeners own',
  'handler listeners own loggerFirst',
  'listeners own',
  'listeners own loggerFirst',
  'zone',
  'zone console',
  'zone own',
  'zone own handler router',
  'own handler router listeners',
  'zone handler router console',
  'zone handler listeners own',
]) {
  test(`Angular logs each error once: ${flags}`, async (t) => {
    const page = await openAngular(t, flags);
    await page.getByText('Fail').click();
    await expectEachOnce(page, ['timer', 'promise', 'subscriber', 'guard']);
  });
}

for (const flags of ['router', 'router blocking', 'router zone']) {
  test(`router logging keeps an initializer's base href, and sees the first navigation: ${flags}`, async (t) => {
    const page = await openAngular(t, flags);
    const paths = async () => (await messagesOf(page)).map((text) => text.replace(/\?.*/, ''));
    await eventually(paths, ['Navigating to /cart', 'Navigated to /cart']);
    assert.equal(new URL(page.url()).pathname, '/tenant/cart');
  });
}

for (const wraps of [false, true]) {
  test(`captureErrors sees a rejection that zone.js takes, when it wraps them: ${wraps}`, async (t) => {
    const flag = `<script>__zone_symbol__DISABLE_WRAPPING_UNCAUGHT_PROMISE_REJECTION = ${!wraps}</script>`;
    const { page } = await open(t, { body: flag + ZONE, allowErrors: wraps });
    const reject = () => page.evaluate(() => [Error('boom'), 'text'].forEach((reason) => Promise.reject(reason)));
    await page.evaluate(() => void (app.undo = app.captureErrors()));
    await reject();
    const expected = ['Unhandled rejection Error: boom', 'Unhandled rejection text'];
    await eventually(() => messagesOf(page), expected);
    await page.evaluate(() => app.undo());
    await reject();
    await frames(page);
    assert.deepEqual(await messagesOf(page), expected);
  });
}

async function crash(t, mode, options, prepare = () => {}) {
  const { page } = await open(t, { routes: { ...reactFiles[mode], '/': pageWith(APP) }, allowErrors: true });
  await page.evaluate(prepare);
  await page.evaluate((options) => app.start(options), options);
  if (!options.startsBroken) await page.getByText('Break').click();
  return page;
}

for (const [mode, options] of [
  ['development', { startsBroken: true, overlay: 'before' }],
  ['development', { startsBroken: true, overlay: 'before', handlers: true }],
  ['development', {}],
  ['production', { startsBroken: true, overlay: 'before' }],
  ['production', { startsBroken: true, overlay: 'before', boundary: 'ours' }],
  ['production', { handlers: true }],
  ['production', { boundary: 'ours', handlers: true }],
  ['production', { boundary: 'theirs', handlers: true }],
  ['production', { boundary: 'silent', handlers: true }],
  ['development 18', {}],
  ['development 18', { startsBroken: true }],
  ['development 18', { boundary: 'ours' }],
  ['production 18', {}],
]) {
  test(`React's overlay is there to show a crash: ${mode}, ${JSON.stringify(options)}`, async (t) => {
    const page = await crash(t, mode, options);
    await expectEachOnce(page, ['boom']);
    await overlayOf(page).press('Open logs (new errors: 1)');
    await eventually(async () => (await overlayOf(page).rows()).join(), /boom/);
  });
}

test("a boundary's entry keeps its component stack beside a captured console, in React 18", async (t) => {
  const page = await crash(t, 'production 18', { boundary: 'ours' }, () => void app.captureConsole());
  await expectEachOnce(page, ['boom', 'Component stack']);
});

for (const mode of ['development', 'production']) {
  test(`React 19's own report of what a boundary caught is no second entry: ${mode}`, async (t) => {
    await expectEachOnce(await crash(t, mode, { boundary: 'ours' }, () => void app.captureConsole()), ['boom']);
  });
}

test('two failures with the same text are two entries', async (t) => {
  const { page } = await open(t, {
    routes: { '/fail.js': "Promise.reject('no'); Promise.reject('no')" },
    allowErrors: true,
  });
  await page.evaluate(() => void app.captureErrors());
  await page.addScriptTag({ url: '/fail.js' });
  await eventually(async () => (await messagesOf(page)).length >= 2, true);
  await afterHeldReports(page);
  assert.deepEqual(await messagesOf(page), ['Unhandled rejection no', 'Unhandled rejection no']);
});

test('a crash shows no overlay to those who were not meant to have one', async (t) => {
  for (const [mode, options] of [
    ['development', { startsBroken: true, overlay: 'none' }],
    ['production', { props: { reveal: 'on-request' } }],
    ['production', { startsBroken: true, overlay: 'before', props: { reveal: 'on-request' } }],
  ]) {
    const page = await crash(t, mode, { ...options, handlers: true });
    await expectEachOnce(page, ['boom']);
    assert.equal(await page.locator('#launcher').isVisible(), false);
    await page.evaluate(() => (location.hash = 'trueline'));
    await eventually(() => page.locator('#launcher').isVisible(), options.overlay !== 'none');
    assert.equal(await page.locator('trueline-overlay').count(), options.overlay === 'none' ? 0 : 1);
  }
});

test('the overlay that a crash left goes with the next DebugOverlay', async (t) => {
  const page = await crash(t, 'production', {});
  await expectEachOnce(page, ['boom']);
  await page.evaluate(() => (app.root.unmount(), app.start({})));
  await page.getByText('Break').waitFor();
  await page.evaluate(() => app.root.unmount());
  await frames(page);
  assert.equal(await page.locator('trueline-overlay').count(), 0);
});

const overlayCount = (page) => page.locator('trueline-overlay').count();

async function openLogin(t, mode) {
  const { page } = await open(t, { routes: { ...reactFiles[mode], '/': pageWith(APP) }, allowErrors: true });
  await page.evaluate(() => app.startWithLogin());
  await eventually(() => overlayCount(page), 1);
  const press = (name) => page.getByRole('button', { name }).click();
  return { page, press };
}

for (const mode of Object.keys(reactFiles)) {
  test(`the overlay goes at logout, though the login page logs an error: ${mode}`, async (t) => {
    const { page, press } = await openLogin(t, mode);
    await press('Log out');
    await eventually(async () => (await messagesOf(page)).join(), /session expired/);
    await page.addScriptTag({ content: "throw Error('later')" });
    await afterHeldReports(page);
    assert.equal(await overlayCount(page), 0);
  });

  test(`the overlay survives a crash after it was once removed while Suspense hid it: ${mode}`, async (t) => {
    const { page, press } = await openLogin(t, mode);
    await press('Suspend');
    await page.getByText('Loading').waitFor();
    await press('Log out');
    await eventually(() => overlayCount(page), 0);
    await press('Log in');
    await eventually(() => overlayCount(page), 1);
    await press('Break');
    await expectEachOnce(page, ['boom']);
    assert.equal(await overlayCount(page), 1);
  });
}

test('DebugOverlay works in a build that lowers arrow functions', async (t) => {
  const routes = await bundle('e2e/fixtures/crash.jsx', { supported: { arrow: false } });
  const { page } = await open(t, { routes: { ...routes, '/': pageWith(APP) } });
  await page.evaluate(() => app.start({}));
  await page.getByText('Break').waitFor();
  await eventually(() => overlayCount(page), 1);
});

test("React's handlers leave a crash to the window's listeners, whatever the hub prints", async (t) => {
  const page = await crash(t, 'production', { handlers: true }, () => void app.hub.configure({ console: false }));
  await expectEachOnce(page, ['boom']);
  assert.deepEqual(await page.evaluate(() => app.windowErrors), ['boom']);
  assert.deepEqual(
    (await page.pageErrors()).map(({ message }) => message),
    ['boom'],
  );
});

test("a console call in the app's own words is kept beside the crash that it tells of", async (t) => {
  const page = await crash(t, 'production', { boundary: 'wordy', handlers: true }, () => void app.captureConsole());
  await eventually(() => messagesOf(page), ['order 7 failed Error: boom', 'rollback failed Error: boom']);
});

test('an error that is printed and then thrown on is recorded as uncaught too', async (t) => {
  const { page } = await open(t, { allowErrors: true });
  await page.evaluate(() => void [app.captureConsole(), app.captureErrors()]);
  await page.addScriptTag({ content: "const error = Error('boom'); console.error('failed', error); throw error" });
  await eventually(() => messagesOf(page), ['failed Error: boom', 'Uncaught Error: boom']);
});
