import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { after, describe, test } from 'node:test';
import { createHub, httpSink } from 'trueline';
import { PAGE, until } from '../fixtures/plugin/project.mjs';
import { copyPackage, scratch } from '../support/consumer.mjs';
import { launchChromium } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { serve } from '../support/server.mjs';

// The specs in projects/cli cover the commands' logic. These tests cover the process and its pipes.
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
  for (const [args, pattern] of [
    [[], /a command is missing\. Use tail, search, view or explain/],
    [['serve'], /"serve" is not a command.* See trueline --help/],
    [['search', 'a', '--jsn'], /--jsn is not an option\. See trueline search --help/],
    [['search', 'a', 'no\x1b[2J'], /no\\u001b\[2J: there is no such file/],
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
