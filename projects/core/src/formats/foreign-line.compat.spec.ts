import { Writable } from 'node:stream';
import { ecsFormat as ecsForPino } from '@elastic/ecs-pino-format';
import { ecsFormat as ecsForWinston } from '@elastic/ecs-winston-format';
import bunyan from 'bunyan';
import { createConsola } from 'consola/core';
import fc from 'fast-check';
import log4js from 'log4js';
import pino from 'pino';
import { createLogger, format, transports } from 'winston';
import { formatMessage, fromJsonLine } from '../index';
import { check } from '../spec-support';

const summaryOf = (line: string) => {
  const entry = fromJsonLine(line);
  return `${entry.level} ${entry.context} ${formatMessage(entry)}`;
};

it("reads consola's own levels, tag and arguments", () => {
  const lines: string[] = [];
  const reporters = [{ log: (record) => lines.push(JSON.stringify(record)) }];
  const log = createConsola({ level: Infinity, reporters }).withTag('api');
  for (const type of ['fatal', 'error', 'warn', 'log', 'success', 'debug', 'verbose']) log[type]('paid', { id: 1 });
  const levels = ['fatal', 'error', 'warn', 'info', 'info', 'debug', 'trace'];
  expect(lines.map(summaryOf)).toEqual(levels.map((level) => `${level} api paid { id: 1 }`));
});

it("reads log4js's events", () => {
  const lines: string[] = [];
  const type = { configure: () => (event) => lines.push(JSON.stringify(event)) };
  log4js.configure({
    appenders: { all: { type } },
    categories: { default: { appenders: ['all'], level: 'all' } },
    disableClustering: true,
  });
  log4js.getLogger('api').warn('paid %d', 2, { id: 1 });
  expect(lines.map(summaryOf)).toEqual(['warn api paid 2 { id: 1 }']);
});

/** Returns the line that `write` sends to its stream. */
function lineOf(write) {
  let line;
  write(
    new Writable({
      write(chunk, _encoding, done) {
        line = `${chunk}`;
        done();
      },
    }),
  );
  return line;
}

const labels = { level: (label) => ({ level: label }) };

const upperCase = format((info) => ({ ...info, level: info.level.toUpperCase() }));

const viaPino = (options) => (fields) => lineOf((stream) => pino(options, stream).warn(fields, 'sent'));

function winstonOn(stream, formats, options) {
  return createLogger({
    format: format.combine(...formats),
    transports: new transports.Stream({ stream }),
    ...options,
  });
}

const viaWinston =
  (...formats) =>
  (fields) =>
    lineOf((stream) => winstonOn(stream, formats).warn('sent', { ...fields }));

/** An app's fields, with keys that some logger uses for itself. */
const FIELDS = {
  time: 1_700_000_000_000,
  timestamp: '2020-01-01T00:00:00Z',
  date: '2021-01-01T00:00:00Z',
  level: 85,
  severity: 'critical',
  msg: 'hello',
  message: 'hi',
  event: 'signup',
  args: ['-v'],
  v: 2,
  method: 'log',
  site: { file: 'a', line: 1, column: 1 },
  category: 'shoes',
  properties: { size: 9 },
  404: 3,
};

const WINSTON_KEYS = ['level', 'message', 'timestamp'];

// The last column has the keys that the logger itself merges with its own, so that no reader can tell them apart.
it.each([
  ['pino', viaPino({}), []],
  ['pino with labels and messageKey', viaPino({ messageKey: 'message', formatters: labels }), []],
  ['the same with no base', viaPino({ messageKey: 'message', formatters: labels, base: null }), []],
  ['pino with ISO times', viaPino({ timestamp: pino.stdTimeFunctions.isoTime }), []],
  ['pino as ECS', viaPino(ecsForPino()), []],
  ['pino as nested ECS', viaPino({ ...ecsForPino(), formatters: { level: (level) => ({ log: { level } }) } }), []],
  ['winston', viaWinston(format.timestamp(), format.json()), WINSTON_KEYS],
  ['winston in colour', viaWinston(format.timestamp(), format.colorize(), format.json()), WINSTON_KEYS],
  ['winston in upper case', viaWinston(format.timestamp(), upperCase(), format.json()), [...WINSTON_KEYS, 'category']],
  ['winston with metadata()', viaWinston(format.timestamp(), format.metadata(), format.json()), WINSTON_KEYS],
  ['winston with logstash()', viaWinston(format.timestamp(), format.logstash()), WINSTON_KEYS],
  ['winston as ECS', viaWinston(ecsForWinston()), WINSTON_KEYS],
  [
    'bunyan',
    (fields) => lineOf((stream) => bunyan.createLogger({ name: 'api', stream }).warn(fields, 'sent')),
    ['level', 'time', 'msg', 'v'],
  ],
])("reads the own keys of %s, and keeps any of the app's as fields", (_name, write, mergedKeys) => {
  const members = Object.entries(FIELDS).filter(([key]) => !mergedKeys.includes(key));
  check(
    fc.property(fc.shuffledSubarray(members), (chosen) => {
      const fields = Object.fromEntries(chosen);
      const entry = fromJsonLine(write(fields));
      expect(entry).toMatchObject({ level: 'warn', method: 'warn', args: ['sent'], fields });
      expect(entry.context).toMatch(/^(api)?$/);
      expect(Math.abs(entry.time - Date.now())).toBeLessThan(60_000);
    }),
    60,
  );
});

