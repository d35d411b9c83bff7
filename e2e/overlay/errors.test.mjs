// The ways from the launcher, a report and the list to an error.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PHONE } from '../support/gallery.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

/** Two different errors among noise. The first is in a closed group, and the second repeats. */
function story() {
  app.configure({ console: false });
  app.noise = (count) => Array.from({ length: count }, (_, at) => app.log.info('noise', at));
  app.noise(60);
  app.createLogger('steps').info('Clicked button "Pay"');
  app.log.groupCollapsed('checkout');
  app.log.error('declined');
  app.log.groupEnd();
  for (let round = 0; round < 3; round++) {
    app.noise(60);
    app.log.error('poll failed');
  }
  app.noise(60);
}

/** The active row's message, if the row is wholly in view. */
const activeInView = (page) =>
  page.locator('.list').evaluate((list) => {
    const row = list.querySelector('.active');
    const [inner, outer] = [row?.getBoundingClientRect(), list.getBoundingClientRect()];
    const isInView = row && inner.top >= outer.top && inner.bottom <= outer.bottom;
    return isInView ? row.querySelector('.content > span').textContent : undefined;
  });

for (const [name, context] of Object.entries({ phone: PHONE, desktop: {} })) {
  test(`opens on the first unseen error, and steps between the errors, on a ${name}`, async (t) => {
    const { page } = await open(t, context);
    const { press, status, rows } = overlayOf(page);
    await page.evaluate(story);
    await page.evaluate(() => void app.installOverlay());
    await press('Open logs (new errors: 2)');
    await eventually(() => activeInView(page), 'declined');
    assert.match(await status(), /2 errors/);
    await page.evaluate(() => void app.noise(100));
    await frames(page, 5);
    assert.equal(await activeInView(page), 'declined');

    const next = page.getByRole('button', { name: 'Next error' });
    const place = await next.boundingBox();
    for (const [button, message] of [
      ['Next error', 'poll failed'],
      ['Next error', 'declined'],
      ['Previous error', 'poll failed'],
    ]) {
      await press(button);
      await eventually(() => activeInView(page), message);
    }
    await press('Steps');
    await eventually(rows, ['Clicked button "Pay"', 'declined', ...Array(3).fill('poll failed')]);
    assert.deepEqual(await next.boundingBox(), place);
    await press('Steps');

    await press('Close');
    await page.evaluate(() => {
      app.log.error('declined again');
      app.noise(100);
    });
    await press('Open logs (new errors: 1)');
    await eventually(() => activeInView(page), 'declined again');
    await press('Close');
    await press('Open logs');
    await eventually(status, /3 errors/);
    assert.doesNotMatch(await status(), /Latest|new/);
  });
}

test('opens on an error of the page load before, and says so if the filter hides it', async (t) => {
  const { page } = await open(t);
  const { filter, press } = await showOverlay(page, undefined, { persist: true });
  await filter.fill('noise');
  await press('Close');
  await page.evaluate(story);
  await page.reload();
  await page.evaluate(() => void app.installOverlay({ persist: true }));
  await press('Open logs (new errors: 2)');
  await eventually(() => page.getByRole('alert').innerText(), /^The filter hides 2 new errors/);
  await press('Show');
  await eventually(() => activeInView(page), 'declined');
});

test('opens a report on its last error', async (t) => {
  const { page, server } = await open(t, PHONE);
  await page.evaluate(story);
  server.routes['/report.html'] = await page.evaluate(async () => (await app.createReport()).text());
  await page.goto(`${server.url}/report.html`);
  await eventually(() => activeInView(page), 'poll failed');
  assert.equal(await page.locator('.row.active').getAttribute('data-key'), '246');
});

test('shows a level and those above it by a click, and hides one from the sheet', async (t) => {
  const { page } = await open(t);
  const { rows, press, status } = await showOverlay(page, () => {
    for (const level of ['debug', 'info', 'warn', 'error', 'fatal']) app.log[level](level);
  });
  for (const [chip, shown] of [
    ['error 1', 'error fatal'],
    ['info 1', 'info warn error fatal'],
    ['info 1', 'debug info warn error fatal'],
  ]) {
    await press(chip);
    await eventually(async () => (await rows()).join(' '), shown);
  }
  await press('Filter help and saved filters');
  await page.getByLabel('Hide error').click();
  await eventually(rows, ['debug', 'info', 'warn', 'fatal']);
  assert.match(await status(), /2 errors \(1 hidden\)/);
});

test('marks a closed group that has errors, and leads to the first', async (t) => {
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page);
  await page.evaluate(() => {
    app.log.groupCollapsed('outer');
    app.log.groupCollapsed('inner');
    app.log.info('fine');
  });
  await eventually(rows, ['outer']);
  await page.evaluate(() => ['first', 'second'].forEach((text) => app.log.error(text)));
  await press('2 errors inside');
  await eventually(rows, ['outer', 'inner', 'fine', 'first', 'second']);
  assert.equal(await activeInView(page), 'first');
});

test("points out a match in a nested cause, in an argument, a field or a request's error", async (t) => {
  const { page } = await open(t, { viewport: { width: 1000, height: 2000 } });
  const { filter } = await showOverlay(page, () => {
    const root = Object.assign(Error('No funds'), { code: 51 });
    const error = Error('Checkout failed', { cause: Error('Payment failed', { cause: root }) });
    app.log.error(error);
    app.log.with({ error }).error('in a field');
    app.logRequest(app.createLogger('network'), { method: 'GET', url: '/a', status: 0, duration: 1, error });
  });
  const marks = () => page.locator('.hit mark').allInnerTexts();
  await filter.fill('code:51');
  await eventually(marks, Array(3).fill('code: 51'));
  await filter.fill('funds');
  await eventually(marks, Array(3).fill('funds'));
  await page.locator('.hit').first().click();
  await eventually(() => page.locator('.picked').innerText(), 'cause: Error: No funds');
});

test('says which level keeps the list empty, and resets a saved one', async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => app.hub.setLevels('silent', { save: true }));
  await page.reload();
  const { press, status } = await showOverlay(page, () => app.log.error('unseen'));
  const hint = () => page.locator('.empty').innerText();
  assert.match(await hint(), /saved in this browser are: silent/);
  assert.match(await status(), /Levels changed/);
  await press('Reset the levels');
  await eventually(hint, 'Nothing has been logged yet.');
  await page.evaluate(() => void app.configure({ level: 'error' }));
  await eventually(hint, /The level is error/);
});
