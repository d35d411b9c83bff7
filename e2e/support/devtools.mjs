// Chrome's real DevTools window. Its link beside a message follows source maps and skips ignore-listed frames, so it
// is not the top frame that the protocol reports.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { launchChromium } from './browsers.mjs';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Gives a blank page, and the function that reads its DevTools console as `{ text, link }` for each message. */
export async function openWithDevTools(t) {
  const host = `127.0.0.1:${await freePort()}`;
  const browser = await launchChromium([
    `--remote-debugging-port=${host.split(':')[1]}`,
    `--remote-allow-origins=http://${host}`,
  ]);
  t.after(() => browser.close());
  const page = await (await browser.newContext()).newPage();
  page.setDefaultTimeout(90_000);
  const { targetInfo } = await (await page.context().newCDPSession(page)).send('Target.getTargetInfo');

  // Tall, because the console draws only the messages in view.
  const devtools = await (await browser.newContext({ viewport: { width: 1000, height: 3000 } })).newPage();
  await devtools.goto(
    `http://${host}/devtools/devtools_app.html?ws=${host}/devtools/page/${targetInfo.targetId}&panel=console`,
  );
  await devtools.locator('.console-view').waitFor();

  const readConsole = () =>
    devtools.locator('.console-message-wrapper').evaluateAll((messages) =>
      messages.map((message) => ({
        text: message.querySelector('.console-message-text')?.textContent ?? '',
        link: message.querySelector('.console-message-anchor')?.textContent.trim(),
      })),
    );
  return { page, readConsole };
}
