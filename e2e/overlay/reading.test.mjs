import assert from 'node:assert/strict';
import { test } from 'node:test';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

test('shows what was logged before it was installed, follows live, and clears', async (t) => {
  const { page } = await open(t);
  const { rows, press, status } = await showOverlay(page, () => app.log.info('%d early', 1));
  await page.evaluate(() => app.log.warn('live'));
  await eventually(rows, ['1 early', 'live']);
  assert.match(await page.locator('.row.warn').innerText(), /^\d\d:\d\d:\d\d\.\d{3}\nWARN\nCart\s?live/);
  await press('Clear');
  await eventually(status, /^0 entries/);
  assert.deepEqual(await page.evaluate(() => app.messages()), []);
});

test('opens values, causes, tables and groups, and folds repeats', async (t) => {
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page, () => {
    app.log.info({ user: { roles: ['admin'] } });
    app.log.error(Error('outer', { cause: Object.assign(TypeError('inner'), { code: 7 }) }));
    app.log.table([{ sku: 'tea', price: 1 }], ['sku']);
    app.log.groupCollapsed('group');
    for (const n of [1, 1, 1, 2]) app.log.info('inside', n);
    app.log.groupEnd();
    app.log.info('after');
  });
  assert.deepEqual((await rows()).slice(3), ['group', 'after']);
  await press('group');
  await eventually(async () => (await rows()).slice(3), ['group', '3inside 1', 'inside 2', 'after']);
  assert.deepEqual(await page.locator('th, td').allInnerTexts(), ['(index)', 'sku', '0', "'tea'"]);
  for (const name of [/^\{ user/, /^\{ roles/, "['admin']", 'TypeError: inner']) await press(name);
  await eventually(() => page.locator('.list').innerText(), /0: 'admin'[^]*code: 7/);
});

test('keeps logged markup as text, and %c to harmless styles', async (t) => {
  const { page, server } = await open(t);
  const { rows } = await showOverlay(page, () => {
    app.createLogger('<b>', { '<i>': '<i>' }).info('<img src="/leak">');
    app.log.info(
      '%cstyled',
      'color: red; position: fixed; background: url(/leak); background: u\\72l(/leak); background: image-set("/leak" 1x); font-size: 900px',
    );
  });
  await frames(page);
  assert.deepEqual(await rows(), ['<img src="/leak">', 'styled']);
  const style = await page
    .locator('.content > span[style]')
    .evaluate((span) => [[...span.style], getComputedStyle(span).fontSize]);
  assert.deepEqual(style, [['color', 'font-size'], '32px']);
  assert.ok(!server.requests.includes('/leak'));
});

test('holds still once scrolled up, even as the ring drops those entries, and offers the new ones', async (t) => {
  const { page } = await open(t);
  const { view, press, status } = await showOverlay(page, () => {
    app.configure({ history: { size: 500 } });
    app.burst = (count) => {
      for (let at = 0; at < count; at++) app.log.info(`line ${at} ${'long '.repeat(at % 60)}`);
    };
    app.burst(500);
  });
  assert.equal((await view()).last, 500);
  await page.locator('.list').hover();
  await page.mouse.wheel(0, -3000);
  await page.getByRole('button', { name: /Latest/ }).waitFor();
  await page.waitForTimeout(500);
  const held = await view();
  assert.ok(held.last < 480);
  for (const count of [300, 2000]) await page.evaluate((count) => app.burst(count), count).then(() => frames(page, 10));
  await page.getByRole('button', { name: '↓ 2,300 new' }).waitFor();
  assert.deepEqual(await view(), held);
  await press('↓ 2,300 new');
  await eventually(async () => (await view()).last, 2800);
  assert.match(await status(), /2,300 dropped/);
});

test('keeps the place that the user scrolled to while a slow search has found only a few rows', async (t) => {
  const { page } = await open(t);
  const { view, status } = await showOverlay(page, () => {
    for (let at = 0; at < 900; at++) app.log.info(`row ${at}`);
  });
  await page.locator('.list').evaluate((list) => list.scrollBy(0, -15_000));
  await eventually(status, /Latest/);
  await frames(page, 10);
  const place = await view();
  await page.evaluate(() => {
    // On this clock each slice of the search runs out of time after a few entries, as on a busy machine.
    const now = performance.now.bind(performance);
    performance.now = () => now() * 100;
    app.hub.logger('Other').info('not a match');
  });
  await page.locator(`#row${place.last - 1} .context`).dispatchEvent('click');
  await eventually(status, /1 hidden by the filter/);
  assert.deepEqual(await view(), place);
  assert.match(await status(), /1 new/);
});

test('leaves the end of the list when it is scrolled a pixel at a time', async (t) => {
  const { page } = await open(t);
  const { status } = await showOverlay(page, () => {
    for (let at = 0; at < 100; at++) app.log.info(`${at}\nof\nfour\nlines`);
  });
  for (let step = 0; step < 10; step++) {
    await page.locator('.list').evaluate((list) => list.scrollBy(0, -1));
    await frames(page);
  }
  await eventually(status, /Latest/);
});

test('scrolls through rows of any height with no jump or gap, in a DOM of constant size', async (t) => {
  const { page } = await open(t);
  const { view } = await showOverlay(page, () => {
    app.configure({ history: { size: 20_000 } });
    for (let at = 0; at < 20_000; at++) app.log.info(`${at}${'\nmore'.repeat(at % 4)}`);
  });
  const list = page.locator('.list');
  const topOf = (key) => page.locator(`#row${key}`).evaluate((row) => row.getBoundingClientRect().top);
  for (const step of [...Array(25).fill(-150), ...Array(15).fill(150)]) {
    const key = (await view())[step < 0 ? 'first' : 'last'];
    const before = await topOf(key);
    await list.evaluate((list, step) => list.scrollBy(0, step), step);
    await frames(page);
    assert.ok(Math.abs((await topOf(key)) - before + step) <= 1);
  }
  for (const [share, near] of [
    [0.5, 10_000],
    [0, 1],
    [1, 20_000],
  ]) {
    await list.evaluate((list, share) => list.scrollTo(0, list.scrollHeight * share), share);
    await eventually(async () => Math.abs((await view()).first - near) < (share === 0.5 ? 300 : share ? 20 : 1), true);
    assert.ok((await page.locator('.row').count()) < 70);
  }
});

test('pauses and resumes', async (t) => {
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page, () => app.log.info('a'));
  await press('Pause');
  await page.evaluate(() => app.log.info('b'));
  await page.getByRole('button', { name: '↓ 1 new' }).waitFor();
  assert.deepEqual(await rows(), ['a']);
  await press('Resume');
  await eventually(rows, ['a', 'b']);
  for (const name of ['Pause', 'Clear']) await page.evaluate(() => app.log.info('c')).then(() => press(name));
  await eventually(rows, []);
  await page.evaluate(() => app.log.info('d'));
  await press('↓ 1 new');
  await eventually(rows, ['d']);
});

