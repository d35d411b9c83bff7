import { gzipSync } from 'node:zlib';
import { fromJsonLine, readJsonLines, toTextLine } from '../index';

async function readAll(content) {
  const lines = [];
  for await (const line of readJsonLines([Buffer.from(content)])) lines.push(line);
  return lines;
}

const PRINTED_AT = '2026-01-02T03:04:05.250123456Z';
const MOMENT = Date.UTC(2026, 0, 2, 3, 4, 5, 250);

const pinoLine = (msg) => JSON.stringify({ level: 40, time: MOMENT - 1, msg });
const docker = (log, stream = 'stdout') => `${JSON.stringify({ log, stream, time: PRINTED_AT })}\n`;

describe.each([
  ["Docker's json-file", (text) => docker(`${text}\n`), { stream: 'stdout' }],
  ["a pod's log", (text) => `${PRINTED_AT} stderr F ${text}\n`, { stream: 'stderr' }],
  ['docker logs -t', (text) => `${PRINTED_AT} ${text}\n`, {}],
  ['docker compose logs -t', (text) => `api-1  | ${PRINTED_AT} ${text}\n`, { container: 'api-1' }],
  ['the same in colour', (text) => `\x1b[36mapi-1  | \x1b[0m${PRINTED_AT} ${text}\n`, { container: 'api-1' }],
  ['the colours of Compose 1', (text) => `\x1b[33;1mapi_1  |\x1b[0m ${PRINTED_AT} ${text}\n`, { container: 'api_1' }],
  ['kubectl logs', (text) => `[pod/api-7d9/api] ${PRINTED_AT} ${text}\n`, { container: 'pod/api-7d9/api' }],
  ['CloudWatch', (message) => `${JSON.stringify({ timestamp: MOMENT, message, eventId: '7' })}\n`, { eventId: '7' }],
  ['Fluent Bit', (log) => `${JSON.stringify({ date: MOMENT / 1000, source: 'stdout', log })}\n`, { source: 'stdout' }],
])('%s', (_name, wrap, fields) => {
  it("gives the logger's line, and its own time only to a line with none", async () => {
    const texts = [pinoLine('slow'), '', '{"level":"error","message":"failed"}', '    at pay (a.js:1:1)', '{"a":1}'];
    const lines = await readAll(texts.map(wrap).join(''));
    expect(lines.map(({ line, entry }) => [line, entry.time, entry.level, ...entry.args, entry.fields])).toEqual([
      [1, MOMENT - 1, 'warn', 'slow', fields],
      [3, MOMENT, 'error', 'failed', fields],
      [4, MOMENT, 'info', '    at pay (a.js:1:1)', fields],
      [5, MOMENT, 'info', '{"a":1}', fields],
    ]);
    expect(fromJsonLine(wrap(texts[0]))).toEqual(lines[0].entry);
  });
});

it.each([
  ['api-1  | ', 'api-1'],
  ['\x1b[36mapi-1  | \x1b[0m', 'api-1'],
  ['[pod/api-7d9/api] ', 'pod/api-7d9/api'],
])('reads JSON after %j, and asks for --timestamps for plain text', async (prefix, container) => {
  expect(await readAll(`${prefix}${pinoLine('slow')}\n${prefix}LOG: ready`)).toMatchObject([
    { entry: { args: ['slow'], fields: { container } } },
    { problem: expect.stringContaining('--timestamps') },
  ]);
});

it("does not take a logger's `timestamp` and `message` for CloudWatch's", () => {
  const line = JSON.stringify({ timestamp: MOMENT, message: pinoLine('a'), severity: 'ERROR' });
  expect(fromJsonLine(line)).toMatchObject({ level: 'error', args: [pinoLine('a')] });
});

