// `trueline view` on a log at both of its limits, from the command's start to the rows in Chromium.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../e2e/support/browsers.mjs';
import { ROOT } from '../e2e/support/server.mjs';
import { checkTarget, printFigure } from './report.mjs';

const MAX_ENTRIES = 500_000;
const MAX_BYTES = 100_000_000;
const CLI = join(ROOT, 'dist/cli.js');

/** A line as pino writes it, padded to `bytes`. */
function pinoLine(id, bytes = 0) {
  const withPath = (path) => {
    const fields = { id, req: { method: 'GET', path }, status: 200 };
    const level = id % 1000 ? 30 : 50;
    return `${JSON.stringify({ level, time: 1.8e12 + id, pid: 1, hostname: 'api', ...fields, msg: `order ${id} placed` })}\n`;
  };
  return withPath('/'.padEnd(bytes - withPath('').length, 'x'));
}

const linesOf = (count, bytes) => Array.from({ length: count }, (_, id) => pinoLine(id, bytes)).join('');

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Only Linux says how much memory another process has had at most. */
function peakMegabytesOf({ pid }) {
  const [, kilobytes] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  return kilobytes / 1000;
}

async function measureViewing(file, page) {
  const server = spawn(process.execPath, [CLI, 'view', file], { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    let url;
    const serving = await secondsFor(async () => {
      [url] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(120_000) });
    });
    checkTarget('until it serves, s', serving, 30);
    if (process.platform === 'linux') checkTarget("the command's memory, MB", peakMegabytesOf(server), 700);

    const showing = await secondsFor(async () => {
      await page.goto(`${url}`.trim());
      await page.locator('.row').first().waitFor();
    });
    checkTarget('from then until the first rows, s', showing, 40);
    await page.locator('.status', { hasText: '500,000 entries' }).waitFor();
    const session = await page.context().newCDPSession(page);
    await session.send('HeapProfiler.collectGarbage');
    printFigure("the page's heap, MB", (await session.send('Runtime.getHeapUsage')).usedSize / 1e6);

    const searching = await secondsFor(async () => {
      await page.getByRole('combobox', { name: 'Filter' }).fill('"order 7 placed"');
      await page.locator('.status', { hasText: '499,999 hidden' }).waitFor();
    });
    checkTarget('a search of all rows, s', searching, 40);
  } finally {
    server.kill();
  }
}

async function measureRefusal(what, file) {
  const refuse = () => {
    const { stderr } = spawnSync(process.execPath, [CLI, 'view', file], { encoding: 'utf8', timeout: 60_000 });
    assert.match(stderr, /over the limit/);
  };
  checkTarget(`refusing ${what}, s`, await secondsFor(refuse), 2);
}

const folder = mkdtempSync(join(tmpdir(), 'trueline-view-'));
const file = join(folder, 'api.log');
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  writeFileSync(file, linesOf(MAX_ENTRIES, MAX_BYTES / MAX_ENTRIES));
  await measureViewing(file, page);
  appendFileSync(file, '\n');
  await measureRefusal('one byte more', file);
  writeFileSync(file, linesOf(MAX_ENTRIES * 1.2));
  await measureRefusal('600,000 shorter lines', file);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
