// Real mouse and keyboard input in each engine, behind one small interface.
import { launchChromium, launchFirefox, startDisplay } from './browsers.mjs';
import { BROWSERS } from './find-browsers.mjs';
import { spawnGroup } from './process-group.mjs';
import { freePort } from './server.mjs';
import { eventually } from './session.mjs';

const SIZE = { width: 1000, height: 700 };

/** The actions that are written the same way for Playwright and for Puppeteer. */
const sharedActions = (browser, page) => ({
  goto: (url) => page.goto(url),
  run: (work, argument) => page.evaluate(work, argument),
  click: ({ x, y }) => page.mouse.click(x, y),
  type: (text) => page.keyboard.type(text),
  press: (key) => page.keyboard.press(key),
  close: () => browser.close(),
});

async function driveChromium() {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: SIZE });
  const wheel = ({ x, y }, by) => page.mouse.move(x, y).then(() => page.mouse.wheel(0, by));
  return { ...sharedActions(browser, page), wheel };
}

async function driveFirefox() {
  const browser = await launchFirefox();
  const page = await browser.newPage();
  await page.setViewport(SIZE);
  const wheel = ({ x, y }, deltaY) => page.mouse.move(x, y).then(() => page.mouse.wheel({ deltaY }));
  return { ...sharedActions(browser, page), wheel };
}

const WEBDRIVER_KEYS = { Escape: '\uE00C', Tab: '\uE004', Enter: '\uE007' };

async function driveWebKit() {
  const { env, stop } = await startDisplay();
  const port = await freePort();
  const driverUrl = `http://127.0.0.1:${port}`;
  const args = [`--port=${port}`];
  const { kill } = spawnGroup('WebKitWebDriver', args, { env, stdio: 'ignore' });

  async function post(path, body) {
    const response = await fetch(driverUrl + path, { method: 'POST', body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw Error(`${value.error}: ${value.message}`);
    return value;
  }

  await eventually(() => fetch(`${driverUrl}/status`).then(Boolean, () => false), true, 60_000);
  const options = { binary: BROWSERS.webkit.find(), args: ['--automation', `--geometry=${SIZE.width}x${SIZE.height}`] };
  const { sessionId } = await post('/session', {
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
  });
  const send = (path, body) => post(`/session/${sessionId}${path}`, body);
  const act = (type, ...actions) => send('/actions', { actions: [{ id: type, type, actions }] });
  const keys = (all) => act('key', ...all.flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))));
  const at = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });
  let scrolled = 0;
  const buttons = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

  return {
    goto: (url) => send('/url', { url }),
    run: (work, argument = null) =>
      send('/execute/sync', { script: `return (${work})(...arguments)`, args: [argument] }),
    click: (point) => act('pointer', { type: 'pointerMove', ...at(point) }, ...buttons),
    type: (text) => keys([...text]),
    press: (key) => keys([WEBDRIVER_KEYS[key]]),
    wheel(point, deltaY) {
      // This driver takes the distance for a position.
      scrolled += deltaY;
      return act('wheel', { type: 'scroll', ...at(point), deltaX: 0, deltaY: scrolled });
    },
    async close() {
      await kill();
      await stop();
    },
  };
}

export const drive = (engine) => ({ chromium: driveChromium, firefox: driveFirefox, webkit: driveWebKit })[engine]();