it.each([
  ['Docker', (text, stream, isPart) => docker(isPart ? text : `${text}\n`, stream)],
  ['a pod', (text, stream, isPart) => `${PRINTED_AT} ${stream} ${isPart ? 'P' : 'F'} ${text}\n`],
])('joins a line that %s has split, and keeps a last part that has no end', async (_name, wrap) => {
  const message = ' '.repeat(40_000);
  const [first, second, third] = pinoLine(message).match(/.{1,16384}/g);
  const lines = await readAll(
    wrap(first, 'stdout', true) +
      wrap('between', 'stderr') +
      wrap(second, 'stdout', true) +
      wrap(third, 'stdout') +
      wrap('x'.repeat(16_384), 'stdout', true),
  );
  expect(lines.map(({ line, entry }) => [line, ...entry.args])).toEqual([
    [2, 'between'],
    [1, message],
    [5, 'x'.repeat(16_384)],
  ]);
});

it("does not take an app's `log` and `stream` for Docker's", () => {
  const line = JSON.stringify({ level: 50, time: MOMENT, log: 'a', stream: 'stdout', msg: 'm' });
  expect(fromJsonLine(line)).toMatchObject({ level: 'error', args: ['m'], fields: { log: 'a' } });
});

const har = (text) => ({ log: { version: '1.2', creator: { name: 'WebInspector' }, entries: [{ time: 5, text }] } });
const ENTRY = { id: 1, time: MOMENT, level: 'info', method: 'info', context: 'Cart', args: ['a\nb'], fields: {} };

it.each([
  ['a HAR file', JSON.stringify(har(''), null, 2), 'HAR file'],
  ['a large HAR file on one line', JSON.stringify(har('x'.repeat(9_000_000))), 'HAR file'],
  ["Chrome's console", 'main.ts:12 [Cart] opened\npay @ main.ts:12\n[vite] connected.', "browser's console"],
  ['the same with times', '03:04:05.250 VM41:1 opened', "browser's console"],
  ["Firefox's console", '[Cart] opened main.js:12:9', "browser's console"],
  ['our text', toTextLine(ENTRY, { timestamp: 'iso' }), "Trueline's text output"],
  ['our text in colour', toTextLine(ENTRY, { colors: true }), "Trueline's text output"],
  ['a source map', '{"version":3,"sources":["a.ts"],"mappings":""}', 'source map'],
  ['a gzip file', gzipSync(pinoLine('a')), 'compressed'],
  ['other JSON', '{"name":"shop","version":"1.0.0"}', 'not a log entry'],
  ["pino-pretty's text", '[03:04:05.250] INFO (7): opened\n    id: 1\n'.repeat(200), 'have the logger write JSON'],
  ["winston's simple()", 'warn: slow {"timestamp":"2026-01-02"}', 'have the logger write JSON'],
  ["winston's prettyPrint()", "{ level: 'warn' }\n{\n  message: 'slow'\n}", 'have the logger write JSON'],
  ['a console with no links', '[vite] connecting...\n{a: 1}', 'use a report'],
  ['a console with a late link', '[vite] connecting...\nmain.ts:12 opened', "browser's console"],
])('says what %s is', async (_name, content, reason) => {
  const problems = new Set((await readAll(content)).map(({ problem }) => problem));
  expect([...problems]).toEqual([expect.stringContaining(reason)]);
});

it('says nothing about the whole file once it has given an entry', async () => {
  const [, second] = await readAll(`${pinoLine('a')}\nmain.js:12 opened`);
  expect(second.problem).toBe('it is plain text, not JSON');
});

it.each([
  ['an entry', pinoLine('a'), undefined],
  ['JSON with a problem of its own', '{"level":"info","message":"a"}', expect.stringContaining('format.timestamp()')],
])('says nothing about the whole file if %s follows a banner', async (_name, line, problem) => {
  const lines = await readAll(`> shop@1.0.0 start\n${line}`);
  expect(lines.map((each) => each.problem)).toEqual(['it is plain text, not JSON', problem]);
});

it('still reads an entry after a long start of text', async () => {
  const lines = await readAll(`${'building\n'.repeat(150)}${pinoLine('a')}`);
  expect(lines).toHaveLength(151);
  expect(lines.at(-1)).toMatchObject({ line: 151, entry: { args: ['a'] } });
});
