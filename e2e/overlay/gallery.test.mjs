// What a test that reads text cannot see: where things are drawn.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GALLERY_BODY, galleryRoutes, PHONE } from '../support/gallery.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { pageWith } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const routes = await galleryRoutes();

async function openGallery(t, context, parts = ['values', 'rows', 'requests']) {
  const { page } = await open(t, { routes, ...context });
  await page.evaluate(async (parts) => {
    for (const part of parts) await app[part]();
    app.overlay.open();
  }, parts);
  await page
    .getByText(/^gallery\.js:\d+$/)
    .last()
    .waitFor({ state: 'attached' });
  await frames(page, 10);
  return page;
}

/** Each piece of text and each icon, as far as it can be seen, against its row and against all others. */
function faultsOfGeometry(list) {
  const clipped = (box, element, row) => {
    let { left, right, bottom } = box;
    for (let each = element; each !== row; each = each.parentElement) {
      if (getComputedStyle(each).overflowX === 'visible') continue;
      left = Math.max(left, each.getBoundingClientRect().left);
      right = Math.min(right, each.getBoundingClientRect().right);
      bottom = Math.min(bottom, each.getBoundingClientRect().bottom);
    }
    return { left, right, top: box.top, bottom };
  };
  const faults = [];
  for (const row of list.querySelectorAll('.row')) {
    const pieces = [...row.querySelectorAll('svg')].map((icon) => ({
      name: 'icon',
      box: icon.getBoundingClientRect(),
    }));
    const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode;
      for (const word of node.data.matchAll(/\S+/g)) {
        const range = new Range();
        range.setStart(node, word.index);
        range.setEnd(node, word.index + word[0].length);
        for (const box of range.getClientRects())
          pieces.push({ name: word[0], range, box: clipped(box, node.parentElement, row) });
      }
    }
    const seen = pieces.filter(({ box }) => box.right - box.left > 1 && box.bottom - box.top > 1);
    const outer = row.getBoundingClientRect();
    for (const [at, { name, range, box }] of seen.entries()) {
      if (
        box.left < outer.left ||
        box.right > outer.right + 1 ||
        box.top < outer.top - 1 ||
        box.bottom > outer.bottom + 1
      )
        faults.push(`${name} is outside its row`);
      // A word that an ellipsis cuts has two boxes.
      const overlaps = ({ box: other, range: otherRange }) =>
        (!range || range !== otherRange) &&
        Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1.5 &&
        Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 1.5;
      for (const other of seen.slice(at + 1).filter(overlaps)) faults.push(`${name} overlaps ${other.name}`);
    }
  }
  return faults;
}

for (const [name, context] of Object.entries({
  phone: { ...PHONE, viewport: { width: 360, height: 3000 } },
  desktop: { viewport: { width: 1100, height: 3000 } },
})) {
  test(`nothing leaves its row or overlaps, closed, open or found, on a ${name}`, async (t) => {
    const page = await openGallery(t, context);
    const list = page.locator('.list');
    assert.equal(await page.locator('.row').count(), 28);
    assert.deepEqual(await list.evaluate(faultsOfGeometry), []);
    for (let depth = 0; depth < 7; depth++) {
      await list.locator('[aria-expanded=false]').evaluateAll((parts) => {
        // A request has two buttons for its site, of which one is hidden.
        for (const part of parts.filter((each) => each.offsetWidth)) part.click();
      });
      await frames(page);
    }
    await page.locator('.source .here').first().waitFor();
    assert.deepEqual(await list.evaluate(faultsOfGeometry), []);
    await overlayOf(page).filter.fill('e');
    await page.locator('mark').first().waitFor();
    assert.deepEqual(await list.evaluate(faultsOfGeometry), []);

    await list.evaluate((list) => (list.querySelector('.content').style.margin = '0 0 0 -60px'));
    assert.notDeepEqual(await list.evaluate(faultsOfGeometry), [], 'the check can fail');
  });
}

test('leaves no old rows painted after a scroll', async (t) => {
  const { page } = await open(t);
  await showOverlay(page, () => Array.from({ length: 100 }, (_, at) => app.log.info(`row ${at}`)).length);
  const list = page.locator('.list');
  await list.hover();
  await page.mouse.wheel(0, -300);
  await page.getByRole('button', { name: /Latest/ }).waitFor();
  await page.mouse.move(5, 5);
  await page.waitForTimeout(1000);
  const clip = await list.boundingBox().then((box) => ({ ...box, width: box.width - 20 }));
  const painted = await page.screenshot({ clip });
  await list.evaluate((list) => void (list.style.visibility = 'hidden'));
  await frames(page);
  await list.evaluate((list) => void (list.style.visibility = ''));
  assert.ok(painted.equals(await page.screenshot({ clip })));
});

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    const list = element.closest('.list').getBoundingClientRect();
    return top >= list.top - 1 && bottom <= list.bottom + 1;
  });

