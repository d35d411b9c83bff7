// Runs code in a browser with no debugger attached, as on a user's phone. With a debugger, V8 records a long stack
// for every error, which would distort the figures.
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { BROWSERS } from '../e2e/support/find-browsers.mjs';
import { serve } from '../e2e/support/server.mjs';

const TIMEOUT_MS = 60_000;

const OPTIONS = {
  chromium: {
    browser: 'chrome',
    args: [
      '--window-size=1280,860',
      '--disable-quic',
      '--js-flags=--expose-gc',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  },
  firefox: { browser: 'firefox', extraPrefsFirefox: { 'privacy.reduceTimerPrecision': false } },
};

/** Runs in the page: asks the server for work, and answers with its result. */
async function pollForWork() {
  globalThis.openFrame = (src) =>
    new Promise((resolve) => {
      const frame = Object.assign(document.createElement('iframe'), { src, onload: () => resolve(frame) });
      frame.style = 'position: fixed; inset: 0; width: 100%; height: 100%; border: 0';
      document.body.append(frame);
    });
  for (let answer = {}; ;) {
    const work = await fetch('/work', { method: 'POST', body: JSON.stringify(answer) }).then((sent) => sent.text());
    answer = await Promise.resolve(work)
      .then(eval)
      .then(
        (value) => ({ value }),
        (error) => ({ error: `${error}` }),
      );
  }
}

/** `run(work, ...args)` calls a function in the page. There, `openFrame(path)` loads a page in a new frame. */
export async function launchDetached(engine, routes) {
  let onRequest = () => {};
  const nextRequest = () => new Promise((resolve) => (onRequest = resolve));
  const server = await serve({
    ...routes,
    '/host': `<!doctype html><body><script>(${pollForWork})()</script>`,
    '/work': async (request, response) => onRequest({ response, ...JSON.parse(await text(request)) }),
  });
  const executablePath = BROWSERS[engine].find();
  const browser = await puppeteer.launch({ ...OPTIONS[engine], executablePath, defaultViewport: null });
  const version = await browser.version();
  const [page] = await browser.pages();
  const first = nextRequest();
  await page.goto(`${server.url}/host`);
  await browser.disconnect();
  let openRequest = await first;

  async function run(work, ...args) {
    const next = nextRequest();
    openRequest.response.end(`(${work})(...${JSON.stringify(args)})`);
    openRequest = await Promise.race([
      next,
      setTimeout(TIMEOUT_MS, { error: 'The page has not answered.' }, { ref: false }),
    ]);
    if (openRequest.error) throw Error(openRequest.error);
    return openRequest.value;
  }

  async function close() {
    browser.process().kill();
    await once(browser.process(), 'exit');
    server.close();
  }

  return { run, close, version };
}
