// One rule: the overlay shows a position as original only when that is known.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { bundle } from '../support/bundle.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { scratch } from '../support/consumer.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, frames, roundTrip, useChromium } from '../support/session.mjs';

const open = useChromium();
const MARKED = /^~main\.js:\d+:\d+$/;
const runMain = (page) => page.evaluate(() => import('/main.js').then(() => {}));
const sitesIn = (page) => page.locator('.row > div > .site').allInnerTexts();

/** Waits for all source maps, as a download does, and gives the download. */
async function settle(page, action = 'Download as JSON Lines') {
  const { press } = overlayOf(page);
  await press('More');
  const [file] = await Promise.all([page.waitForEvent('download'), press(action)]);
  await frames(page);
  return file.path();
}

for (const [name, options, site] of [
  ['an external map', {}, 'checkout.ts:4'],
  ['an inline map', { sourcemap: 'inline' }, 'checkout.ts:4'],
  ['the map of a single-line bundle', { minify: true }, 'checkout.ts:4'],
  ['no map', { minify: true, sourcemap: false }, /^~main\.js:3:\d+$/],
]) {
  test(`places rows and stacks with ${name}, and only once the panel is open`, async (t) => {
    const files = await bundle('e2e/fixtures/checkout.ts', { ...options, external: ['trueline'] });
    const { page, server } = await open(t, { routes: files });
    await page.evaluate(() => void app.installOverlay());
    await runMain(page);
    await roundTrip(page);
    assert.deepEqual(
      server.requests.filter((path) => path.startsWith('/main')),
      ['/main.js'],
    );
    const { filter, status, press } = await showOverlay(page);
    await eventually(() => page.locator('.row > div > .site').innerText(), site);
    await filter.fill(options.sourcemap === false ? 'file:main.js' : 'file:checkout.ts');
    await frames(page);
    await eventually(status, /^1 entry\s+1 error$/);
    if (options.sourcemap === false) return;
    assert.match(await page.locator('.stack').innerText(), /^at .*checkout.ts:4\n\d+ library frames/);
    await press(/library frames/);
    await eventually(() => page.locator('.stack').innerText(), /Subscriber\.(ts|js):\d+/);
  });
}

test('downloads original positions, in sites and in stacks', async (t) => {
  const { page } = await open(t, { routes: await bundle('e2e/fixtures/checkout.ts', { external: ['trueline'] }) });
  const { press } = await showOverlay(page, () => import('/main.js').then(() => {}));
  await press('More');
  const [file] = await Promise.all([page.waitForEvent('download'), press('Download as JSON Lines')]);
  const { site, error } = JSON.parse(readFileSync(await file.path(), 'utf8'));
  assert.match(`${site.file}:${site.line} ${error.stack}`, /checkout.ts:4 Error: failed\n.*checkout.ts:4:/);
});

test('survives a corrupt map, and fetches no URL that a logged stack makes up', async (t) => {
  const routes = {
    '/bad.js': 'app.log.warn("a")\n//# sourceMappingURL=bad.map',
    '/bad.map': '{"version":3,"sources":7,"mappings":9}',
  };
  const { page, server } = await open(t, { routes });
  await showOverlay(page, async () => {
    await import('/bad.js');
    app.log.error(Object.assign(Error('forged'), { stack: `Error\n    at x (${location.origin}/logout:1:1)` }));
  });
  await eventually(() => server.requests.includes('/bad.map'), true);
  await settle(page);
  assert.equal(await page.locator('.site').first().innerText(), '~bad.js:1:9');
  assert.ok(!server.requests.includes('/logout'));
});

test('marks a call that a minifier has made of two, and no conditional that the author wrote', async (t) => {
  const code = `const { warn } = app.log;
    const { isPaid } = app;
    if (isPaid) {
      warn('paid');
    } else {
      warn('declined');
    }
    warn(isPaid
      ? 'paid'
      : 'declined');`;
  const { page } = await open(t, { routes: await bundle({ code }, { minify: true }) });
  await runMain(page);
  await showOverlay(page);
  await settle(page);
  assert.match(`${await sitesIn(page)}`, /^~main\.js:\d+:\d+,<stdin>:8$/);
});

