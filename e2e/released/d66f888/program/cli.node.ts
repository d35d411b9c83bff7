import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { transformSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { contains, eventually, has, same } from './support/expect';
import { folderWith, freePort, startService, type Service } from './support/node';

const PACKAGE = 'node_modules/trueline';
const BIN = join(PACKAGE, JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')).bin.trueline);

const run = (args: string[]): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', timeout: 30_000 });

const start = (t: TestContext, args: string[]): Promise<Service> =>
  startService(t, [BIN, ...args], /http:\/\/[\d.]+:\d+(\/\S+)?(?=\.?\s)/);

const SOURCE = `export function pay(log: Console): void {
  const total: number = Math.random();
  log.error('declined', total);
}
`;
const { code, map } = transformSync(SOURCE, { loader: 'ts', sourcefile: 'src/cart.ts', minify: true, sourcemap: true });
const BUILD = folderWith({ 'main.js': code, 'main.js.map': map });

/** An entry from that build, with its compiled position. */
const ENTRY = JSON.stringify({
  time: '2026-01-02T03:04:05Z',
  level: 'error',
  context: 'Cart',
  message: 'declined',
  site: { file: 'https://shop.test/main.js', line: 1, column: code.indexOf('error(') + 1 },
});

const LOGS = folderWith({
  'page.jsonl': `${ENTRY}\n`,
  'report.html': `<!doctype html>\n<script type="application/x-ndjson" data-trueline-report="1">\n${ENTRY}\n</script>\n`,
  'pino.log': `${JSON.stringify({ level: 30, time: Date.parse('2026-01-02T03:04:04Z'), msg: 'charging the card' })}\n`,
});

function hasOriginalSite(line: string): void {
  const { site } = JSON.parse(line);
  contains(site.file, /src\/cart\.ts$/);
  has(site, { line: 3, function: 'pay' });
}

test("search reads reports and other loggers' files", () => {
  const { status, stdout } = run(['search', '', join(LOGS, 'report.html'), join(LOGS, 'pino.log')]);
  same(status, 0);
  contains(stdout, 'declined', 'charging the card');
});

test('search --maps gives original sites, which the query sees too', () => {
  hasOriginalSite(run(['search', 'file:cart.ts', join(LOGS, 'page.jsonl'), '--json', '--maps', BUILD]).stdout);
});

test('tail --maps gives original sites', async (t) => {
  const tail = await start(t, ['tail', '--port', '0', '--json', '--maps', BUILD]);
  await fetch(tail.url, { method: 'POST', body: `${ENTRY}\n` });
  await eventually(() => hasOriginalSite(tail.stdout));
});

test('view serves several files on its port, with original sites, and only at the address that it prints', async (t) => {
  contains(run(['view', '--help']).stdout, '--no-open');
  const port = await freePort();
  const files = [join(LOGS, 'report.html'), join(LOGS, 'pino.log')];
  const { url } = await start(t, ['view', ...files, '--maps', BUILD, '--port', `${port}`, '--no-open']);
  contains(url, `http://127.0.0.1:${port}/`);
  same((await fetch(new URL('/', url))).ok, false);

  const browser = await chromium.launch({ executablePath: process.env['CHROMIUM_BIN'] });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  for (const text of ['charging the card', 'declined', 'cart.ts:3'])
    await page.getByText(text).filter({ visible: true }).first().waitFor();
});
