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

const CLOSE_TIMEOUT_MS = 3000;
const PAGE_TIMEOUT_MS = 90_000;

// The test runner sends SIGTERM to a file that has timed out. Playwright and Puppeteer catch that signal, and the
// process would stay alive.
process.once('SIGTERM', () => process.exit(1));

/**
 * Closes a page or a context. Chromium drops the request while a navigation commits, and Playwright then waits for ever
 * (microsoft/playwright#42366). Such a page is left to close with the browser.
 */
export const closeOrLeave = (target) => Promise.race([target.close(), pause(CLOSE_TIMEOUT_MS, null, { ref: false })]);

export const launchChromium = (args = []) =>
  chromium.launch({ executablePath: BROWSERS.chromium.find(), args: ['--disable-quic', ...args] });

export const launchFirefox = () => puppeteer.launch({ browser: 'firefox', executablePath: BROWSERS.firefox.find() });

// Each of the `open…` functions loads a page, and returns the function that closes the browser. It reports each
// console message as `{ text, url, line, column }`: the position that the browser gives it, counted from 1.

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
  // A failure is reported and not thrown, so that the caller still closes the browser.
  await page.goto(url, { timeout: PAGE_TIMEOUT_MS }).catch((error) => report({ text: `FAILED ${error}` }));
  return () => browser.close();
}

/** Starts a virtual display and makes a home folder for WebKitGTK. `env` names both, and `stop` removes both. */
export async function startDisplay() {
  const home = mkdtempSync(join(tmpdir(), 'trueline-webkit-'));
  const display = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(display, 'exit');
  const [number] = await once(display.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${`${number}`.trim()}`, HOME: home, NO_AT_BRIDGE: '1' };
  // WebKit's sandbox cannot start as root.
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

/** Opens a page whose last message is `DONE` and a JSON value. Returns that `result`, and the earlier `messages`. */
export async function runPage(engine, url) {
  const messages = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const close = await OPENERS[engine](url, (message) =>
    /^(DONE|FAILED) /.test(message.text) ? finish(message.text) : messages.push(message),
  );
  const timer = setTimeout(finish, PAGE_TIMEOUT_MS, 'FAILED to finish in time');
  const last = await finished;
  clearTimeout(timer);
  await close();
  if (!last.startsWith('DONE')) throw Error(`${engine}: ${last}\n${messages.map(({ text }) => text).join('\n')}`);
  return { messages, result: JSON.parse(last.slice('DONE '.length)) };
}
