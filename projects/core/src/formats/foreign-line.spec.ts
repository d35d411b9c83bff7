import { fromJsonLine } from '../index';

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
])('reads the time %j', (ts) => expect(read({ ts }).time).toBe(MOMENT));

it.each(['01/02/2026 03:04', 'item 1', null, 1e30])('does not guess at the time %j', (ts) => {
  expect(() => read({ ts })).toThrow('its "ts" is not a date');
});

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