it('keeps 64-bit integers exact, wherever they stand', () => {
  const fields = {
    id: 1234567890123456789n,
    ids: [-9007199254740993n],
    ratio: 0.1 + 0.2,
    text: ':12345678901234567890',
  };
  expect(fromJsonLine(viaPino({})(fields)).fields).toMatchObject(fields);
  expect(fromJsonLine(viaPino({})({ ...fields, level: 1 })).fields).toMatchObject(fields);
  expect(fromJsonLine(viaWinston(ecsForWinston())(fields)).fields).toMatchObject(fields);
});

it("takes pino's name as the context, and not the app's", () => {
  const contextOf = (options, fields) => fromJsonLine(viaPino(options)(fields)).context;
  expect(contextOf({ name: 'api' }, { name: 'Bo', context: 'sale' })).toBe('api');
  expect(contextOf({}, { id: 1, name: 'Bo' })).toBe('');
  expect(contextOf({ name: 'api', base: { env: 'test' } }, {})).toBe('api');
  expect(contextOf(ecsForPino(), { name: 'Bo' })).toBe('');
  expect(contextOf({}, { context: 'CartService' })).toBe('CartService');
});

it("keeps both values when a call repeats a key of pino's child", () => {
  const line = lineOf((stream) => pino({ base: null }, stream).child({ id: 'request' }).info({ id: 'order' }, 'sent'));
  expect(fromJsonLine(line).fields).toEqual({ id: 'order', 'id (2)': 'request' });
});

it.each([
  [{}, 'audit', 'info', 35],
  [{}, 'wire', 'trace', 1],
  [{ formatters: labels }, 'audit', 'info', 'audit'],
])("reads pino's custom level, and keeps it as a field (%#)", (options, method, level, field) => {
  const all = { customLevels: { audit: 35, wire: 1 }, level: 'wire', ...options };
  const line = lineOf((stream) => pino(all, stream)[method]('sent'));
  expect(fromJsonLine(line)).toMatchObject({ level, args: ['sent'], fields: { level: field } });
});

it("reads winston's custom level and its label", () => {
  const formats = [format.timestamp(), format.label({ label: 'api' }), format.json()];
  const line = lineOf((stream) => winstonOn(stream, formats, { levels: { audit: 0 }, level: 'audit' }).audit('sent'));
  expect(fromJsonLine(line)).toMatchObject({ level: 'info', context: 'api', fields: { level: 'audit' } });
});

it("asks for winston's timestamp, and does not take the app's time for a bad one", () => {
  expect(() => fromJsonLine(viaWinston(format.logstash())({}))).toThrow('format.timestamp()');
  const write = viaWinston(format.timestamp({ format: 'HH:mm' }), format.json());
  expect(() => fromJsonLine(write({ time: FIELDS.time }))).toThrow('its "timestamp" is not a date');
});

it('reads a line of pino that has no message and no base', () => {
  const fields = { args: ['-v'], v: 2 };
  const line = lineOf((stream) => pino({ base: null, formatters: labels }, stream).info(fields));
  expect(fromJsonLine(line)).toMatchObject({ args: [], fields });
});

it.each([
  ['json', format.json()],
  ['logstash', format.logstash()],
])("keeps an app's ECS keys as fields in winston's %s()", (_name, last) => {
  const fields = { '@timestamp': '2020-01-01T00:00:00Z', log: { level: 'error' } };
  const entry = fromJsonLine(viaWinston(format.timestamp(), last)(fields));
  expect(entry).toMatchObject({ level: 'warn', fields });
  expect(Math.abs(entry.time - Date.now())).toBeLessThan(60_000);
});
