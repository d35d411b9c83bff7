// The share sheet, a report's header, and the Markdown of "Copy for an issue" and `trueline explain`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle } from '../support/bundle.mjs';
import { scratch, writeFiles } from '../support/consumer.mjs';
import { mustRun } from '../support/node.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const SHOP = `async function pay() {
  const response = await fetch('/api/orders', { method: 'POST', body: '{"qty":0}' });
  const order = await response.json();
  app.log.info('ordered', order);
  return order.lines.length;
}
document.querySelector('button').onclick = pay;`;

const PHONE = { viewport: { width: 360, height: 740 }, permissions: ['clipboard-read', 'clipboard-write'] };

/** Opens a minified shop whose Pay button has just crashed, with the panel open. */
async function crashShop(t, sourcemap) {
  const build = await bundle({ code: SHOP }, { minify: true, sourcemap });
  const routes = {
    ...build,
    '/api/orders': (_, response) =>
      response.writeHead(422, { 'content-type': 'application/json' }).end('{"reason":"no items"}'),
  };
  const { page } = await open(t, { ...PHONE, routes, body: '<button>Pay</button>', allowErrors: true });
  await page.evaluate(async () => {
    await import('/main.js');
    app.configure({ console: false, level: 'info,Ads=silent' });
    app.captureErrors();
    app.captureNetwork({ bodies: true });
    app.captureSteps();
    app.overlay = app.installOverlay({ about: () => ({ release: '1.4.2', user: { id: 7, token: 'hunter2' } }) });
  });
  await page.click('text=Pay');
  await page.waitForFunction(() => app.messages().filter((text) => /^(POST|Unhandled)/.test(text)).length === 2);
  await page.evaluate(() => app.overlay.open());
  return { page, build, ...overlayOf(page) };
}

async function download(t, page, button) {
  const [saved] = await Promise.all([page.waitForEvent('download'), overlayOf(page).press(button)]);
  const file = join(scratch(t), 'report.html');
  await saved.saveAs(file);
  return file;
}

const headerIn = (html) => JSON.parse(/^\{"trueline":"page".*/m.exec(html)[0]);

async function copyForIssue(page) {
  await page.locator('.row', { hasText: 'Unhandled rejection' }).getByText('Copy for an issue').click();
  await page.getByText('Copied as Markdown.').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

function assertStory(text) {
  assert.match(text, /## What went wrong\n\n```text\nPay does nothing\n/);
  assert.match(text, /release: 1\.4\.2\nuser: \{ id: 7, token: \[Redacted] }\n[^]*Browser: Chrome \d+ on Linux/);
  assert.match(text, /Levels: info, Ads=silent\nCaptures: errors, network, steps\n/);
  assert.match(text, /TypeError: Cannot read properties of undefined \(reading 'length'\)/);
  assert.match(text, /\n> 5 \| +return order\.lines\.length;/);
  assert.match(text, /Clicked button "Pay"/);
  assert.match(text, /ordered \{ reason: 'no items' } \(<stdin>:4\)/);
  assert.match(text, /POST \S*\/api\/orders 422 .*\n {2}sent: .*qty.*\n {2}received: \{ reason: 'no items' }/);
}

