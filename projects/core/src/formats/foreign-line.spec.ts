import fc from 'fast-check';
import { fromJsonLine, toJsonLine } from '../index';
import { check } from '../spec-support';

const read = (data) => fromJsonLine(JSON.stringify({ ts: 0, level: 'info', msg: 'm', ...data }));
const MOMENT = Date.UTC(2026, 0, 2, 3, 4, 5, 250);

it.each([
  MOMENT,
  MOMENT / 1000,
  MOMENT * 1000,
  `${MOMENT}000000`,
  '2026-01-02T03:04:05.250123Z',
  '2026-01-02 04:04:05,25 +0100',
  '2026/01/02 03:04:05.250 UTC',
  '02/Jan/2026:04:04:05.250 +0100',
  { seconds: Math.floor(MOMENT / 1000), nanos: 250_000_000 },
  { seconds: `${Math.floor(MOMENT / 1000)}`, nanos: 250_999_000 },
])('reads the time %j', (ts) => expect(read({ ts }).time).toBe(MOMENT));

it.each([
  ['2026-12-24 22:23:06:737', '22:23:06.737'],
  ['2026-12-24 22:23:06:236', '22:23:06'],
  ['2026-12-24 22:23:16:2316', '22:23:16'],
  ['2026-12-24 22:23:06.236', '22:23:06.236'],
  ['2026-12-24 10:23:06.737 PM', '22:23:06.737'],
  ['2026-12-24 12:23:06 am', '00:23:06'],
  ['2026-12-24 12:23 PM', '12:23'],
  ['Dec-24-2026 22:23:06', '22:23:06'],
  ['24-DEC-2026 22:23:06', '22:23:06'],
  ['2026-Dec-24 22:23:06', '22:23:06'],
  ['December 24, 2026, 9:23:06 PM', '21:23:06'],
  ['Thu Dec 24 2026 22:23:06', '22:23:06'],
])('reads %j as the local time %s', (ts, clock) => expect(read({ ts }).time).toBe(Date.parse(`2026-12-24T${clock}`)));

it.each(['01/02/2026 03:04', 'item 1', 'Foo-24-2026 22:23:06', { seconds: null }, null, 1e30])(
  'does not guess at the time %j',
  (ts) => {
    expect(() => read({ ts })).toThrow('its "ts" is not a date');
  },
);

it.each([
  [10, 'trace'],
  [35, 'info'],
  ['50', 'error'],
  [90, 'fatal'],
  [3, 'error'],
  ['CRITICAL', 'fatal'],
  ['Information', 'info'],
  ['\x1b[33mwarn\x1b[39m', 'warn'],
])('reads the level %j as %s', (level, expected) => expect(read({ level }).level).toBe(expected));

it('keeps every other key as a field, even one that our own lines use', () => {
  const others = { id: 7, args: ['-v'], method: 'GET', site: 'eu', v: 3, context: { user: 1 }, message: 'second' };
  expect(read(others)).toMatchObject({ args: ['m'], method: 'info', context: '', fields: others });
  const line = '{"time":0,"level":"info","message":"m","status":500,"method":"GET","fields":{"a":1}}';
  expect(fromJsonLine(line).fields).toEqual({ status: 500, method: 'GET', a: 1 });
});

it('prefers a timestamp to a duration that is called time', () => {
  const line = JSON.stringify({ level: 'info', message: 'm', time: 42, timestamp: new Date(MOMENT) });
  expect(fromJsonLine(line)).toMatchObject({ time: MOMENT, fields: { time: 42 } });
});

it("reads roarr's level and fields from its context, and ECS's logger and stack", () => {
  const roarr = { context: { namespace: 'api', logLevel: 40, id: 1 }, message: 'slow', sequence: '2', time: MOMENT };
  expect(fromJsonLine(JSON.stringify(roarr))).toMatchObject({ level: 'warn', context: 'api', fields: { id: 1 } });
  const { context, fields } = read({
    'log.logger': 'api',
    error: { type: 'Down', message: 'db', stack_trace: 'at a' },
  });
  expect([context, fields['error']]).toEqual([
    'api',
    { $type: 'Error', type: 'Down', name: 'Down', message: 'db', stack: 'at a' },
  ]);
});

