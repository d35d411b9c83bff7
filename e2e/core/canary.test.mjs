// One secret goes through real clients. It must be nowhere that entries go.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { mustRun } from '../support/node.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const SECRET = 'Canary7Secret';

/** The secret as it is, inside Basic credentials, and as a list of bytes. */
const SPELLINGS = [
  SECRET,
  btoa(`bo:${SECRET}`),
  btoa(`${SECRET}:${SECRET}`),
  ...[',', ', '].map((gap) => [...Buffer.from(SECRET)].join(gap)),
];

/** The text around each place where the secret stands. */
const leaksIn = (output) =>
  SPELLINGS.flatMap((spelling) =>
    output
      .split(spelling)
      .slice(0, -1)
      .map((before) => before.slice(-80) + spelling),
  );

const FAILING = {
  // As some servers do, it repeats the secret.
  async '/login'(request, response) {
    await text(request);
    response.writeHead(401, { 'content-type': 'application/json', 'set-cookie': `session=${SECRET}` });
    response.end(JSON.stringify({ error: 'wrong', sent: { password: SECRET } }));
  },
  '/hang-up': (request) => request.socket.destroy(),
};

/** The overlay's text, with each row opened as far as it goes. */
async function readOverlay(page) {
  const { filter } = overlayOf(page);
  let shown = '';
  for (const word of ['submitted', 'sending', 'HttpClient', 'xhr', 'axios', 'Unhandled', 'context:network']) {
    await filter.fill(word);
    await frames(page, 5);
    for (let depth = 0; depth < 5; depth++) {
      await page.locator('.list [aria-expanded=false]').evaluateAll((parts) => parts.forEach((part) => part.click()));
      await frames(page, 3);
    }
    shown += await page.locator('.list').textContent();
  }
  await filter.fill('');
  await frames(page, 5);
  return shown;
}

async function download(page, name) {
  const { press } = overlayOf(page);
  await press('More');
  const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return readFile(await file.path(), 'utf8');
}

async function outputsOfPage(t, path) {
  const posted = { '/http-sink': '', '/otlp-sink': '' };
  async function receive(request, response) {
    const body = await text(request);
    posted[request.url] += body;
    response.end();
  }
  const routes = {
    ...(await bundle('e2e/fixtures/canary/page.ts', { sourcemap: false })),
    ...FAILING,
    '/': pageWith('<app-root></app-root><script type="module" src="/main.js"></script>'),
    '/http-sink': receive,
    '/otlp-sink': receive,
  };
  const { page } = await open(t, { routes, path, allowErrors: true });
  await page.locator('#password').fill(SECRET);
  await page.getByRole('button', { name: 'Log in' }).click();
  await page.waitForFunction(() => app.hub.history.entries().some(({ args }) => args[0] === 'finished'));
  await overlayOf(page).press(/^Open logs/);
  await page.waitForFunction(() => Object.values(localStorage).join().includes('finished'));
  assert.equal(await page.evaluate(() => app.hub.flush()), true);

  return {
    history: await page.evaluate(() => JSON.stringify(app.hub.history.entries())),
    overlay: await readOverlay(page),
    saved: await page.evaluate(() => Object.values(localStorage).join()),
    textFile: await download(page, 'Download as text'),
    jsonFile: await download(page, 'Download as JSON Lines'),
    ...posted,
  };
}

async function outputsOfNode(t, mode) {
  const server = await serve(FAILING);
  t.after(server.close);
  async function print(format) {
    const args = ['e2e/fixtures/canary/server.mjs', server.url, SECRET, mode];
    const { stdout, stderr } = await mustRun(process.execPath, args, { env: { LOG_FORMAT: format } });
    return stdout + stderr;
  }
  return { text: await print('text'), json: await print('json') };
}

for (const [where, withRedaction, without] of [
  ['a page', (t) => outputsOfPage(t, '/'), (t) => outputsOfPage(t, '/?clear')],
  ['Node', (t) => outputsOfNode(t, 'redacted'), (t) => outputsOfNode(t, 'clear')],
]) {
  test(`a secret that fails in ${where} reaches no output`, async (t) => {
    for (const [name, output] of Object.entries(await withRedaction(t))) {
      assert.match(output, /status code 401/, name);
      assert.deepEqual(leaksIn(output), [], name);
    }
  });

  test(`the control: with redaction off, it reaches every output of ${where}`, async (t) => {
    for (const [name, output] of Object.entries(await without(t))) assert.ok(leaksIn(output).length > 5, name);
  });
}
