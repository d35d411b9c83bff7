// Chrome's real DevTools window. Its link beside a message follows source maps and skips ignore-listed frames, so it
// is not the top frame that the protocol reports.
import { launchChromium } from './browsers.mjs';
import { freePort } from './server.mjs';

/** Opens a blank page with DevTools attached. `readConsole` returns `{ text, link }` for each message shown there. */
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

  // The window is tall, because the console draws only the messages in view.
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
