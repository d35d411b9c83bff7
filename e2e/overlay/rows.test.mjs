import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PHONE } from '../support/gallery.mjs';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

function sample() {
  app.configure({ sites: 'silent' });
  app.createLogger('Router').debug('navigated to /cart');
  app.log.info('items', ['tea', 'cup']);
  app.logRequest(app.createLogger('network'), { method: 'GET', url: '/a?b=1', status: 200, duration: 1 });
}
const ALL = ['navigated to /cart', "items (2) ['tea', 'cup']", 'GET /a?b=1 200 1 ms'];

test('copies selected rows as one line each, and a part of a message as it is', async (t) => {
  const { page } = await open(t, { permissions: ['clipboard-read', 'clipboard-write'] });
  await showOverlay(page, sample);
  async function copyBetween(from, to) {
    await page.locator('h1').click();
    const [start, end] = await Promise.all([from, to].map((each) => page.locator(each).boundingBox()));
    await page.mouse.move(start.x + 1, start.y + start.height / 2);
    await page.mouse.down();
    await page.mouse.move(end.x + end.width - 1, end.y + end.height / 2, { steps: 3 });
    await page.mouse.up();
    await page.keyboard.press('Control+c');
    return (await page.evaluate(() => navigator.clipboard.readText())).replace(/^\d\d:\d\d:\d\d\.\d{3} /gm, '');
  }
  const lines = [
    'DEBUG [Router] navigated to /cart',
    "INFO  [Cart] items ['tea', 'cup']",
    'INFO  [network] GET /a?b=1 200 (1 ms)',
  ];
  assert.equal(await copyBetween('#row1 .level', '#row3 .outcome'), lines.join('\n'));
  assert.equal(await copyBetween('#row1 time', '#row1 .content > span'), lines[0]);
  assert.equal(await copyBetween('#row1 .content > span', '#row1 .content > span'), 'navigated to /cart');
});

test('hides a context from its row, or after a tap on its name, and undoes that', async (t) => {
  const { page } = await open(t, PHONE);
  const { rows, filter, press } = await showOverlay(page, sample);
  await page.locator('#row1').tap({ position: { x: 220, y: 30 } });
  await page.locator('#row1').getByRole('button', { name: 'Hide this context' }).tap();
  await eventually(rows, ALL.slice(1));
  await press('Undo');
  await eventually(rows, ALL);
  await press('Cart');
  await press('Hide this instead');
  await eventually(rows, [ALL[0], ALL[2]]);
  assert.equal(await filter.inputValue(), '-context:===Cart');
});

test('goes from the filter to the list by Down, and opens and closes a row by Right and Left', async (t) => {
  const { page } = await open(t);
  const { focused } = await showOverlay(page, sample);
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key).then(() => frames(page));
    return page.locator('.active .tree').allInnerTexts();
  };
  await keys('ArrowDown');
  assert.deepEqual([await focused(), await page.locator('.row.active').getAttribute('id')], ['Log entries', 'row1']);
  assert.deepEqual(await keys('ArrowDown', 'ArrowRight', 'ArrowRight'), ["0: 'tea'\n1: 'cup'"]);
  assert.deepEqual(await keys('ArrowLeft'), []);
});

test('keeps Clear away from Share on a phone, and has the rows in a report after Undo', async (t) => {
  const { page } = await open(t, PHONE);
  const { press } = await showOverlay(page, sample);
  const [clear, share] = await Promise.all(['.clear', '.icon.share'].map((each) => page.locator(each).boundingBox()));
  assert.ok(share.x - (clear.x + clear.width) > 100);
  const isInReport = () =>
    page.evaluate(async () => (await (await app.createReport()).text()).includes('navigated to /cart'));
  await press('Clear');
  assert.equal(await isInReport(), false);
  await press('Undo');
  assert.equal(await isInReport(), true);
});

test('shows the query of a long URL on a phone', async (t) => {
  const { page } = await open(t, PHONE);
  await showOverlay(page, () => {
    const url = '/api/v2/organisations/8f14e45f/products?category=green&page=2';
    app.logRequest(app.createLogger('network'), { method: 'GET', url, status: 200, duration: 12 });
  });
  const isWhole = (query) => query.scrollWidth <= query.clientWidth && query.scrollHeight <= query.clientHeight;
  assert.equal(await page.getByText('?category=green&page=2').evaluate(isWhole), true);
});

test('shows the fields that all rows share once, until a row differs', async (t) => {
  const { page } = await open(t, PHONE);
  await showOverlay(page, () => {
    app.configure({ fields: { release: '1.4.2', user: 'bo' } });
    app.log.info('first');
    app.log.with({ cart: 7 }).info('second');
  });
  const fields = () => page.locator('.shared, .field').allInnerTexts();
  assert.deepEqual(await fields(), ['All rows: release=1.4.2 user=bo', 'cart=7']);
  await page.evaluate(() => app.log.with({ user: 'al' }).info('third'));
  await eventually(fields, ['All rows: release=1.4.2', 'user=bo', 'user=bo', 'cart=7', 'user=al']);
});