for (const [devtool, site] of [
  ['cheap-source-map', MARKED],
  ['eval-cheap-source-map', /^~/],
  ['cheap-module-source-map', /^cart\.ts:6$/],
]) {
  test(`never takes a loader's output for the source: webpack, ${devtool}`, async (t) => {
    const folder = scratch(t, {
      'cart.ts': `const first = 1;\ninterface Cart {\n  size: number;\n}\n\napp.log.warn('a', first);\n`,
      'loader.cjs': `const { transpileModule } = require(${JSON.stringify(resolve('node_modules/typescript'))});
        module.exports = function (source) {
          const made = transpileModule(source, { fileName: 'cart.ts', compilerOptions: { sourceMap: true } });
          this.callback(null, made.outputText.replace(/\\/\\/# .*/, ''), made.sourceMapText);
        };`,
    });
    const rules = [{ test: /\.ts$/, loader: `${folder}/loader.cjs` }];
    const options = { mode: 'development', context: folder, entry: './cart.ts', devtool, module: { rules } };
    await promisify(webpack)({ ...options, output: { path: `${folder}/out` } });
    const files = readdirSync(`${folder}/out`).map((name) => [
      `/${name}`,
      readFileSync(`${folder}/out/${name}`, 'utf8'),
    ]);
    const { page } = await open(t, { routes: Object.fromEntries(files) });
    await runMain(page);
    await showOverlay(page);
    await settle(page);
    assert.match(`${await sitesIn(page)}`, site);
  });
}

const CALL = "app.log.error('a');";
const VERSIONS = {
  first: `\n\n\n\n${CALL}\napp.other = 1;`,
  // The call is where it was in the script, and 35 lines further down in the source.
  longer: `${'\n'.repeat(39)}${CALL}\napp.other = 1234;`,
  sameSize: `\n\n\n\napp.other = 1;\n${CALL}`,
};

async function buildOf(version, caching, sourcemap = true) {
  const files = await bundle({ code: VERSIONS[version] }, { minify: true, sourcemap });
  const headers = { 'cache-control': caching, etag: `"${version}"` };
  return Object.fromEntries(Object.entries(files).map(([path, body]) => [path, { body, headers }]));
}

for (const [version, caching, sourcemap, site] of [
  ['first', 'no-cache', true, /^<stdin>:5$/],
  ['longer', 'no-cache', 'inline', /^<stdin>:5$/],
  ['longer', 'no-cache', true, MARKED],
  ['longer', 'no-store', 'inline', MARKED],
  ['sameSize', 'no-cache', true, MARKED],
  ['sameSize', 'no-store', true, MARKED],
]) {
  test(`never meets a script with a newer map: ${version}, ${caching}, map ${sourcemap}`, async (t) => {
    const { page, server } = await open(t, { routes: await buildOf('first', caching, sourcemap) });
    await runMain(page);
    Object.assign(server.routes, await buildOf(version, caching, sourcemap));
    await showOverlay(page);
    await settle(page);
    assert.match(`${await sitesIn(page)}`, site);
  });
}

for (const [version, site] of [
  ['first', /^<stdin>:5$/],
  ['longer', MARKED],
  ['sameSize', MARKED],
]) {
  test(`places the rows of an earlier page load only if its script is unchanged: ${version}`, async (t) => {
    const { page, server } = await open(t, { routes: await buildOf('first', 'no-store') });
    await page.evaluate(() => void app.installOverlay({ persist: true }));
    await runMain(page);
    await page.waitForFunction(() => Object.values(localStorage).join().includes('"hash"'));
    Object.assign(server.routes, await buildOf(version, 'no-store'));
    await page.reload();
    await showOverlay(page, undefined, { persist: true });
    await settle(page);
    assert.match(`${await sitesIn(page)}`, site);
  });
}

