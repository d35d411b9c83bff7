// A bare DevTools-protocol client. Playwright works on every console message, and on two cores that
// work would be most of what a benchmark of the real console measures.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BROWSERS } from '../e2e/support/find-browsers.mjs';

const FLAGS = `--headless --remote-debugging-pipe --no-first-run --disable-gpu --disable-quic --disable-sync
  --disable-background-networking --disable-component-update --disable-renderer-backgrounding`.split(/\s+/);

export function launch() {
  const profile = mkdtempSync(join(tmpdir(), 'trueline-bench-'));
  const flags = [...FLAGS, `--user-data-dir=${profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const child = spawn(BROWSERS.chromium.find(), flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] });
  const pendingCalls = new Map();
  let lastId = 0;
  let unfinishedText = '';
  let lastMessage;

  // Chromium reads from pipe 3 and writes to pipe 4. A null character ends each message.
  child.stdio[4].on('data', (data) => {
    const texts = (unfinishedText + data).split('\0');
    unfinishedText = texts.pop();
    for (const text of texts) {
      if (text.startsWith('{"method":"Runtime.consoleAPICalled"')) lastMessage = text;
      else if (text.startsWith('{"id"')) pendingCalls.get(JSON.parse(text).id)(JSON.parse(text));
    }
  });

  async function send(method, params, sessionId) {
    child.stdio[3].write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`);
    const { result, error = result.exceptionDetails } = await new Promise((resolve) =>
      pendingCalls.set(lastId, resolve),
    );
    if (error) throw Error(JSON.stringify(error));
    return result;
  }

  /** Opens a page as DevTools would have it: attached, and listening to the console. */
  async function open(url) {
    const { targetId } = await send('Target.createTarget', { url: 'about:blank', newWindow: true });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const page = {
      send: (method, params) => send(method, params, sessionId),
      evaluate: async (expression) =>
        (await page.send('Runtime.evaluate', { expression, returnByValue: true })).result.value,
      close: () => send('Target.closeTarget', { targetId }),
    };
    await page.send('Runtime.enable');
    await page.send('Page.navigate', { url });
    while (!(await page.evaluate("location.protocol === 'http:' && document.readyState === 'complete'")));
    return page;
  }

  async function close() {
    void send('Browser.close');
    await once(child, 'exit');
    rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
  }

  return {
    open,
    close,
    version: async () => (await send('Browser.getVersion')).product,
    lastMessage: () => JSON.parse(lastMessage).params,
  };
}
