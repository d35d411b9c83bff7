import { join } from 'node:path';
import { createHub, toJsonLine } from 'trueline';
import { search } from './search';
import { BUILD, COMPILED_LINE, fileWith, folderWith, line, MISFIT_LINE, printed, setStdin } from './spec-support';

const SAMPLE = line('opened', { context: 'Shop' }) + line('café closed', { level: 'warn' });
const OPENED = '2026-01-02T03:04:05.000Z INFO  [Shop] opened\n';
const CLOSED = '2026-01-02T03:04:05.000Z WARN  café closed\n';

const run = async (...args) => ({ status: await search(args), ...printed });

it('prints the matches as text, with status 0', async () => {
  expect(await run('context:Shop', fileWith(SAMPLE))).toEqual({ status: 0, out: OPENED, err: '' });
});

it('has status 1 when nothing matches', async () => {
  expect(await run('absent', fileWith(SAMPLE))).toEqual({ status: 1, out: '', err: '' });
});

it('needs a query', () => expect(search([])).rejects.toThrow("search needs a query. Use '' to match every entry."));

it('takes a query that starts with a dash', async () => {
  expect((await run('-level:warn', fileWith(SAMPLE))).out).toBe(OPENED);
});

it('reads standard input when no file is named', async () => {
  setStdin(SAMPLE);
  expect((await run('')).out).toBe(OPENED + CLOSED);
});

it('reads files and standard input in the order given', async () => {
  setStdin(line('second'));
  const { out } = await run('', fileWith(line('first')), '-', fileWith(line('third')));
  expect(out.match(/\w+$/gm)).toEqual(['first', 'second', 'third']);
});

it('goes on after a missing file, suggests quoting the query, and has status 2', async () => {
  expect(await run('opened', join(folderWith({}), 'today'), fileWith(SAMPLE))).toEqual({
    status: 2,
    out: OPENED,
    err: expect.stringMatching(/today: there is no such file\. If it is part of the query, put .* in quotes\.\n$/),
  });
});

it('escapes control characters in entries and in file names', async () => {
  const { out, err } = await run('', fileWith(line('\x1b]0;title\x07')), join(folderWith({}), 'no\x1b[2J\nfile'));
  expect(out).toContain(' \\u001b]0;title\\u0007\n');
  expect(err).toContain('no\\u001b[2J\\nfile: there is no such file');
});

it('uses colours when FORCE_COLOR asks for them', async () => {
  process.env.FORCE_COLOR = '1';
  expect((await run('closed', fileWith(SAMPLE))).out).toContain('\x1b[33mWARN');
});

it('prints an exported line unchanged with --json', async () => {
  const hub = createHub({ console: false });
  hub.logger('Cart', { id: 7 }).error('failed \x9b', Error('no'), new Map([[1n, undefined]]));
  const exported = `${toJsonLine(hub.history.entries()[0])}\n`;
  expect((await run('id:7', '--json', fileWith(SAMPLE + exported))).out).toBe(exported);
});

it.each(['utf8', 'utf16le'])('reads %s with a byte-order mark and CRLF', async (encoding) => {
  const bytes = Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`, encoding);
  expect((await run('CAFÉ', fileWith(bytes))).out).toBe(CLOSED);
});

it('reports the first ten unreadable lines and their total, goes on, and has status 2', async () => {
  setStdin(line('first'), '{"cut\n'.repeat(50), SAMPLE);
  const { status, out, err } = await run('opened');
  const messages = err.trimEnd().split('\n');
  expect([status, out, messages.length]).toEqual([2, OPENED, 11]);
  expect(messages[0]).toBe('trueline: (standard input):2: this line cannot be read because it is not complete JSON.');
  expect(messages[10]).toContain('in total, 50 lines cannot be read');
});

it('says once what a file of another kind is', async () => {
  setStdin('main.js:12 opened\nNavigated to http://localhost/\n(anonymous) @ main.js:12\n');
  const { status, err } = await run('');
  expect(status).toBe(2);
  expect(err.trimEnd().split('\n')).toEqual([
    expect.stringMatching(
      /^trueline: \(standard input\): the file looks like text saved from a browser's console; use/,
    ),
    expect.stringContaining('in total, 3 lines'),
  ]);
});

it('finds a 64-bit id, and not its neighbour', async () => {
  const pinoLine = (id) => `{"level":30,"time":1800000000000,"pid":1,"hostname":"a","id":${id},"msg":"paid"}\n`;
  const file = fileWith(pinoLine(1234567890123456789n) + pinoLine(1234567890123456800n));
  expect((await run('1234567890123456789 OR id:1234567890123456789', file)).out).toMatch(
    /^.* id=1234567890123456789n\n$/,
  );
});

describe('with --maps', () => {
  it('matches and prints the original positions', async () => {
    setStdin(COMPILED_LINE);
    const { out, err } = await run('file:pay.js', '--maps', folderWith(BUILD));
    expect(out).toMatch(/\(pay\.js:4\)\n {2}\| chargeCard@pay\.js:4:9\n$/);
    expect(err).toBe('');
  });

  it('maps nothing in a script when a later position in the file does not fit it', async () => {
    const file = fileWith(COMPILED_LINE + MISFIT_LINE + COMPILED_LINE);
    const { out, err } = await run('', file, '--maps', folderWith(BUILD));
    expect(out.match(/\(~https/g)).toHaveLength(3);
    expect(err).toContain('do not match');
  });
});
