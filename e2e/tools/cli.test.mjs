import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { after, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { createHub, httpSink, toJsonLine } from 'trueline';
import { PAGE, until } from '../fixtures/plugin/project.mjs';
import { copyPackage, scratch } from '../support/consumer.mjs';
import { launchChromium } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { serve } from '../support/server.mjs';

// Everything here runs from the packed tarball, installed with none of the optional peers.
const cwd = scratch({ after });
copyPackage(join(cwd, 'package'));
writeFileSync(join(cwd, 'package.json'), '{}');
const npm = (...args) => execFileSync('npm', [...args, '--silent', '--offline'], { cwd, encoding: 'utf8' }).trim();
npm('install', '--no-audit', `./${npm('pack', './package')}`);

const BIN = join(cwd, 'node_modules/.bin/trueline');
const env = { ...process.env, FORCE_COLOR: undefined };
const cli = (args, more) => spawnSync(BIN, args, { cwd, env, encoding: 'utf8', timeout: 30_000, ...more });

function start(t, args, more) {
  const child = spawn(BIN, args, { cwd, env: { ...env, ...more } });
  const seen = { child, out: '', err: '', exit: once(child, 'close') };
  child.stdout.on('data', (text) => (seen.out += text));
  child.stderr.on('data', (text) => (seen.err += text));
  t.after(() => child.kill());
  return seen;
}

const line = (message, more) =>
  `${JSON.stringify({ time: '2026-01-02T03:04:05Z', level: 'info', message, ...more })}\n`;

const SAMPLE = line('opened', { context: 'Shop' }) + line('café closed', { level: 'warn' }) + line('\x1b]0;title\x07');
writeFileSync(join(cwd, 'a.jsonl'), SAMPLE);

test('installs alone, and the plugin names what it needs', () => {
  assert.deepEqual(
    readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.'),
    ['trueline'],
  );
  const { stderr } = spawnSync(process.execPath, ['-e', "require('trueline/plugin').vite()"], {
    cwd,
    encoding: 'utf8',
  });
  assert.match(stderr, /Run: npm install -D unplugin oxc-parser magic-string/);
});

test('has help and a version', () => {
  for (const [args, pattern] of [
    [['--help'], /^Usage: trueline <command>/],
    [['tail', '--help'], /^Usage: trueline tail[^]*--origin/],
    [['search', '-h'], /^Usage: trueline search[^]*Exit status/],
    [['--version'], /^\d+\.\d+\.\d+/],
  ]) {
    const { status, stdout } = cli(args);
    assert.equal(status, 0);
    assert.match(stdout, pattern);
  }
});

test('refuses a mistake with its cause, and status 2', () => {
  mkdirSync(join(cwd, 'folder'));
  writeFileSync(join(cwd, 'a.gz'), gzipSync(SAMPLE));
  for (const [args, pattern] of [
    [[], /name a command: tail, search or view/],
    [['search'], /needs a query/],
    [['search', '(a'], /query is malformed\. Expected .* at character \d/],
    [['search', 'a', '--jsn'], /--jsn is not an option\. See trueline search --help/],
    [['search', 'a', 'no\x1b[2J'], /no\\u001b\[2J: there is no such file/],
    [['search', 'a', 'folder'], /folder: it is a folder/],
    [['search', 'a', 'a.gz'], /a\.gz: it is compressed/],
    [['tail', '--port', '70000'], /--port is "70000", but must be a whole number from 0 to 65535/],
    [['tail', '--port'], /--port needs a value/],
    [['tail', '--origin', 'shop.test'], /--origin is "shop.test", but must be like/],
  ]) {
    const { status, stdout, stderr } = cli(args);
    assert.match(stderr, pattern);
    assert.deepEqual([status, stdout], [2, '']);
  }
});

describe('search', () => {
  test("prints matches as text, with grep's exit codes", () => {
    const { status, stdout } = cli(['search', 'context:Shop', 'a.jsonl']);
    assert.deepEqual([status, stdout], [0, '2026-01-02T03:04:05.000Z INFO  [Shop] opened\n']);
    assert.equal(cli(['search', 'absent', 'a.jsonl']).status, 1);
    const mixed = cli(['search', 'opened', 'missing.jsonl', 'a.jsonl', '-'], { input: SAMPLE });
    assert.deepEqual([mixed.status, mixed.stdout], [2, stdout + stdout]);
  });

  test('takes a query that starts with a dash, and escapes what was logged', () => {
    assert.match(cli(['search', '-level:warn', 'a.jsonl']).stdout, /opened\n.* \\u001b]0;title\\u0007\n$/);
  });

  test('gives an exported line back with --json', () => {
    const hub = createHub({ console: false });
    hub.logger('Cart', { id: 7 }).error('failed \x9b', Error('no'), new Map([[1n, undefined]]));
    const input = `${toJsonLine(hub.history.entries()[0])}\n`;
    assert.equal(cli(['search', 'id:7', '--json'], { input: SAMPLE + input }).stdout, input);
  });

  test('reads UTF-16, a byte-order mark and CRLF', () => {
    const text = `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`;
    for (const input of [Buffer.from(text), Buffer.from(text, 'utf16le')])
      assert.equal(cli(['search', 'CAFÉ'], { input }).stdout, '2026-01-02T03:04:05.000Z WARN  café closed\n');
  });

  test('names bad lines, up to a limit, and goes on', () => {
    const { status, stdout, stderr } = cli(['search', 'last'], { input: SAMPLE + '{"cut\n'.repeat(50) + line('last') });
    assert.equal(status, 2);
    assert.match(stdout, /last/);
    assert.match(stderr, /^trueline: \(standard input\):4: this line cannot be read because it is not complete JSON/);
    assert.match(stderr, /^(.*\n){10}.* 50 lines in all.*\n$/);
  });

  test('prints a match while its input is still open, and ends quietly when its reader does', async (t) => {
    const seen = start(t, ['search', '']);
    seen.child.stdin.write(line('first'));
    await until(() => seen.out, /first/);
    seen.child.stdout.destroy();
    seen.child.stdin.write(line('second'));
    assert.deepEqual([await seen.exit, seen.err], [[0, null], '']);
  });

  test('passes on more text than its heap could hold', async (t) => {
    const seen = start(t, ['search', ''], { NODE_OPTIONS: '--max-old-space-size=24' });
    let bytes = 0;
    seen.child.stdout.removeAllListeners('data').on('data', (chunk) => (bytes += chunk.length));
    Readable.from(Array(600).fill(line('x'.repeat(1000)).repeat(100))).pipe(seen.child.stdin);
    assert.deepEqual([await seen.exit, bytes], [[0, null], 60_000 * 1032]);
  });
});

describe('tail', () => {
  async function tail(t, ...args) {
    const seen = start(t, ['tail', '--port=0', ...args]);
    [, seen.url] = /on (\S+)\. /.exec(await until(() => seen.err, /listening on .*\n/));
    seen.post = (body, headers) => fetch(seen.url, { method: 'POST', body, headers, duplex: 'half' });
    return seen;
  }

  test("listens on loopback, and prints what matches of httpSink's stream", async (t) => {
    const seen = await tail(t, 'level:>=info', '-context:Ads');
    assert.match(seen.url, /^http:\/\/127\.0\.0\.1:\d+$/);
    const hub = createHub({ console: false, sinks: [httpSink({ url: seen.url })] });
    hub.logger('Cart').debug('too low');
    hub.logger('Ads').info('unwanted');
    hub.logger('Cart').info('added \x1b[2J\r\n12:00:00.000 ERROR forged');
    assert.equal(await hub.flush(), true);
    const text = await until(() => seen.out, /forged/);
    assert.match(text, /^\S+ INFO {2}\[Cart] added \\u001b\[2J\n {2}\| 12:00:00.000 ERROR forged\n$/);
    assert.match(cli(['tail', '--port', new URL(seen.url).port]).stderr, /it is in use\. Choose another port/);
  });

  test('prints a retried entry once, and JSON when asked', async (t) => {
    const seen = await tail(t, '--json');
    for (const uid of ['a-1', 'a-1', 'a-2']) assert.equal((await seen.post(line(uid, { uid }))).status, 204);
    const lines = (await until(() => seen.out, /a-2.*\n/)).trim().split('\n');
    assert.deepEqual(
      lines.map((each) => JSON.parse(each).message),
      ['a-1', 'a-2'],
    );
  });

  test('accepts only local and listed origins', async (t) => {
    const seen = await tail(t, '--origin', 'https://shop.test');
    const refused = ['https://other.test', 'http://localhost.other.test', 'http://127.0.0.1.other.test', 'null'];
    for (const origin of [...refused, ...refused, 'https://shop.test:444']) {
      const preflight = await fetch(seen.url, { method: 'OPTIONS', headers: { origin } });
      assert.deepEqual([preflight.status, preflight.headers.get('access-control-allow-origin')], [403, null]);
      assert.equal((await seen.post(line('refused'), { origin })).status, 403);
    }
    for (const origin of ['http://localhost:4200', 'http://app.localhost', 'http://[::1]:80', 'https://shop.test']) {
      const { status, headers } = await seen.post(line(origin), { origin });
      assert.deepEqual([status, headers.get('access-control-allow-origin')], [204, origin]);
    }
    assert.doesNotMatch(await until(() => seen.out, /shop\.test/), /refused/);
    assert.equal((await until(() => seen.err, /:444/)).match(/refused logs from .* --origin/g).length, 5);
  });

  test('refuses a bad request whole, with a clear status, and carries on', async (t) => {
    const seen = await tail(t);
    const large = line('x'.repeat(4_000_000));
    for (const [send, status, pattern] of [
      [() => seen.post(large), 413, /larger than 4000000 bytes/],
      [() => seen.post(new Blob([large]).stream()), 413, /larger than 4000000 bytes/],
      [() => seen.post(`${line('half')}{"cut`), 400, /Line 2 cannot be read because it is not complete JSON/],
      [() => seen.post(line('loud', { level: 'loud' })), 400, /Line 1 .*"level"/],
      [() => seen.post(gzipSync(SAMPLE)), 400, /not UTF-8/],
      [() => fetch(seen.url), 405, /POST JSON Lines/],
    ]) {
      const response = await send();
      assert.equal(response.status, status);
      assert.match(await response.text(), pattern);
    }
    await seen.post(line('alive'));
    assert.match(await until(() => seen.out, /alive/), /^\S+ INFO {2}alive\n$/);
  });

  test("gives a page's original lines with no plugin, and asks no other server for a map", async (t) => {
    const seen = await tail(t);
    const other = await serve();
    const code = `import { at, createLogger, httpSink, hub } from 'trueline';
      hub.addSink(httpSink({ url: '${seen.url}', batch: { delay: 0 } }));
      createLogger('Page').warn('mapped');
      createLogger('Page').warn('foreign', at({ file: '${other.url}/a.js', line: 1, column: 1 }));`;
    const server = await serve({ '/': PAGE, ...(await bundle({ code }, { minify: true })) });
    const browser = await launchChromium();
    t.after(() => [other, server].forEach((each) => each.close()));
    t.after(() => browser.close());
    await (await browser.newPage()).goto(server.url);
    assert.match(
      await until(() => seen.out, /foreign/),
      /\[Page] mapped \(<stdin>:3\)\n.*foreign \(~http:.*a\.js:1:1\)/,
    );
    assert.deepEqual(other.requests, []);
  });
});

describe('--maps', () => {
  const SOURCE = 'export function chargeCard() {\n\n\n  throw Error("declined");\n}';
  const file = 'https://shop.test/assets/main.js';

  /** A folder with a build's files, and a line that its script logs. */
  async function buildWith(change) {
    const files = await bundle({ code: SOURCE }, { minify: true, sourcemap: 'external' });
    const column = files['/main.js'].indexOf('Error(') + 1;
    const folder = scratch(
      { after },
      change({ 'assets/main.js': files['/main.js'], 'assets/main.js.map': files['/main.js.map'] }),
    );
    const error = { $type: 'Error', name: 'Error', message: 'declined', stack: `r@${file}:1:${column}` };
    return { folder, input: line('', { args: [{ error }], site: { file, line: 1, column, function: 'r' } }) };
  }

  const ORIGINAL = /\(<stdin>:4\)\n.*\n {2}\| chargeCard@<stdin>:4:9\n$/;

  for (const [name, change, out, err] of [
    ['a build', (files) => files, ORIGINAL, /^$/],
    ['its maps alone', (files) => ({ 'main.js.map': files['assets/main.js.map'] }), ORIGINAL, /^$/],
    ['a corrupt map', (files) => ({ ...files, 'assets/main.js.map': '<html>' }), /\(~https/, /is no source map/],
    [
      'two builds',
      (files) => ({ 'a/main.js.map': files['assets/main.js.map'], 'b/main.js.map': '' }),
      /\(~https/,
      /several scripts/,
    ],
    ['another script', (files) => ({ ...files, 'assets/main.js': 'short' }), /\(~https/, /do not fit/],
    [
      'a map with another debug id',
      (files) => ({
        'main.js': `${files['assets/main.js']}//# debugId=1`,
        'main.js.map': { ...JSON.parse(files['assets/main.js.map']), debugId: '2' },
      }),
      /\(~https/,
      /debug id of another build/,
    ],
    ['no maps', () => ({ 'main.js': '' }), /^$/, /has no \.js\.map files/],
  ]) {
    test(`search, with ${name}`, async () => {
      const { folder, input } = await buildWith(change);
      const { stdout, stderr } = cli(['search', '', '--maps', folder], { input });
      assert.match(stdout, out);
      assert.match(stderr, err);
    });
  }

  test('one position that does not fit refuses the script for a whole file', async () => {
    const { folder, input } = await buildWith((files) => files);
    const misfit = line('', { site: { file, line: 900, column: 1 } });
    const logs = scratch({ after }, { 'a.jsonl': [input, misfit, input].join('\n') });
    const { stdout, stderr } = cli(['search', '', `${logs}/a.jsonl`, '--maps', folder]);
    assert.equal(stdout.match(/\(~https/g).length, 3);
    assert.match(stderr, /do not fit/);
  });

  test('tail, with a query on the original names', async (t) => {
    const { folder, input } = await buildWith((files) => files);
    const tail = start(t, ['tail', 'function:chargeCard', '--port', '0', '--maps', folder]);
    const [url] = /http:\/\/[\d.:]+\d/.exec(await until(() => tail.err, /listening/));
    await fetch(url, { method: 'POST', body: input });
    await until(() => tail.out, /at chargeCard \(<stdin>:4:9\)/);
  });
});
