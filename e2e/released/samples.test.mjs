// Today's build opens the samples in e2e/formats that write-samples.mjs had each release write.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { RELEASES } from './projects.mjs';
import { mustRun } from '../support/node.mjs';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const parseLines = (lines) =>
  lines
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Leaves out `message` and `error`, which a reader derives from `args` and may word differently. */
const withoutDerived = ({ message: _message, error: _error, ...stored }) => stored;

/** Runs in the page. Stores the records as the release did, and then starts a sink of each kind. */
async function resumeQueue(chunks) {
  const request = indexedDB.open('trueline.v1.queue', 1);
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore('chunks');
    for (const { key, value } of chunks) store.put(value, key);
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
  for (const createSink of [app.httpSink, app.otlpSink]) await createSink({ url: '/logs', persist: true }).flush();
}

/** Returns each record of an OTLP request, together with its resource. */
const otlpRecordsIn = (body) =>
  JSON.parse(body).resourceLogs.flatMap(({ resource, scopeLogs }) =>
    scopeLogs.flatMap(({ logRecords }) => logRecords.map((record) => ({ resource, record }))),
  );

// The first release had neither reports nor a stored queue.
for (const release of RELEASES.slice(1)) {
  const report = `e2e/formats/${release}.report.html`;

  test(`the CLI reads every entry in a report of ${release}`, async () => {
    const [, data] = /data-trueline-report="1">\n([^]*?)\n<\/script>/.exec(readFileSync(report, 'utf8'));
    const entries = parseLines(data).filter((line) => !line.trueline);
    assert.equal(entries.length, 3);
    const { stdout } = await mustRun(process.execPath, ['dist/cli.js', 'search', '', '--json', report]);
    assert.deepEqual(parseLines(stdout).map(withoutDerived), entries.map(withoutDerived));
  });

  test(`the panel opens a report of ${release}`, async (t) => {
    const { page } = await open(t);
    const { press } = await showOverlay(page);
    await press('More');
    await page.locator('input[type=file]').setInputFiles(report);
    for (const shown of ['2 left', 'cart.ts:5', 'crash </script> é', '/api/orders', 'Europe/Oslo'])
      await page.getByText(shown).filter({ visible: true }).first().waitFor();
  });

  test(`the sinks deliver a stored queue of ${release}, with its ids and its resource`, async (t) => {
    const chunks = JSON.parse(readFileSync(`e2e/formats/${release}.queue.json`, 'utf8'));
    const storedBy = (sink) => chunks.filter(({ key }) => key[0].startsWith(sink)).flatMap(({ value }) => value);
    const received = { http: [], otlp: [] };
    async function receive(request, response) {
      const body = await text(request);
      if (body.includes('"resourceLogs"')) received.otlp.push(...otlpRecordsIn(body));
      else received.http.push(...parseLines(body));
      response.writeHead(204).end();
    }

    const { page } = await open(t, { routes: { '/logs': receive } });
    // The sample would otherwise expire a week after it was written.
    const [, , expires] = chunks[0].key;
    await page.clock.setFixedTime(expires - 60_000);
    await page.evaluate(resumeQueue, chunks);
    await eventually(() => [received.http.length, received.otlp.length], [2, 2]);
    assert.deepEqual(received, {
      http: storedBy('http').map((item) => JSON.parse(item.text)),
      otlp: storedBy('otlp').map((item) => ({ resource: JSON.parse(item.resource), record: JSON.parse(item.text) })),
    });
  });
}