test('a note and a screenshot go from the share sheet to the report, and explain tells the story', async (t) => {
  const { page, build, press } = await crashShop(t, 'external');
  const screenshot = await page.screenshot();
  await press('Share a report');
  await eventually(
    () => page.locator('.sharing').innerText(),
    /holds 5 log entries \(including 2 steps, 2 errors, 1 request with bodies\).*release, user/,
  );
  await page.getByLabel('What went wrong?').fill('Pay does nothing');
  const attach = (name, buffer) => page.setInputFiles('.attach input', { name, mimeType: 'image/png', buffer });
  await attach('big.png', Buffer.alloc(10_000_001));
  await page.getByText('big.png is over the limit of 10 MB').waitFor();
  await attach('text.png', Buffer.from('no image'));
  await page.getByText('cannot read text.png').waitFor();
  await attach('shot.png', screenshot);
  await page.getByRole('img', { name: 'The screenshot' }).waitFor();
  // Closing the sheet loses nothing.
  await page.keyboard.press('Escape');
  await press('Share a report');
  const file = await download(t, page, 'Share');
  assert.ok(!readFileSync(file, 'utf8').includes('hunter2'));

  // The next report starts empty, and takes one more tap.
  await press('Share a report');
  const next = headerIn(readFileSync(await download(t, page, 'Share'), 'utf8'));
  assert.deepEqual([next.note, next.screenshot, next['about.release']], [undefined, undefined, '1.4.2']);

  await page.goto(pathToFileURL(file).href);
  await eventually(() => page.locator('.file').innerText(), /Pay does nothing\s+release 1\.4\.2 · /);
  await page.click('summary:text("Screenshot")');
  await eventually(() => page.locator('.screenshot img').evaluate((image) => image.naturalWidth), 360);

  const maps = scratch(t);
  writeFiles(maps, build);
  const { stdout } = await mustRun(process.execPath, ['dist/cli.js', 'explain', file, '--maps', maps]);
  assertStory(stdout);
  assert.match(stdout, /has a screenshot/);

  await mustRun('tar', ['-xzf', 'e2e/released/d66f888/package.tgz', '-C', maps]);
  const released = await mustRun(process.execPath, [join(maps, 'package/dist/cli.js'), 'search', '', '--json', file]);
  assert.deepEqual([released.stderr, released.stdout.trim().split('\n').length], ['', 5]);
});

test('Copy for an issue tells the same story, whatever the filter', async (t) => {
  const { page, press, filter } = await crashShop(t, true);
  await press('Share a report');
  await page.getByLabel('What went wrong?').fill('Pay does nothing');
  await page.keyboard.press('Escape');
  await filter.fill('Unhandled');
  assertStory(await copyForIssue(page));
});

test('createReport takes a note and about, redacts them, and survives an about that throws', async (t) => {
  const { page } = await open(t);
  const headerOf = async (work) => headerIn(await page.evaluate(`app.createReport((${work})()).then((f) => f.text())`));
  const given = await headerOf(() => ({ note: 'See /a?token=hunter2 </script>', about: { build: 7, apiKey: 'k1' } }));
  assert.deepEqual(
    [given.note, given['about.build'], given['about.apiKey'], given.captures],
    ['See /a?token=[Redacted] </script>', '7', '[Redacted]', 'none'],
  );
  const faulty = await headerOf(() => ({ about: () => null.user }));
  assert.match(faulty['about.about'], /^\[Unreadable: TypeError/);
  await assert.rejects(
    headerOf(() => ({ note: 5 })),
    /option note\. Use a string/,
  );
});

test("an opened report's screenshot causes no request", async (t) => {
  const { page, server } = await open(t);
  const { press } = await showOverlay(page);
  const html = await page.evaluate(async () => (await app.createReport({ note: 'Look' })).text());
  const buffer = Buffer.from(html.replace('"note":', '"screenshot":"/leak.png","note":'));
  await press('More');
  await page.setInputFiles('input[type=file]', { name: 'a.html', mimeType: 'text/html', buffer });
  await page.locator('.note').waitFor();
  assert.deepEqual([await page.locator('.file img').count(), server.requests.includes('/leak.png')], [0, false]);
});

test('explain reads the stored samples, with a note and from before there were any', async () => {
  const explain = async (name) =>
    (await mustRun(process.execPath, ['dist/cli.js', 'explain', `e2e/formats/${name}`])).stdout;
  assert.match(await explain('v1.report-with-note.html'), /should be 35[^]*release: 1\.4\.2[^]*Tapped button "Add"/);
  assert.match(await explain('d66f888.report.html'), /Browser: Chrome \d+ on Linux[^]*\/api\/orders/);
});
