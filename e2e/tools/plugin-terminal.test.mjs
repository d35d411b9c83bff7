import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import trueline from 'trueline/plugin';
import { createProject, lineOf, until } from '../fixtures/plugin/project.mjs';
import { closeOrLeave, launchChromium } from '../support/browsers.mjs';
import { ROOT } from '../support/server.mjs';

const root = createProject();
const browser = await launchChromium();
after(() => browser.close());

/** Starts a bundler in development, and opens its page. */
async function develop(t, name, options, extra) {
  const args = [join(ROOT, 'e2e/fixtures/plugin/develop.mjs'), name, root, JSON.stringify({ options, extra })];
  const child = spawn(process.execPath, args, { env: { ...process.env, FORCE_COLOR: '1', NODE_ENV: undefined } });
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  t.after(stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const read = () => stripVTControlCharacters(output);
  const [, url] = /READY (\S+)/.exec(await until(read, /READY \S+\n/));

  const page = await browser.newPage();
  t.after(() => closeOrLeave(page));
  const [messages, posts] = [[], []];
  page.on('console', (message) => messages.push(message));
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
  await page.goto(url);
  await until(() => messages.map((message) => message.text()).join('\n'), /DONE/);
  return { page, messages, posts, read, raw: () => output, stop };
}

/** The original line that DevTools links a message to. */
async function linkedLine(messages, text) {
  const { url, lineNumber, columnNumber } = messages.find((message) => message.text().includes(text)).location();
  const [, link] = /sourceMappingURL=(\S+)\s*$/.exec(await (await fetch(url)).text());
  const map = new TraceMap(await (await fetch(new URL(link, url))).text());
  return originalPositionFor(map, { line: lineNumber + 1, column: columnNumber }).line;
}

const cart = (text) => `src/cart.ts:${lineOf('src/cart.ts', text)}`;

for (const name of ['vite', 'rollup', 'webpack', 'rspack', 'esbuild']) {
  test(`${name} prints the page's logs in its terminal`, async (t) => {
    const { messages, posts, read, raw } = await develop(t, name, { strip: { below: 'info' }, terminal: { depth: 2 } });
    const text = await until(read, /grouped/);
    const lines = text
      .split('\n')
      .map((line) => line.replace(/^\d\d:\d\d:\d\d\.\d{3} /, 'TIME ').replace(/at .*\((.*):\d+\)/, 'at $1'));

    const start = lines.findIndex((line) => line.includes('added'));
    assert.deepEqual(lines.slice(start, start + 7), [
      `TIME INFO  [Cart] added tea 6 (${cart("'added")})`,
      `TIME ERROR [Cart] declined \\u001b[2J (${cart("'declined")})`,
      `  | at ${cart("'declined")}`,
      `  | at ${cart('this.pay()')}`,
      `TIME WARN  [Cart] thrown Error: no funds (${cart("'thrown")})`,
      `  | at ${cart("'thrown")}`,
      `  | at ${cart('this.pay()')}`,
    ]);
    assert.match(lines[start + 7], /grouped/);
    assert.match(text, /DEBUG \[Cart:items] GONE tea/, 'development strips nothing');
    assert.ok(raw().includes('\x1b[31mERROR') && !raw().includes('\x1b[2J'));
    assert.equal(posts.length > 0, name !== 'vite', 'Vite uses its socket, and the others HTTP');
    assert.equal(await linkedLine(messages, 'declined'), lineOf('src/cart.ts', "'declined"));
  });
}

test('level and stacks choose what is printed, and a site is found without the transform', async (t) => {
  const { read } = await develop(t, 'vite', { sites: false, terminal: { level: 'warn', stacks: 'warn', depth: 1 } });
  const text = await until(read, /thrown.*\n.*\n/);
  const line = lineOf('src/main.ts', "'same line'");
  assert.match(text, RegExp(`same line \\(src/main.ts:${line}\\)\n {2}\\| at src/main.ts:${line}:\\d+\n\\d`));
  assert.doesNotMatch(text, /INFO|DEBUG/);
});

test("Vite's socket takes a burst in order, says what it drops, and refuses a bad batch", async (t) => {
  const { page, read } = await develop(t, 'vite', {});
  await until(read, /grouped/);
  await page.evaluate(async () => {
    const urls = performance.getEntriesByType('resource').map(({ name }) => name);
    const { hub } = await import(urls.find((url) => url.includes('deps/trueline.js')));
    hub.configure({ console: false });
    const log = hub.logger();
    for (let count = 0; count < 10_005; count++) log.info(`burst ${count}`);
    await new Promise((next) => setTimeout(next));
    const hot = (await import('/shop/@vite/client')).createHotContext('/test');
    for (const batch of [{}, 'x'.repeat(4_000_001), '\x1b[2J']) hot.send('trueline:entries', batch);
  });
  await until(read, /Dropped 5 entries/);
  const text = await until(read, /not text[^]*larger than 4000000 bytes[^]*Line 1 cannot be read/);
  assert.deepEqual(text.match(/(?<=burst )\d+/g).map(Number), [...Array(10_000).keys()]);
});

test("Vite's forwardConsole takes the link, and terminal: false adds no client", async (t) => {
  const { page, messages } = await develop(t, 'vite', { terminal: false }, { forwardConsole: true });
  assert.match(messages.find((message) => message.text().includes('declined')).location().url, /@vite\/client/);
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  assert.doesNotMatch(loaded.join(), /trueline-terminal/);
});

test("webpack's cache on disk does not keep an earlier run's receiver", async (t) => {
  const cacheDirectory = join(root, 'cache');
  const cache = { type: 'filesystem', cacheDirectory, idleTimeout: 0, idleTimeoutForInitialStore: 0 };
  const extra = { cache, infrastructureLogging: { level: 'verbose', debug: true } };
  const first = await develop(t, 'webpack', {}, extra);
  await until(first.read, /Stored pack/);
  await first.stop();
  assert.match(await until((await develop(t, 'webpack', {}, extra)).read, /grouped/), /added tea/);
});

test("Vite's server-side modules get sites but no client, and a dev server in any mode gets both", async () => {
  const { createServer } = await import('vite');
  const compile = async (mode, ssr) => {
    const config = { root, mode, configFile: false, logLevel: 'error', server: { middlewareMode: true, ws: false } };
    // Vite's dependency optimizer would go on after the server has closed and the folder is gone.
    const noOptimizer = {
      name: 'no-optimizer',
      enforce: 'post',
      config: (all) => void (all.optimizeDeps = { noDiscovery: true, include: [] }),
    };
    const server = await createServer({ ...config, plugins: [trueline.vite(), noOptimizer] });
    assert.equal(server.environments.client.depsOptimizer, undefined);
    const { code } = await server.transformRequest('/src/cart.ts', { ssr });
    await server.close();
    return [code.includes('__trueline_site'), code.includes('trueline-terminal')];
  };
  assert.deepEqual(await compile('development', false), [true, true]);
  assert.deepEqual(await compile('development', true), [true, false]);
  assert.deepEqual(await compile('test', false), [true, true]);
});
