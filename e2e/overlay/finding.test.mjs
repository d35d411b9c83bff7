import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

function sample() {
  app.log.with({ cartId: 'c "1"' }).debug('added tea');
  app.createLogger('Auth').warn('expired', { userName: 'bo' });
  app.logRequest(app.createLogger('network'), { method: 'GET', url: '/a', status: 500, duration: 1 });
}
const ALL = ['added tea', "expired { userName: 'bo' }", 'GET /a 500 1 ms'];

test('filters, highlights, and keeps the last good result under a malformed query', async (t) => {
  const { page } = await open(t);
  const { rows, filter, status, press } = await showOverlay(page, sample);
  await filter.fill('TEA OR /exp.r/');
  await eventually(rows, ALL.slice(0, 2));
  assert.deepEqual(await page.locator('mark').allInnerTexts(), ['tea', 'expir']);
  assert.match(await status(), /1 hidden by the filter/);
  await filter.fill('(tea');
  await eventually(() => page.getByRole('alert').innerText(), /Expected a closing "\)" at character 5/);
  assert.deepEqual(await rows(), ALL.slice(0, 2));
  await press('Show all');
  await eventually(rows, ALL);
});

test('completes field names', async (t) => {
  const { page } = await open(t);
  const { rows, filter } = await showOverlay(page, sample);
  await page.keyboard.type('-usern');
  await eventually(() => page.getByRole('option').allInnerTexts(), ['userName:']);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.type('bo');
  await eventually(rows, [ALL[0], ALL[2]]);
  assert.equal(await filter.inputValue(), '-userName:bo');
});

test('filters by a clicked context or field, by level, and without the network', async (t) => {
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page, sample);
  for (const [name, shown] of [
    ['Auth', [ALL[1]]],
    ['cartId=c "1"', [ALL[0]]],
    ['warn 1', [ALL[1], ALL[2]]],
  ]) {
    await press(name);
    await eventually(rows, shown);
    await press('Show all');
  }
  await page.getByRole('switch').click();
  await eventually(rows, ALL.slice(0, 2));
});

test('remembers the filter, saved filters, size and position across a reload', async (t) => {
  const { page } = await open(t);
  const { rows, filter, press, status } = await showOverlay(page, sample);
  await filter.fill('-tea');
  for (const name of ['warn 1', 'Filter help and saved filters', 'Save the current filter', 'More', 'right', 'dark'])
    await press(name);
  const handle = await page.getByRole('separator', { name: 'Panel size' }).boundingBox();
  await page.mouse.move(handle.x + 4, 300);
  await page.mouse.down();
  await page.mouse.move(512, 300);
  await page.mouse.up();
  await page.reload();
  await showOverlay(page, sample);
  assert.deepEqual(
    [await rows(), await page.locator('.panel.dark').boundingBox()],
    [ALL.slice(1), { x: 512, y: 0, width: 768, height: 720 }],
  );
  assert.match(await status(), /1 hidden by the filter/);
  assert.equal(await page.getByRole('button', { name: 'debug 0' }).getAttribute('aria-pressed'), 'false');
  for (const name of ['Show all', 'Filter help and saved filters', '-tea']) await press(name);
  await eventually(rows, ALL.slice(1));
});

test("changes a context's level live, remembers it, and resets it", async (t) => {
  const { page } = await open(t);
  const { press } = await showOverlay(page, sample);
  const levels = () => page.evaluate(() => ['Cart', 'Auth'].map(app.hub.levels.get));
  await press('Levels by context');
  await page.getByLabel(/^Cart/).selectOption('silent');
  await page.getByLabel(/^All contexts/).selectOption('warn');
  await page.reload();
  await showOverlay(page);
  assert.deepEqual(await levels(), ['silent', 'warn']);
  await press('Levels by context');
  assert.equal(await page.getByLabel(/^Cart/).inputValue(), 'silent');
  await press('Reset');
  assert.deepEqual(await levels(), ['trace', 'trace']);
});

