// Reports, servers' logs and source maps, in the panel and in `trueline view`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle } from '../support/bundle.mjs';
import { scratch, writeFiles } from '../support/consumer.mjs';
import { E2E } from '../support/libraries.mjs';
import { run, runModule } from '../support/node.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { ROOT } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { start } from '../support/start.mjs';

const open = useChromium();
const CLI = join(ROOT, 'dist/cli.js');
const cli = (cwd, ...args) => run(process.execPath, [CLI, ...args], { cwd, timeout: 30_000 });

/** Each logs a request at `info`, and then a failed one with its error. */
const LOGGERS = {
  pino: `import pino from 'pino';
    const log = pino({ name: 'api' });
    log.info({ status: 200 }, 'served');
    log.error({ status: 502, method: 'POST', id: 'r7', err: TypeError('no stock') }, 'failed 100%');`,
  'pino, with labels and Unix seconds': `import pino from 'pino';
    const formatters = { level: (label) => ({ Severity: label.toUpperCase() }) };
    const log = pino({ name: 'api', timestamp: pino.stdTimeFunctions.unixTime, messageKey: 'Message', formatters });
    log.info({ status: 200 }, 'served');
    log.error({ status: 502, method: 'POST', id: 'r7', err: TypeError('no stock') }, 'failed 100%');`,
  bunyan: `import bunyan from 'bunyan';
    const log = bunyan.createLogger({ name: 'api', serializers: bunyan.stdSerializers });
    log.info({ status: 200 }, 'served');
    log.error({ status: 502, method: 'POST', id: 'r7', err: TypeError('no stock') }, 'failed 100%');`,
  winston: `import { createLogger, format, transports } from 'winston';
    const json = format.combine(format.timestamp({ format: 'YYYY-MM-DD HH:mm:ss' }), format.json());
    const log = createLogger({ level: 'http', format: json, defaultMeta: { context: 'api' }, transports: [new transports.Console()] });
    log.http('served', { status: 200 });
    log.error('failed 100%', { status: 502, method: 'POST', id: 'r7', stack: TypeError('no stock').stack });`,
  LogTape: `import { configure, getConsoleSink, getLogger, jsonLinesFormatter } from '@logtape/logtape';
    const sinks = { out: (record) => process.stdout.write(jsonLinesFormatter(record)), meta: getConsoleSink() };
    await configure({ sinks, loggers: [{ category: 'api', sinks: ['out'] }, { category: 'logtape', lowestLevel: 'error', sinks: ['meta'] }] });
    getLogger('api').info('served', { status: 200 });
    getLogger('api').error('failed 100%', { status: 502, method: 'POST', id: 'r7', err: TypeError('no stock') });`,
};

for (const [name, code] of Object.entries(LOGGERS)) {
  test(`reads the real output of ${name}, as lines or as an array, with its other keys`, async (t) => {
    const { stdout } = await runModule(code, { cwd: E2E });
    const records = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const cwd = scratch(t, {
      'a.log': stdout,
      'b.json': JSON.stringify(records, null, 2),
      'c.json': JSON.stringify(records),
    });
    for (const file of ['a.log', 'b.json', 'c.json']) {
      const found = await cli(cwd, 'search', 'status:>=500', '--json', file);
      assert.equal(found.stderr, '');
      const { time, level, context, message, fields, error, stack } = JSON.parse(found.stdout);
      assert.deepEqual(
        [level, context, message, fields.method, fields.id],
        ['error', 'api', 'failed 100%', 'POST', 'r7'],
      );
      assert.ok(Math.abs(Date.parse(time) - Date.now()) < 120_000);
      assert.match(error?.stack ?? stack, /no stock\n +at /);
    }
    assert.match((await cli(cwd, 'search', 'level:info', 'a.log')).stdout, /INFO {2}\[api] served .*status=200/);
  });
}

test("says what winston's default format lacks", async (t) => {
  const { stdout } = await runModule(
    `import winston from 'winston';
    winston.createLogger({ transports: [new winston.transports.Console()] }).info('served');`,
    { cwd: E2E },
  );
  const { code, stderr } = await cli(scratch(t, { 'a.log': stdout }), 'view', 'a.log');
  assert.equal(code, 2);
  assert.match(stderr, /a\.log:1: .* no "time" or "timestamp"; .* format\.timestamp\(\)[^]*holds no entries/);
});

