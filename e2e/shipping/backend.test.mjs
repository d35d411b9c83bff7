// Chromium, a slow link, nginx and ClickHouse. `npm test` sends 6,000 entries; `npm run test:backend` 100,000.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { INSTALLS } from '../../scripts/installs.mjs';
import { codeBlocks, startBackend, startNginx, startSlowLink } from '../support/backend.mjs';
import { scratch, writeFiles } from '../support/consumer.mjs';
import { skipReason } from '../support/find-browsers.mjs';
import { mustRun } from '../support/node.mjs';
import { freePort, pageWith, serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const ENTRIES = Number(process.env.ENTRIES ?? 6000);
const TABS = 3;
const LOADS = 4;
const LINK_BYTES_PER_SECOND = 250_000;
const open = useChromium();

/** Logs `count` numbered entries at a busy app's pace, and tells the test how far storage has come. */
function produce({ name, count, compress }) {
  const queue = { entries: 100_000, bytes: 100e6 };
  app.sink = app.httpSink({
    url: '/logs',
    persist: true,
    compress,
    queue,
    retry: { delay: 200, maxDelay: 2000 },
    onError() {},
  });
  app.configure({ console: false, sinks: [app.sink] });
  let logged = 0;
  let unstoredSince;
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (chunk, key) {
    const last = JSON.parse(chunk.at(-1).text).args;
    if (last[1] === name && last[2] === logged - 1 && unstoredSince) {
      const since = unstoredSince;
      unstoredSince = undefined;
      this.transaction.addEventListener('complete', () =>
        console.debug(`${name} ${last[2] + 1} ${performance.now() - since}`),
      );
    }
    return put.call(this, chunk, key);
  };
  const timer = setInterval(() => {
    if (logged < count) unstoredSince ??= performance.now();
    for (const end = Math.min(count, logged + 25); logged < end; logged++)
      app.log.info('order', name, logged, { id: crypto.randomUUID(), total: Math.round(Math.random() * 1e4) / 100 });
    if (logged < count || app.sink.stats().pending > 0) return;
    // What is delivered before its turn to be stored is never stored.
    console.debug(`${name} ${count}`);
    clearInterval(timer);
  }, 25);
}

const APP = pageWith(`<script type="module">
  import * as core from 'trueline';
  globalThis.app = { ...core, log: core.createLogger('Shop') };
</script>`);

for (const [name, shardCount] of Object.entries({ 'one machine': 1, 'a cluster': 2 })) {
  const skip = skipReason('nginx') || skipReason('clickhouse');
  test(
    `each stored entry is in the table once, through reloads, a crash and a restart: ${name}`,
    { skip },
    async (t) => {
      const pages = await serve({ '/': APP, '/login': '<!doctype html><form></form>' });
      t.after(pages.close);
      const { port, shards, posts } = await startBackend(t, shardCount, pages.url);
      const url = await startSlowLink(t, port, LINK_BYTES_PER_SECOND);
      const context = (await open(t)).page.context();
      const count = Math.ceil(ENTRIES / TABS / LOADS);
      const stored = new Map();
      const waits = [];

      async function openTab() {
        const page = await context.newPage();
        page.on('console', (message) => {
          const [load, upTo, wait] = message.type() === 'debug' ? message.text().split(' ') : [];
          if (!load) return;
          stored.set(load, Math.max(stored.get(load) ?? 0, Number(upTo)));
          if (wait) waits.push(Number(wait));
        });
        return page;
      }

      async function runTab(tab) {
        let page = await openTab();
        for (let load = 0; load < LOADS; load++) {
          const name = `t${tab}l${load}`;
          const crashes = tab === 0 && load === 1;
          await page.goto(url, { timeout: 120_000 });
          // One tab does not compress, and so meets the body limit.
          await page.evaluate(produce, { name, count: crashes ? Infinity : count, compress: tab > 0 });
          await eventually(() => stored.get(name) >= count, true, 300_000);
          if (!crashes) continue;
          void (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
          await page.waitForEvent('crash');
          page = await openTab();
        }
        return page;
      }

      async function makeTrouble() {
        await eventually(() => posts().some(({ status }) => status === 302), true, 60_000);
        await context.addCookies([{ name: 'session', value: '1', url }]);
        await eventually(() => posts().some(({ status }) => status === 200), true, 60_000);
        await shards.at(-1).restart();
      }

      const [, ...tabs] = await Promise.all([makeTrouble(), ...Array.from({ length: TABS }, (_, tab) => runTab(tab))]);
      // More requests at once than the gateway's rate allows.
      await tabs[0].evaluate(() =>
        Promise.all(Array.from({ length: 80 }, () => fetch('/logs', { method: 'POST' }))).then(() => {}),
      );
      await tabs[0].evaluate(() => {
        for (let at = 0; at < 500; at++) app.log.info('burst', at, 'x'.repeat(200));
      });

      async function missing() {
        const parts = "splitByChar(' ', message)";
        const sql = `SELECT ${parts}[2], toUInt32(${parts}[3]) FROM logs FINAL WHERE message LIKE 'order %'`;
        const rows = (await shards[0].query(sql)).split('\n');
        const found = new Set(rows);
        assert.equal(found.size, rows.length, 'no entry is there twice');
        const absent = [...stored].flatMap(([load, upTo]) => Array.from({ length: upTo }, (_, at) => `${load}\t${at}`));
        await pause(500);
        return absent.filter((row) => !found.has(row)).length;
      }
      await eventually(missing, 0, 60_000 + 3 * ENTRIES);
      await eventually(
        () => shards[0].query("SELECT count() FROM logs FINAL WHERE message LIKE 'burst %'"),
        '500',
        60_000,
      );

      const totals = "SELECT uniqExact(uid), uniqExact(loadId), countIf(context = 'trueline') FROM logs";
      const [entries, loads, notices] = (await shards[0].query(totals)).split('\t').map(Number);
      assert.deepEqual([entries >= ENTRIES, loads, notices], [true, TABS * LOADS, 0]);
      const statuses = [...new Set(posts().map(({ status }) => status))].sort();
      assert.deepEqual(
        [200, 302, 413, 429].filter((status) => !statuses.includes(status)),
        [],
      );

      waits.sort((a, b) => a - b);
      const [median, most] = [0.5, 0.99].map((share) => Math.round(waits[Math.floor(share * waits.length)]));
      const bytes = await shards[0].query(
        'SELECT round(sum(bytes_on_disk) / sum(rows)) FROM system.parts WHERE active',
      );
      t.diagnostic(`${entries} entries, statuses ${statuses}, ${bytes} B each on disk`);
      t.diagnostic(`ms before storage: median ${median}, 99% ${most}, most ${Math.round(waits.at(-1))}`);
    },
  );
}

test("entries get past nginx's 413, which has no CORS headers", { skip: skipReason('nginx') }, async (t) => {
  const messages = new Set();
  const receiver = await serve({
    async '/logs'(request, response) {
      for (const line of (await text(request)).split('\n').filter(Boolean)) messages.add(JSON.parse(line).message);
      response.writeHead(204).end();
    },
  });
  t.after(receiver.close);
  const port = await freePort();
  const posts = await startNginx(
    t,
    port,
    `server { listen 127.0.0.1:${port}; client_max_body_size 8k; location / { proxy_pass ${receiver.url};
      add_header Access-Control-Allow-Origin *; add_header Access-Control-Allow-Headers *; } }`,
  );
  const { page } = await open(t);
  await page.evaluate((url) => {
    app.sink = app.httpSink({ url, persist: true, batch: { delay: 0 }, retry: { delay: 20 }, onError() {} });
    app.configure({ console: false, sinks: [app.sink] });
    app.log.error('too large', 'x'.repeat(9000));
    for (let at = 0; at < 300; at++) app.log.info('small', at);
  }, `http://127.0.0.1:${port}/logs`);
  await eventually(() => page.evaluate(() => app.sink.stats()), { delivered: 300, pending: 0, dropped: 1 }, 30_000);
  assert.deepEqual([messages.size, posts().some(({ status }) => status === 413)], [300, true]);
});

// chdb is ClickHouse's engine as a library. It takes 550 MB, so only `npm run test:backend` installs it.
if (process.env.ENTRIES) {
  test("the manual's table keeps fields, arguments and stacks on a current ClickHouse", async (t) => {
    let body = '';
    const routes = { '/logs': async (request, response) => response.end(void (body += await text(request))) };
    const { page } = await open(t, { routes });
    await page.evaluate(async () => {
      app.configure({ console: false, sites: 'trace', sinks: [app.httpSink({ url: '/logs' })] });
      app.log.with({ user: 'ann' }).error('payment failed', TypeError('declined'), { total: 12n }, [1, 'é\ud83d']);
      app.log.with({ user: { id: 7 } }).info('no error');
      await app.hub.flush();
    });

    const [table, example] = codeBlocks('sql');
    const { query, ...settings } = Object.fromEntries(
      new URLSearchParams(/\$args '(.*)'/.exec(codeBlocks('nginx')[0])[1]),
    );
    const columns = `toUnixTimestamp64Milli(time) AS ms, fields, args, error, site`;
    const statements = [
      table,
      ...Object.entries(settings).map(([name, value]) => `SET ${name} = '${value}'`),
      // The second insert is a retry.
      ...Array(2).fill(`${query}\n${body}`),
      example,
      `SELECT ${columns} FROM logs FINAL ORDER BY uid`,
    ];
    const cwd = scratch(t);
    cpSync(join(INSTALLS, 'chdb'), cwd, { recursive: true });
    // The lockfile has the engine for Linux on x64 only, which `npm ci` refuses.
    await mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], { cwd });
    writeFiles(cwd, {
      'statements.json': statements,
      'run.cjs': `const session = new (require('chdb').Session)();
        console.log(JSON.stringify(require('./statements.json').map((sql) => session.query(sql, 'JSONEachRow'))));
        session.cleanup();`,
    });
    const { stdout } = await mustRun(process.execPath, [join(cwd, 'run.cjs')], { cwd });
    const parseLines = (lines) =>
      lines
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    const [found, rows] = JSON.parse(stdout).slice(-2).map(parseLines);

    const sent = parseLines(body);
    const parseCell = (cell) => (cell ? JSON.parse(cell) : undefined);
    assert.deepEqual(
      rows.map(({ ms, fields, args, error, site }) => [Number(ms), ...[fields, args, error, site].map(parseCell)]),
      sent.map(({ time, fields, args, error, site }) => [Date.parse(time), fields, args, error, site]),
    );
    assert.deepEqual(
      found.map(({ stack }) => stack),
      [sent[0].error.stack],
    );
  });
}