for (const hasClipboard of [true, false]) {
  test(`copies an entry, and all that match from the buffer (clipboard API: ${hasClipboard})`, async (t) => {
    const { page } = await open(t, { permissions: ['clipboard-read', 'clipboard-write'] });
    const { filter, press, status } = await showOverlay(page, () => {
      for (let at = 0; at < 900; at++) app.log.info(at % 3 ? 'other' : 'wanted', at);
    });
    if (!hasClipboard) await page.evaluate(() => delete globalThis.ClipboardItem);
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await page.getByRole('button', { name: 'Copy this entry' }).last().click();
    await eventually(copied, /^\S+Z INFO {2}\[Cart] other 899\n$/);
    await filter.fill('wanted');
    await press('More');
    await press('Copy all that match');
    await eventually(status, /Copied 300 entries/);
    assert.equal((await copied()).match(/wanted/g).length, 300);
  });
}

async function download(page, press, name) {
  await press('More');
  const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return readFileSync(await file.path(), 'utf8');
}

async function pick(page, press, buffer) {
  await press('More');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(/^Open a JSON/)]);
  await chooser.setFiles({ name: 'saved.jsonl', mimeType: 'text/plain', buffer });
}

test('downloads a file that opens again whole, in a view of its own, and causes no request', async (t) => {
  const { page, server } = await open(t);
  const { rows, press } = await showOverlay(page, () => {
    app.log.group('g');
    app.log.warn(
      'odd é',
      [1n, NaN, undefined, new Map([[1, new Date(0)]])],
      app.at({ file: `${location.origin}/other.js`, line: 1, column: 1 }),
    );
    app.log.trace('%cend', 'color:red');
  });
  const shown = await rows();
  const saved = await download(page, press, 'Download as JSON Lines');
  assert.match(await download(page, press, 'Download as text'), /WARN {2}\[Cart] {3}odd é \[1n, NaN/);
  await page.reload();
  await showOverlay(page, () => app.log.info('live'));
  server.requests.length = 0;
  await pick(page, press, Buffer.from(saved));
  await eventually(rows, shown);
  assert.equal(await download(page, press, 'Download as JSON Lines'), saved);
  // The panel loads its own code for reading files.
  assert.deepEqual(
    server.requests.filter((path) => !path.startsWith('/dist/overlay-')),
    [],
  );
  await press('Back to live logs');
  await eventually(rows, ['live']);
});

test('opens a dropped file in UTF-16 that is cut short, and names its bad lines', async (t) => {
  const { page } = await open(t);
  const { rows } = await showOverlay(page);
  const line = (message) => JSON.stringify({ time: 0, level: 'info', message });
  const bytes = [...Buffer.from(`\ufeff${line('one')}\r\n\r\noops\r\n${line('two')}\r\n{"time":0,"lev`, 'utf16le')];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], 'phone.jsonl'));
    return transfer;
  }, bytes);
  await page.locator('.list').dispatchEvent('drop', { dataTransfer });
  await eventually(rows, ['one', 'two']);
  assert.match(
    await page.locator('.file').textContent(),
    /2 lines could not be read.*Line 3: .*Line 5: it is not complete JSON/,
  );
});

test('refuses a file that is too large or is no log, and stays on the live view', async (t) => {
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page, () => app.log.info('live'));
  await pick(page, press, Buffer.from('plain text'));
  await eventually(
    () => page.getByRole('alert').innerText(),
    /saved.jsonl cannot be opened: the file starts with text/,
  );
  await page.locator('.list').evaluate((list) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(Array(101).fill(new Blob([new Uint8Array(1e6)])), 'big.jsonl'));
    list.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await eventually(() => page.getByRole('alert').innerText(), /over the limit of 100 MB/);
  assert.deepEqual(await rows(), ['live']);
});

test('says so when the code that reads files cannot be loaded', async (t) => {
  const { page } = await open(t, {
    routes: { '/dist/overlay-add-files.js': (_, response) => response.writeHead(503).end() },
  });
  const { press } = await showOverlay(page);
  await pick(page, press, Buffer.from('{}'));
  await eventually(() => page.getByRole('alert').innerText(), /could not be loaded\. Check the connection/);
});

const stored = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.includes('history'))
      .flat()
      .join(''),
  );

