import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { httpSink, type Logger } from 'trueline';
import { contains, eventually, has, lacks, same } from './support/expect';
import { quietHub } from './support/history';
import { folderWith, freePort, startService, statusFor, type Service } from './support/node';

const PACKAGE = 'node_modules/trueline';
const manifest = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
const BIN = join(PACKAGE, manifest.bin.trueline);

const line = (level: string, message: string): string =>
  `${JSON.stringify({ time: '2026-01-02T03:04:05Z', level, context: 'Shop', message })}\n`;
const SAMPLE = line('info', 'opened') + line('warn', 'closed');

const run = (args: string[], input = ''): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [BIN, ...args], { input, encoding: 'utf8', timeout: 30_000 });

const start = (t: TestContext, args: string[]): Promise<Service> => startService(t, [BIN, ...args], /http:\/\/\S+:\d+/);

async function send(url: string, write: (log: Logger) => void): Promise<void> {
  const hub = quietHub({ sinks: [httpSink({ url })] });
  write(hub.logger('Cart'));
  same(await hub.flush(), true);
}

test('help and version', () => {
  contains(run(['--help']).stdout, 'tail', 'search');
  contains(run(['tail', '--help']).stdout, '--port', '8783');
  contains(run(['search', '--help']).stdout, '--json');
  same(run(['--version']).stdout.trim(), manifest.version);
});

test('search filters files and standard input', () => {
  const file = join(folderWith({ 'saved.jsonl': SAMPLE }), 'saved.jsonl');
  const { status, stdout } = run(['search', 'level:warn', file, '-'], line('warn', 'piped'));
  same(status, 0);
  contains(stdout, 'Shop', 'closed', 'piped');
  lacks(stdout, 'opened', '"level"');
});

test('search --json prints JSON Lines', () => {
  const { stdout } = run(['search', '-level:warn', '--json'], SAMPLE);
  has(JSON.parse(stdout), { level: 'info', context: 'Shop', message: 'opened' });
});

test('search ends with 1 for no match, and 2 for what it cannot read', () => {
  same(run(['search', 'absent'], SAMPLE).status, 1);
  same(run(['search', '(malformed'], SAMPLE).status, 2);
  same(run(['search', ''], `${SAMPLE}{"cut\n`).status, 2);
});

test('tail prints what matches, on its port and with stacks of its depth', async (t) => {
  const port = await freePort();
  const tail = await start(t, ['tail', 'level:>=warn', '--port', `${port}`, '--depth', '2']);
  same(tail.url, `http://127.0.0.1:${port}`);
  const error = Error('declined');
  error.stack = 'Error: declined\n    at one (one.js:1:1)\n    at two (two.js:1:1)\n    at three (three.js:1:1)';
  await send(tail.url, (log) => {
    log.info('too low');
    log.error(error);
    log.warn('the end');
  });
  await eventually(() => contains(tail.stdout, 'Cart', 'declined', 'two.js', 'the end'));
  lacks(tail.stdout, 'too low', 'three.js', '"level"');
});

test('tail prints JSON Lines, and listens on its host', async (t) => {
  // A loopback address that is not the default. Only Linux has a second one in IPv4.
  const host = process.platform === 'linux' ? '127.0.0.2' : '::1';
  const tail = await start(t, ['tail', '--json', '--port=0', '--host', host]);
  contains(tail.url, host);
  await send(tail.url, (log) => log.info('added %s', 'tea'));
  await eventually(() => has(JSON.parse(tail.stdout), { context: 'Cart', message: 'added tea' }));
});

test('tail accepts local and listed origins only', async (t) => {
  const { url } = await start(t, ['tail', '--port', '0', '--origin', 'https://a.test', '--origin', 'https://b.test']);
  for (const origin of ['http://localhost:4200', 'https://a.test', 'https://b.test'])
    same(await statusFor(url, origin), 204);
  same(await statusFor(url, 'https://other.test'), 403);
});