it.each([
  { type: 'email', args: ['bo'], date: '2026-01-02' },
  { sequence: 3, context: { logLevel: 20 } },
])("does not mistake an app's fields for another logger's format: %j", (fields) => {
  expect(read({ ts: undefined, time: MOMENT, level: 50, ...fields })).toMatchObject({
    level: 'error',
    args: ['m'],
    fields,
  });
});

it('reads nested ECS, and keeps the rest of its `log`', () => {
  const log = { level: 'WARN', logger: 'api', origin: { function: 'pay' } };
  const line = { '@timestamp': new Date(MOMENT), log, message: 'slow', 'error.stack_trace': 'at a' };
  const entry = fromJsonLine(JSON.stringify(line));
  expect(entry).toMatchObject({ time: MOMENT, level: 'warn', context: 'api', args: ['slow'], stack: 'at a' });
  expect(entry.fields).toEqual({ 'log.origin': { function: 'pay' } });
});

it("takes the first of an unknown logger's repeated keys, whatever the values around them hold", () =>
  check(
    fc.property(fc.string(), fc.jsonValue(), (suffix, generated) => {
      const member = `${JSON.stringify(`k${suffix}`)} : ${JSON.stringify([generated, '\\",}'])}`;
      const entry = fromJsonLine(`{ "ts":${MOMENT}, "level":"warn", "msg":"m", ${member} ,"m\\u0073g":2,"level":85 }`);
      expect(entry).toMatchObject({ level: 'warn', args: ['m'], fields: { msg: 2, level: 85 } });
      expect(Object.keys(entry.fields)).toEqual([`k${suffix}`, 'msg', 'level']);
    }),
  ));

it('keeps the message of a line whose `args` say something else', () => {
  const line = { time: MOMENT, level: 'info', message: 'ran', args: ['-v'], v: '1.2' };
  expect(fromJsonLine(JSON.stringify({ ...line, v: undefined }))).toMatchObject({
    args: ['ran'],
    fields: { args: ['-v'] },
  });
  expect(fromJsonLine(JSON.stringify({ ...line, args: undefined })).fields).toEqual({ v: '1.2' });
});

it('reads our own line with its keys in any order, and its long numbers as numbers', () => {
  const entry = { id: 1, time: MOMENT, level: 'warn', method: 'warn', context: '', args: [1e20], fields: {} };
  const { level, time, ...rest } = JSON.parse(toJsonLine(entry));
  expect(fromJsonLine(JSON.stringify({ level, time, ...rest, pid: 1 }))).toEqual({ ...entry, fields: { pid: 1 } });
  expect(() => fromJsonLine(JSON.stringify({ level, time, ...rest, v: 2 }))).toThrow('newer Trueline');
});

it('keeps an exact id beside a text of several megabytes', () => {
  const line = `{"level":30,"time":${MOMENT},"id":1234567890123456789,"msg":"${'x'.repeat(7_000_000)}"}`;
  expect(fromJsonLine(line).fields).toEqual({ id: 1234567890123456789n });
});

it("reads LogTape's own keys when the app's are flattened beside them", () => {
  const fields = { time: 1_700_000_000_000, msg: 'hello', category: 'shoes' };
  const line = { '@timestamp': new Date(MOMENT), level: 'WARN', message: 'slow', logger: 'api', ...fields };
  expect(fromJsonLine(JSON.stringify(line))).toMatchObject({ time: MOMENT, context: 'api', args: ['slow'], fields });
});

it("prefers the time at the start of an unknown logger's line, and takes only text as its context", () => {
  const fields = { time: 1_700_000_000_000, context: [{ id: 1 }] };
  expect(read({ ts: MOMENT / 1000, ...fields })).toMatchObject({ time: MOMENT, context: '', fields });
});

it.each([
  [{ level: 'warn', message: 'sms' }, { msg: 'hello' }],
  [{ level: 40, msg: 'sms' }, { message: 'hello' }],
  [{ level: 'warn', message: 'sms' }, { v: 2 }],
  [
    { level: 'warn', message: 'sms' },
    { v: 1, args: ['-v'] },
  ],
])("reads pino's line after its keys were sorted: %j with %j", (own, fields) => {
  const line = { ...own, ...fields, time: MOMENT, pid: 1, hostname: 'h' };
  const entry = fromJsonLine(JSON.stringify(Object.fromEntries(Object.entries(line).sort())));
  expect(entry).toMatchObject({ time: MOMENT, level: 'warn', args: ['sms'], fields });
});