test('brings what the newest row opens into view, and covers none of it', async (t) => {
  const { page } = await open(t);
  const { press } = await showOverlay(page, () => {
    for (let at = 0; at < 100; at++) app.log.info(at);
    app.log.info({ a: 1, b: 2, c: 3, items: [] });
  });
  await press(/^\{ a: 1/);
  await page.locator('.tree').waitFor();
  await eventually(() => isInView(page.locator('.row').last()), true);
  const [latest, list] = await Promise.all(['.newest', '.list'].map((each) => page.locator(each).boundingBox()));
  assert.ok(latest.y >= list.y + list.height);
  await press(/^\{ a: 1/);
  await eventually(() => page.locator('.tree').count(), 0);
});

test('shows a hit among its neighbours in one action, also in a closed group, and goes back', async (t) => {
  const { page } = await open(t);
  const { filter, press, view, rows } = await showOverlay(page, () => {
    for (let at = 1; at <= 300; at++) {
      if (at === 140) app.log.groupCollapsed('group');
      else app.log.info(at === 150 ? 'needle' : `hay ${at}`);
      if (at === 160) app.log.groupEnd();
    }
  });
  const isAmongNeighbours = () => view().then(({ first, last }) => first < 149 && last > 151);
  await filter.fill('needle');
  await eventually(rows, ['needle']);
  await press('Show among its neighbours');
  await eventually(isAmongNeighbours, true);
  await press('Back to the filter');
  await eventually(rows, ['needle']);
  await page.locator('.row time').click();
  await press('Show all');
  await eventually(isAmongNeighbours, true);
});

test('opens all of a value by Alt-click, copies a part as JSON, and does not toggle on selecting', async (t) => {
  const page = await openGallery(t, { permissions: ['clipboard-read', 'clipboard-write'] }, ['values']);
  const preview = page.getByRole('button', { name: /^\{ name: 'Bo/ });
  await preview.scrollIntoViewIfNeeded();
  const { x, y } = await preview.boundingBox();
  await page.mouse.move(x + 30, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 120, y + 8, { steps: 4 });
  await page.mouse.up();
  await frames(page);
  assert.deepEqual(
    [await preview.getAttribute('aria-expanded'), await page.evaluate(() => !`${getSelection()}`)],
    ['false', false],
  );

  await preview.click({ modifiers: ['Alt'] });
  await eventually(() => page.locator('.lines').innerText(), 'Ring twice.\nThen wait.\n\nNo dog.');
  await page.getByRole('button', { name: 'Copy address as JSON' }).click();
  const address = { city: 'Oslo', note: 'Ring twice.\nThen wait.\n\nNo dog.' };
  await eventually(() => page.evaluate(() => navigator.clipboard.readText()), JSON.stringify(address, null, 2));
});

test('keeps right-to-left values from reordering their neighbours', async (t) => {
  const page = await openGallery(t, {}, ['values']);
  const lefts = await page.locator('.row', { hasText: 'right to left' }).evaluate((row) => {
    const walker = document.createTreeWalker(row.querySelector('.content'), NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) {
      for (const { index } of walker.currentNode.data.matchAll(/\d\d|[\u0590-\u06ff]+|evil/g)) {
        const range = new Range();
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + 1);
        found.push(range.getBoundingClientRect().left);
      }
    }
    return found;
  });
  assert.equal(lefts.length, 8);
  assert.deepEqual(
    lefts,
    lefts.toSorted((a, b) => a - b),
  );
});

test('leads to a search hit that is deep inside a value', async (t) => {
  const { page } = await open(t);
  const { filter, press } = await showOverlay(page, () => {
    app.log.info({
      users: Array.from({ length: 80 }, (_, id) => ({ id, home: { city: id === 70 ? 'Oslo' : 'Rome' } })),
    });
  });
  await filter.fill('oslo');
  await press("users.70.home.city: 'Oslo'");
  await eventually(() => page.locator('.picked').innerText(), "city: 'Oslo'");
  await eventually(() => isInView(page.locator('.picked mark')), true);
});

test('shows a hit that is far into a text, and a cause that is inside a stack', async (t) => {
  const { page } = await open(t);
  const { filter } = await showOverlay(page, () => {
    const text = `${'lorem ipsum '.repeat(500)}farword end`;
    app.log.info(text);
    app.log.info({ text });
    app.log.error(
      Object.assign(Error('outer'), {
        stack: 'Error: outer\n    at a (a.js:1:1)\ncaused by: Error: root\n    at b (b.js:2:1)',
      }),
    );
  });
  assert.match(await page.locator('.tree').innerText(), /a\.js:1\s+caused by: Error: root\s+at b/);
  await filter.fill('farword');
  await eventually(() => page.locator('mark').allInnerTexts(), ['farword', 'farword']);
});

test('shows all rows of a table, which scrolls sideways, and clamps text and stacks', async (t) => {
  const page = await openGallery(t, { ...PHONE, viewport: { width: 360, height: 3000 } }, ['values', 'rows']);
  const table = await page.locator('.table').evaluate((table) => ({
    rows: table.querySelectorAll('tr').length,
    scrolls: table.scrollWidth > table.clientWidth,
    heights: new Set([...table.querySelectorAll('tr')].map((row) => row.offsetHeight)).size,
  }));
  assert.deepEqual(table, { rows: 31, scrolls: true, heights: 1 });
  const frameCount = () => page.locator('.error .stack .site').count();
  assert.equal(await frameCount(), 4);
  await page.getByRole('button', { name: '6 more frames' }).tap();
  await eventually(frameCount, 10);
  await page.getByRole('button', { name: '680 more characters' }).tap();
  await eventually(async () => (await page.locator('.warn').first().innerText()).match(/word/g).length, 200);
});

test('opens all of a value by a long press', async (t) => {
  const page = await openGallery(t, { ...PHONE, viewport: { width: 360, height: 3000 } }, ['values']);
  const { x, y } = await page
    .getByRole('button', { name: /^\{ a: \{ b/ })
    .evaluate((each) => each.getClientRects()[0].toJSON());
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: x + 20, y: y + 6 }] });
  await page.locator('.node', { hasText: 'f: [Too deep]' }).waitFor();
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await frames(page, 10);
  assert.equal(await page.locator('.node').count(), 6);
});

/** Boxes in pixels of the screen, whatever the page's zoom. */
const onScreen = (locator) =>
  locator.evaluateAll((all) =>
    all.map((each) => {
      const { left, right, top, bottom } = each.getBoundingClientRect();
      const { scale, offsetLeft, offsetTop } = visualViewport;
      const [x, y] = [(at) => Math.round((at - offsetLeft) * scale), (at) => Math.round((at - offsetTop) * scale)];
      return { left: x(left), right: x(right), top: y(top), bottom: y(bottom) };
    }),
  );

for (const [name, html] of Object.entries({
  'an ordinary page': pageWith(GALLERY_BODY),
  'a page with no viewport tag': `<!doctype html><meta charset="utf-8">${GALLERY_BODY}`,
  'a page that overflows': pageWith(`<div style="width: 1500px; height: 2000px">wide</div>${GALLERY_BODY}`),
})) {
  test(`has one row of controls, at full size and within reach, on ${name}`, async (t) => {
    const { page } = await open(t, { routes: { ...routes, '/': html }, ...PHONE });
    await page.evaluate(() => app.values());
    await eventually(() => onScreen(page.locator('#launcher')), [{ left: 304, right: 348, top: 684, bottom: 728 }]);
    await page.locator('#launcher').tap();
    await page.locator('.row').first().waitFor();
    assert.deepEqual(await onScreen(page.locator('.panel')), [{ left: 0, right: 360, top: 222, bottom: 740 }]);
    const controls = await onScreen(page.locator('.bar :is(button, input)'));
    assert.deepEqual(
      [controls.length, ...new Set(controls.map(({ top, bottom }) => `${top} to ${bottom}`))],
      [6, '226 to 262'],
    );
  });
}

test('gives the list most of the panel in landscape', async (t) => {
  const page = await openGallery(t, { ...PHONE, viewport: { width: 740, height: 360 } }, ['values']);
  assert.ok((await page.locator('.list').boundingBox()).height >= 215);
});

test('stays above the soft keyboard', async (t) => {
  const page = await openGallery(t, PHONE, ['values']);
  // No headless browser has a keyboard. This is all that one does to a page.
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 400 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  await eventually(async () => (await onScreen(page.locator('.prompt')))[0].bottom, 400);
  assert.ok((await page.locator('.list').boundingBox()).height >= 200);
});

for (const style of ['', 'html, body { height: 100% } body { display: flex; position: relative }']) {
  test(`lets the page's last button scroll above the panel, and moves nothing: ${style || 'plain'}`, async (t) => {
    const body = `<style>${style}</style><p style="height: 1500px"></p><button id="last">Pay</button>`;
    const { page } = await open(t, { body });
    const layout = () => page.evaluate(() => [document.querySelector('#last').offsetTop, document.body.offsetHeight]);
    const before = [await layout(), await page.evaluate(() => document.documentElement.scrollHeight)];
    const { press } = await showOverlay(page);
    await page.evaluate(() => scrollTo(0, 1e6));
    const [button, panel] = await Promise.all(['#last', '.panel'].map((each) => page.locator(each).boundingBox()));
    assert.ok(button.y + button.height <= panel.y + 1 && button.y > panel.y - 80);
    assert.deepEqual(await layout(), before[0]);
    await press('Close');
    await eventually(() => page.evaluate(() => document.documentElement.scrollHeight), before[1]);
  });
}