test('keeps the history across a reload and a crash, with a marker between page loads', async (t) => {
  const { page, server } = await open(t);
  const { rows } = await showOverlay(page, () => app.log.info('first'), { persist: true });
  await eventually(() => stored(page), /first/);
  await page.evaluate(() => app.log.info('just before the reload'));
  await page.reload();
  await showOverlay(page, () => app.log.info('second'), { persist: true });
  await eventually(
    async () => (await rows()).slice(1),
    ['first', 'just before the reload', 'This page load', 'second'],
  );

  const next = await page.context().newPage();
  await next.goto(server.url);
  await page.evaluate(() => app.log.error('last words'));
  await eventually(() => stored(next), /last words/);
  void (await page.context().newCDPSession(page)).send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
  const after = await showOverlay(next, undefined, { persist: true });
  await eventually(
    async () => (await after.rows()).join('|'),
    /^Other tab .*\|first\|.*\|Other tab .*\|second\|last words\|This page load$/,
  );
  await after.press('Clear');
  await next.reload();
  assert.equal(await stored(next), '');
});

test('stores nothing unless asked, and then stays within its budget', async (t) => {
  const { page } = await open(t);
  const burst = () => Array.from({ length: 200 }, (_, at) => app.log.error(`entry ${at}`)).length;
  await showOverlay(page, burst);
  await page.reload();
  assert.equal(await stored(page), '');
  for (let load = 0; load < 2; load++) {
    await showOverlay(page, burst, { persist: { bytes: 10_000 } });
    await eventually(() => stored(page), /entry 199/);
    await page.reload();
  }
  const { length } = await stored(page);
  assert.ok(length * 2 <= 10_000 && length * 2 > 8000, `${length} characters`);
});

for (const [name, damage] of Object.entries({
  blocked: () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('blocked') }),
  full() {
    for (let size = 1 << 22, key = 0; size;) {
      try {
        localStorage.setItem(key++, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
  corrupt() {
    for (const key of ['history.1', 'launcher']) localStorage.setItem(`trueline.v1.${key}`, '{"time":\n[]');
    localStorage.setItem('trueline.v1.panel', '{"query":7,"height":1e9,"dock":"up","savedQueries":{}}');
  },
})) {
  test(`works with ${name} storage`, async (t) => {
    const { page } = await open(t);
    await page.evaluate(damage);
    const { rows, filter, press } = await showOverlay(page, () => app.log.error('a'), { persist: true });
    await filter.fill('a');
    await page.waitForLoadState('networkidle');
    await frames(page);
    assert.deepEqual([await rows(), await page.evaluate(() => app.messages())], [['a'], ['a']]);
    await press('Close');
    await press('Open logs');
  });
}

test('has a prompt only when asked, whose results reach no sink', async (t) => {
  const { page } = await open(t);
  await showOverlay(page);
  assert.equal(await page.locator('.prompt').count(), 0);
  await page.reload();
  const { rows, filter } = await showOverlay(page, () => app.log.info('first'), { prompt: true });
  const answers = {
    '{ sum: 7 % 4, password: "x" }': '{ sum: 3, password: [Redacted] }',
    'Promise.resolve(document.title)': "'Test'",
    'const response = await fetch("/app.js"); response.ok': 'true',
    '(await response.text()).slice(0, 6)': "'import'",
    'const location = 1; let { a: status } = { a: 2 }': '{ a: 2 }',
    '[location, status, window.status, window.location.pathname]': "(4) [1, 2, '', '/']",
    nope: 'ReferenceError: nope is not defined',
  };
  for (const [code, answer] of Object.entries(answers)) {
    await page.locator('.prompt').fill(code);
    await page.keyboard.press('Enter');
    await eventually(async () => (await rows()).at(-1).split(' → ')[1], answer);
  }
  await page.evaluate(() => app.log.info('last'));
  await filter.fill('first OR nope OR last');
  await eventually(rows, ['first', 'nope → ReferenceError: nope is not defined', 'last']);
  assert.deepEqual(await page.evaluate(() => app.messages()), ['first', 'last']);
});
