import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { closeOrLeave, launchChromium } from './browsers.mjs';
import { pageWith, serve } from './server.mjs';

/** The default page's script. The global `app` has the exports of the core and the overlay, `log` and `messages()`. */
const APP = `import * as core from '/dist/core.js';
import * as overlay from '/dist/overlay.js';
globalThis.app = { ...core, ...overlay, log: core.createLogger('Cart'), messages: () => core.hub.history.entries().map(core.formatMessage) };`;

/** Starts one Chromium for a test file. Returns `open`, which gives one test a page and a server of its own. */
export function useChromium(args) {
  let browser;
  before(async () => (browser = await launchChromium(args)));
  // When a test's `after` hook fails, its later hooks are skipped. A server that stays open keeps the process alive,
  // so all servers are closed once more at the end.
  const servers = [];
  after(() => {
    for (const server of servers) server.close();
    return browser.close();
  });

  return async function open(t, { routes, body = '', headers, path = '/', folder, allowErrors, ...context } = {}) {
    const page = {
      body: pageWith(`<main><h1>Test</h1>${body}</main><script type="module" src="/app.js"></script>`),
      headers,
    };
    const server = await serve(folder ? routes : { '/': page, '/app.js': APP, ...routes }, folder);
    servers.push(server);
    const tab = await (await browser.newContext({ locale: 'en-US', ...context })).newPage();
    const errors = [];
    tab.setDefaultTimeout(15_000);
    // A development server bundles the libraries during the first load.
    tab.setDefaultNavigationTimeout(60_000);
    tab.on('pageerror', (error) => errors.push(error.stack));
    t.after(async () => {
      await closeOrLeave(tab.context());
      server.close();
      if (!allowErrors) assert.deepEqual(errors, []);
    });
    await tab.goto(server.url + path);
    return { page: tab, server };
  };
}

/** Waits until `read` returns `expected`, or text that matches it. After `timeout`, fails with the difference. */
export async function eventually(read, expected, timeout = 10_000) {
  for (const end = Date.now() + timeout; ;) {
    const actual = await read();
    try {
      return expected instanceof RegExp ? assert.match(actual, expected) : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

/** Waits for `count` animation frames. */
export const frames = (page, count = 3) =>
  page.evaluate(async (count) => {
    while (count--) await new Promise(requestAnimationFrame);
  }, count);

/** Waits for one more request to be answered, so that the page's earlier requests have had time to arrive. */
export const roundTrip = (page) => frames(page).then(() => page.evaluate(() => fetch('/').then(() => {})));