test('jumps to a moment of the histogram, and to the error in it', async (t) => {
  const { page } = await open(t);
  const { view, press } = await showOverlay(page, () => {
    for (let at = 0; at < 960; at++) {
      Date.now = () => at * 1000;
      app.log[at === 497 ? 'error' : 'info'](at);
    }
  });
  await press(/Latest/);
  await page.locator('.histogram > div:has(.error)').click();
  const shows = (key) => view().then(({ first, last }) => first < key && key < last);
  await eventually(() => shows(498), true);
  assert.equal(await page.locator('.row.active').getAttribute('data-key'), '498');
  await page.keyboard.press('ArrowLeft');
  await eventually(() => shows(461), true);
});

test('does no rendering while closed, beyond a badge of unseen errors', async (t) => {
  const { page } = await open(t);
  const { press } = await showOverlay(page, () => app.log.error('seen'));
  await press('Close');
  const mutations = await page.evaluate(async () => {
    let count = 0;
    new MutationObserver((all) => (count += all.length)).observe(
      document.querySelector('trueline-overlay').shadowRoot,
      { subtree: true, childList: true, attributes: true },
    );
    for (let at = 0; at < 20; at++) await new Promise((resolve) => requestAnimationFrame(resolve, app.log.warn(at)));
    return count;
  });
  await page.evaluate(() => (app.log.error('a'), app.log.fatal('b')));
  assert.deepEqual([mutations, await page.locator('#launcher').innerText()], [0, '2']);
});
