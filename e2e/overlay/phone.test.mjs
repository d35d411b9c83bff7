// A tester's way on a phone, by touch, each step within three taps of the open panel.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { pathToFileURL } from 'node:url';
import { runPage } from '../support/browsers.mjs';
import { scratch } from '../support/consumer.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { galleryRoutes, PHONE } from '../support/gallery.mjs';
import { mustRun } from '../support/node.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const orders = [];
const routes = await galleryRoutes({ minify: true }, orders);

/** Whether a finger at its middle would touch it. */
const isReachable = (locator) =>
  locator.evaluate((element) => {
    const [{ x, y, width, height } = {}] = element.getClientRects();
    return !!width && element.contains(element.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
  });

const sees = (locator) => eventually(() => isReachable(locator), true);

/** Unlike the driver's own tap, it never scrolls to what it wants. */
async function tap(locator) {
  await sees(locator);
  const measure = () => locator.evaluate((element) => element.getClientRects()[0].toJSON());
  let box;
  // The list is drawn over several frames, and its rows move meanwhile.
  async function isStill() {
    box = await measure();
    await frames(locator.page());
    return isDeepStrictEqual(box, await measure());
  }
  await eventually(isStill, true);
  const { x, y, width, height } = box;
  await locator.page().touchscreen.tap(x + width / 2, y + height / 2);
}

async function openPhone(t, work, more) {
  const { page, server } = await open(t, { routes, path: '/?persist&token=hunter2', ...PHONE, ...more });
  await page.evaluate(work);
  await tap(page.locator('#launcher'));
  return { page, server, button: (name) => page.getByRole('button', { name }) };
}

test('reads why a POST failed in one tap, and copies it as cURL in a second', async (t) => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const { page, button } = await openPhone(t, () => app.values() ?? app.requests(), { permissions });
  await tap(button(/^POST \/api\/orders\?src=cart 422 (headers in )?\d+ ms$/));
  await sees(page.getByText("'must be at least 1'"));
  const titles = ['Response body', 'Request body', 'Query', 'Request headers', 'Response headers', 'URL'];
  assert.deepEqual(await page.locator('.section b').allInnerTexts(), titles);

  await tap(button('Copy as cURL'));
  await sees(page.getByText('Copied as cURL.'));
  const command = await page.evaluate(() => navigator.clipboard.readText());
  await mustRun('bash', ['-c', `${command} --noproxy '*'`]);
  const [sent, again] = orders
    .splice(-2)
    .map(({ method, url, headers, body }) =>
      JSON.stringify([method, url, headers['content-type'], headers.authorization, body]),
    );
  assert.equal(again, sent.replace('Bearer hunter2', 'hunter2').replaceAll('hunter2', '[Redacted]'));
});

test("sees an error's source in one tap", async (t) => {
  const { page } = await openPhone(t, () => app.rows());
  await tap(page.locator('.error .stack .site', { hasText: /^gallery/ }).first());
  await sees(page.locator('.here', { hasText: "return Error('The card was declined'" }));
});

test('sees what came before a crash and a reload in one tap', async (t) => {
  const { page, button } = await openPhone(t, () => {}, { allowErrors: true });
  await page.evaluate(() => {
    app.log.info('paying');
    setTimeout(() => null.total);
  });
  await page.getByText(/Uncaught/).waitFor();
  await page.reload();
  await page.evaluate(() => app.values());
  await tap(button('↑ Before this load'));
  await sees(page.getByText('paying'));
  await sees(page.getByText(/reading 'total'/));
});

test('shares a report in two taps, which opens offline in a fresh browser', async (t) => {
  const { page, button, server } = await openPhone(
    t,
    async () => {
      // No desktop browser for Linux has a share sheet.
      navigator.canShare = () => true;
      navigator.share = async ({ files: [file] }) => {
        app.shared = {
          name: file.name,
          type: file.type,
          isInTap: navigator.userActivation.isActive,
          text: await file.text(),
        };
      };
      app.log.error('</script><script>console.log("FAILED markup")</script><!-- <img src="/leak">');
      app.rows();
      await app.requests();
    },
    { timezoneId: 'Asia/Tokyo' },
  );
  await overlayOf(page).filter.fill('nothing matches this');
  await tap(button('Share a report'));
  await tap(button(/^Share$/));
  const { name, type, isInTap, text } = await page.waitForFunction(() => app.shared).then((each) => each.jsonValue());
  assert.deepEqual(
    [/^report-.*\.html$/.test(name), type, isInTap, text.includes('hunter2')],
    [true, 'text/html', true, false],
  );

  const file = join(scratch(t), name);
  writeFileSync(file, text);
  const { page: fresh } = await open(t, { viewport: { width: 1000, height: 1600 } });
  const requests = [];
  fresh.on('request', (request) => requests.push(request.url()));
  await fresh.context().setOffline(true);
  await fresh.goto(pathToFileURL(file).href);
  const { rows, press } = overlayOf(fresh);
  await eventually(
    async () => (await rows()).join('|'),
    /^<\/script><script>.*<img src="\/leak">\|.*GET \/api\/hang pending.*the end$/s,
  );
  assert.match(
    await fresh.locator('.facts').textContent(),
    /Chrome \d+ on Linux · .*\?persist&token=\[Redacted].*360 × 740 at 1x.*Asia\/Tokyo/,
  );
  assert.match(await fresh.locator('.error .stack').innerText(), /gallery\.js:\d+/);
  await press(/^POST/);
  await fresh.getByRole('button', { name: 'Copy as cURL' }).waitFor();
  assert.deepEqual([requests.length, server.requests.includes('/leak')], [1, false]);

  const [again] = await Promise.all([fresh.waitForEvent('download'), press('Share a report')]);
  await again.saveAs(file);
  const shown = await rows();
  await fresh.reload();
  await eventually(async () => (await rows()).length, shown.length);

  for (const engine of ENGINES.filter((each) => each !== 'chromium' && !skipReason(each))) {
    const probe = `<script>setInterval(() => {
      const text = document.querySelector('trueline-overlay').shadowRoot.textContent;
      if (text.includes('the end')) console.log('DONE ' + text.includes('Asia/Tokyo'));
    }, 50)</script>`;
    writeFileSync(file, text + probe);
    assert.equal((await runPage(engine, pathToFileURL(file).href)).result, true);
  }
});

test('offers a second tap if the share sheet comes too late', async (t) => {
  const { page, button } = await openPhone(t, () => {
    navigator.canShare = () => true;
    navigator.share = async () => {
      app.tries = (app.tries ?? 0) + 1;
      if (app.tries === 1) throw new DOMException('No gesture', 'NotAllowedError');
    };
  });
  await tap(button('Share a report'));
  await tap(button(/^Share$/));
  await tap(button('Share it'));
  await eventually(() => page.evaluate(() => app.tries), 2);
});
