import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { BROWSERS } from './find-browsers.mjs';
import { spawnGroup } from './process-group.mjs';

const CLOSE_PATIENCE_MS = 3000;
const PAGE_PATIENCE_MS = 90_000;

// The runner ends a file that is over its time with this signal. The drivers' own listeners would keep the file alive.
process.once('SIGTERM', () => process.exit(1));

/**
 * Closes a page or a context. Chromium drops the request while a navigation commits, and Playwright then waits for ever
 * (microsoft/playwright#42366). Such a page is left to close with the browser.
 */
export const closeOrLeave = (target) => Promise.race([target.close(), pause(CLOSE_PATIENCE_MS, null, { ref: false })]);

export const launchChromium = (args = []) =>
  chromium.launch({ executablePath: BROWSERS.chromium.find(), args: ['--disable-quic', ...args] });

export const launchFirefox = () => puppeteer.launch({ browser: 'firefox', executablePath: BROWSERS.firefox.find() });

// Each opener reports console messages as `{ text, url, line, column }`, counting from 1, exactly
// as the browser itself places them, and returns the function that closes the browser.

async function openChromium(url, report) {
  const browser = await launchChromium();
  const page = await browser.newPage();
  page.on('console', (message) => {
    const { url, lineNumber, columnNumber } = message.location();
    report({ text: message.text(), url, line: lineNumber + 1, column: columnNumber + 1 });
  });
  page.on('pageerror', (error) => report({ text: `FAILED ${error.stack}` }));
  await page.goto(url, { waitUntil: 'commit' });
  return () => browser.close();
}

async function openFirefox(url, report) {
  const browser = await launchFirefox();
  const page = await browser.newPage();
  page.on('console', (message) => {
    const { url, lineNumber, columnNumber } = message.stackTrace()[0] ?? {};
    report({ text: message.text(), url, line: lineNumber + 1, column: columnNumber + 1 });
  });
  // Firefox reports a CSP violation as an error, even one that the page catches.
  page.on(
    'pageerror',
    ({ message }) => message.includes('Content-Security-Policy') || report({ text: `FAILED ${message}` }),
  );
  // A failure is reported, so that the browser is still closed.
  await page.goto(url, { timeout: PAGE_PATIENCE_MS }).catch((error) => report({ text: `FAILED ${error}` }));
  return () => browser.close();
}

/** A display and a home of its own for WebKitGTK. Gives its environment, and the function that ends both. */
export async function startDisplay() {
  const home = mkdtempSync(join(tmpdir(), 'trueline-webkit-'));
  const display = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(display, 'exit');
  const [number] = await once(display.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${`${number}`.trim()}`, HOME: home, NO_AT_BRIDGE: '1' };
  // Its sandbox cannot start as root.
  if (process.getuid() === 0) env.WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS = '1';
  async function stop() {
    display.kill();
    await exit;
    rmSync(home, { recursive: true, force: true, maxRetries: 3 });
  }
  return { env, stop };
}

async function openWebKit(url, report) {
  const { env, stop } = await startDisplay();
  const args = ['--enable-write-console-messages-to-stdout=true', url];
  const { child, kill } = spawnGroup(BROWSERS.webkit.find(), args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  // Despite the flag's name, the messages arrive on stderr.
  createInterface(child.stderr).on('line', (output) => {
    const [, url, line, column, kind, text] =
      /^(?:(.*?)(?::(\d+):(\d+))?: )?CONSOLE (JS ERROR|ASSERT ERROR|\w+) ?(.*)/.exec(output) ?? [];
    if (kind) report({ text: kind === 'JS ERROR' ? `FAILED ${text}` : text, url, line: +line, column: +column });
  });
  return async () => {
    await kill();
    await stop();
  };
}

const OPENERS = { chromium: openChromium, firefox: openFirefox, webkit: openWebKit };

/** Opens a page that ends by logging `DONE` and a JSON result. Gives that and the messages before it. */
export async function runPage(engine, url) {
  const messages = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const close = await OPENERS[engine](url, (message) =>
    /^(DONE|FAILED) /.test(message.text) ? finish(message.text) : messages.push(message),
  );
  const timer = setTimeout(finish, PAGE_PATIENCE_MS, 'FAILED to finish in time');
  const last = await finished;
  clearTimeout(timer);
  await close();
  if (!last.startsWith('DONE')) throw Error(`${engine}: ${last}\n${messages.map(({ text }) => text).join('\n')}`);
  return { messages, result: JSON.parse(last.slice('DONE '.length)) };
}
