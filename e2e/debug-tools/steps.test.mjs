// The debug tools' steps, and what they add to a report's header.
import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { routesFor } from '../support/debug-tools.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const ON = { production: 'on' };
const STEPS = ['Opened /', 'Clicked button "Order"', 'Navigated to /done'];

async function openApp(t, build, setUp) {
  const { routes } = await routesFor('react.jsx', build, setUp);
  const { page } = await open(t, { routes, allowErrors: true });
  await page.getByRole('button', { name: 'Order' }).waitFor();
  return { page, ...overlayOf(page) };
}

async function act(page) {
  await overlayOf(page).press('Order');
  await page.evaluate(() => history.pushState(null, '', '/done'));
}

const stepsOf = (page) =>
  page.evaluate(() => app.messages().filter((_, at) => app.hub.history.entries()[at].context === 'steps'));

for (const order of ['before', 'after', 'without']) {
  test(`each step has one row, and the sinks get only the app's: its capture ${order} the tools'`, async (t) => {
    const captures = order === 'before' ? ['captureSteps'] : [];
    const { page } = await openApp(t, 'production', { tools: ON, hasSink: true, captures, level: 'info' });
    if (order === 'after') await page.evaluate(() => void app.captureSteps());
    await act(page);
    assert.deepEqual(await stepsOf(page), STEPS);
    const sent = await page.evaluate(() => app.sent.map(([, message]) => message));
    assert.deepEqual(
      sent.filter((message) => STEPS.includes(message)),
      order === 'without' ? [] : STEPS,
    );
  });
}

test('a router that puts `#trueline` back makes no step', async (t) => {
  const { page } = await openApp(t, 'production', { tools: ON });
  await page.evaluate(() => history.replaceState(null, '', '/#trueline'));
  await act(page);
  assert.deepEqual(await stepsOf(page), STEPS);
});

test('the steps start afresh after Stop', async (t) => {
  const { page, press } = await openApp(t, 'lean', { tools: { production: 'on-request' } });
  await page.evaluate(() => app.tools.open());
  await page.locator('.panel').waitFor();
  await act(page);
  await press('Stop');
  await page.evaluate(() => app.tools.open());
  await eventually(() => stepsOf(page), ['Opened /done']);
});

for (const [build, hasOverlay] of [
  ['lean', false],
  ['production', true],
]) {
  test(`a ${build} build's report has about, the recorded level, the captures, and steps under noise`, async (t) => {
    const tools = { ...ON, about: { release: '1.4', token: 'hunter2' }, launcher: 'top-right' };
    const { page, press } = await openApp(t, build, { tools, hasOverlay, waits: !hasOverlay });
    await page.locator('#launcher[data-recording]').waitFor();
    if (!hasOverlay) assert.equal((await page.locator('#launcher').boundingBox()).y, 12);
    await act(page);
    await page.waitForFunction(() => app.messages().some((message) => message.includes('late')));
    await page.evaluate(() => {
      const log = app.createLogger('Noise');
      for (let count = 0; count < 2000; count++) log.debug('tick');
    });
    await page.click('#launcher');
    await press('Share a report');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Share')]);
    const html = await text(await download.createReadStream());
    const [header, ...lines] = html.match(/^\{"(trueline|time)".*/gm).map((line) => JSON.parse(line));
    assert.deepEqual(
      [header['about.release'], header['about.token'], header.levels, header.captures],
      ['1.4', '[Redacted]', 'debug', 'console, errors, network, steps'],
    );
    const kept = lines.filter(({ message }) => message && message !== 'tick').map(({ message }) => message);
    assert.deepEqual(
      kept.map((message) => message.split(' (')[0]).sort(),
      [...STEPS, 'POST /api/orders 422', 'Uncaught Error: late'].sort(),
    );
  });
}
