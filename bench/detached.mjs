// A browser with no debugger attached. One makes V8 record a long stack for every error, which no user's phone does.
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { BROWSERS } from '../e2e/support/find-browsers.mjs';
import { serve } from '../e2e/support/server.mjs';

const PATIENCE_MS = 60_000;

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
async function obey() {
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

/** `run(work, ...args)` calls a function in the page. There, `openFrame(path)` gives each contender a realm of its own. */
export async function launchDetached(engine, routes) {
  let arrived = () => {};
  const nextRequest = () => new Promise((resolve) => (arrived = resolve));
  const server = await serve({
    ...routes,
    '/host': `<!doctype html><body><script>(${obey})()</script>`,
    '/work': async (request, response) => arrived({ response, ...JSON.parse(await text(request)) }),
  });
  const executablePath = BROWSERS[engine].find();
  const browser = await puppeteer.launch({ ...OPTIONS[engine], executablePath, defaultViewport: null });
  const version = await browser.version();
  const [page] = await browser.pages();
  const first = nextRequest();
  await page.goto(`${server.url}/host`);
  await browser.disconnect();
  let waiting = await first;

  async function run(work, ...args) {
    const next = nextRequest();
    waiting.response.end(`(${work})(...${JSON.stringify(args)})`);
    waiting = await Promise.race([
      next,
      setTimeout(PATIENCE_MS, { error: 'The page has not answered.' }, { ref: false }),
    ]);
    if (waiting.error) throw Error(waiting.error);
    return waiting.value;
  }

  async function close() {
    browser.process().kill();
    await once(browser.process(), 'exit');
    server.close();
  }

  return { run, close, version };
}