const APP = `function pay(total) {
  app.log.error('declined', total);
}
app.pay = pay;`;

/** A report from a production build whose maps are hidden, made with no overlay, and a server's log around it. */
async function makeEvidence(t) {
  const build = await bundle({ code: APP }, { minify: true, sourcemap: 'external' });
  const { page } = await open(t, { routes: { '/main.js': build['/main.js'] } });
  const report = await page.evaluate(async () => {
    await import('/main.js');
    Date.now = () => 1_800_000_001_000;
    app.pay(12);
    const file = await app.createReport();
    return file instanceof File && !document.querySelector('trueline-overlay') && file.text();
  });
  const line = (time, msg) => `${JSON.stringify({ level: 30, time, msg })}\n`;
  const cwd = scratch(t, {
    'report.html': report,
    'api.log': `${line(1_800_000_000, 'before')}oops\n${line(1_800_000_002, 'after')}`,
  });
  writeFiles(join(cwd, 'dist'), build);
  return cwd;
}

const MERGED = ['api.logbefore', 'report.htmldeclined 12', 'api.logafter'];

async function assertSource(page) {
  await overlayOf(page).press('<stdin>:2');
  await eventually(() => page.locator('.here').innerText(), /^2\s+app\.log\.error\('declined', total\);$/);
}

test('trueline view merges files by time, with the lines and sources of a build', async (t) => {
  const cwd = await makeEvidence(t);
  const server = await start(t, cwd, `node ${CLI} view report.html api.log --maps dist`);
  await eventually(() => server.output, /api\.log:2: this line cannot be read[^]*Ctrl\+C/);
  assert.equal((await fetch(server.url)).status, 404);
  const { page } = await open(t);
  await page.goto(/http:\S+/.exec(server.output)[0]);
  await eventually(overlayOf(page).rows, MERGED);
  await assertSource(page);
  assert.match(await page.locator('.problems').textContent(), /api\.log:2/);
  assert.match(
    (await cli(cwd, 'search', 'declined', 'report.html', '--maps', 'dist')).stdout,
    /declined 12 \(<stdin>:2\)/,
  );
});

async function drop(page, ...paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path, 'utf8')]);
  await page.locator('.list').evaluate((list, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    list.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, composed: true }));
  }, files);
}

test("a report takes a server's log and the build's maps that are dropped on it", async (t) => {
  const cwd = await makeEvidence(t);
  const { page } = await open(t);
  await page.goto(pathToFileURL(join(cwd, 'report.html')).href);
  await overlayOf(page).press(/^~main\.js:1:/);
  await page.getByText(/Drop the build's \.map files/).waitFor();
  await drop(page, join(cwd, 'api.log'));
  await eventually(async () => (await overlayOf(page).rows()).length, 3);
  await drop(page, join(cwd, 'dist/main.js.map'));
  await eventually(overlayOf(page).rows, MERGED);
  await assertSource(page);
});

test('the panel opens a report with no filter, and then has its own back', async (t) => {
  const cwd = await makeEvidence(t);
  const { page } = await open(t);
  const { rows, filter, press } = await showOverlay(page, () => app.log.info('live'));
  await filter.fill('live');
  await drop(page, join(cwd, 'dist/main.js.map'));
  await eventually(() => page.getByRole('alert').innerText(), /maps apply to a report or a log file/);
  await drop(page, join(cwd, 'report.html'));
  await eventually(rows, ['declined 12']);
  await filter.fill('other');
  await press('Back to live logs');
  await eventually(rows, ['live']);
  assert.equal(await filter.inputValue(), 'live');
});

test('createReport names a wrong option, and reports an empty history as empty', async (t) => {
  const { page } = await open(t);
  await assert.rejects(
    page.evaluate(() => app.createReport({ hbu: 1 })),
    /"hbu"\. Use hub/,
  );
  const html = await page.evaluate(async () => {
    app.log.info('on another hub');
    return (await app.createReport({ hub: app.createHub() })).text();
  });
  await page.goto(pathToFileURL(join(scratch(t, { 'report.html': html }), 'report.html')).href);
  await page.getByText('This report has no entries.').waitFor();
});