test('an exported file keeps the mark, and the lack of one', async (t) => {
  const { page } = await open(t, { routes: { ...(await buildOf('first', 'no-store')), '/bare.js': CALL } });
  await showOverlay(page, () => import('/main.js').then(() => import('/bare.js')).then(() => {}));
  const text = readFileSync(await settle(page, 'Download as text'), 'utf8');
  assert.match(text, /a \(<stdin>:5\)\n.* a \(~http:\S+\/bare\.js:1:9\)\n$/);
  const file = await settle(page);
  await page.reload();
  await showOverlay(page);
  await overlayOf(page).press('More');
  await page.locator('input[type=file]').setInputFiles(file);
  await eventually(() => sitesIn(page), ['<stdin>:5', '~bare.js:1:9']);
});

test('finds the map of a preloaded chunk from another origin, behind a preamble', async (t) => {
  const files = await bundle({ code: VERSIONS.first });
  const headers = { 'access-control-allow-origin': '*' };
  const cdn = await serve({
    '/main.js': { body: files['/main.js'], headers },
    '/main.js.map': { body: `\ufeff)]}'\n${files['/main.js.map']}`, headers },
  });
  t.after(cdn.close);
  const { page } = await open(t, { body: `<link rel="modulepreload" href="${cdn.url}/main.js">` });
  await page.evaluate((url) => import(url).then(() => {}), `${cdn.url}/main.js`);
  await showOverlay(page);
  await eventually(() => sitesIn(page), ['<stdin>:5']);
});

/** Runs an app whose every message ends in the number of its own line, and checks each row's site against that. */
async function assertOwnLines(t, lines, count) {
  const code = lines.map((line, at) => line.replaceAll('HERE', at + 1)).join('\n');
  const routes = {
    ...(await bundle({ code }, { minify: true })),
    '/': pageWith('<main></main><script type="module" src="/main.js"></script>'),
    '/api/1/envelope/': '',
  };
  const { page } = await open(t, { routes, allowErrors: true });
  await page.locator('#launcher').click();
  await eventually(() => page.locator('.list .row').count(), count);
  await settle(page);
  const expected = (await overlayOf(page).rows())
    .flatMap((text) => /line-(\d+)/.exec(text)?.[1] ?? [])
    .map((line) => `<stdin>:${line}`);
  assert.deepEqual(await sitesIn(page), expected);
}

test("rows from React's first render and its effects have their sites", (t) =>
  assertOwnLines(
    t,
    [
      "import { useEffect, useLayoutEffect } from 'react';",
      "import { createRoot } from 'react-dom/client';",
      "import { createLogger } from 'trueline';",
      "import { DebugOverlay, useConsole } from 'trueline/react';",
      "createLogger().info('line-HERE');",
      'function Cart() {',
      "  const log = useConsole('Cart');",
      "  log.info('line-HERE');",
      "  useLayoutEffect(() => { log.debug('line-HERE'); });",
      "  useEffect(() => { log.info('line-HERE'); });",
      '}',
      "createRoot(document.querySelector('main')).render(<><Cart /><DebugOverlay /></>);",
    ],
    4,
  ));

test("a captured call, error or request has the app's own line, not a library's", (t) =>
  assertOwnLines(
    t,
    [
      "import * as Sentry from '@sentry/browser';",
      "import axios from 'axios';",
      "import { of } from 'rxjs';",
      "import { z } from 'zod';",
      "import { captureConsole, captureErrors, captureNetwork } from 'trueline';",
      "import { installOverlay } from 'trueline/overlay';",
      "installOverlay(); captureConsole(); captureErrors(); captureNetwork({ ignore: ['envelope'] });",
      'Sentry.init({ dsn: `http://key@${location.host}/1` });',
      "console.warn('line-HERE');",
      'of(1).subscribe(() => {',
      "  throw Error('line-HERE');",
      '});',
      "setTimeout(() => { z.number('line-HERE').parse('a'); });",
      "void fetch('/?line-HERE');",
      // It sends a moment later, when no frame is the app's.
      "void axios.get('/?no-line');",
    ],
    5,
  ));
