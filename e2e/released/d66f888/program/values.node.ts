import { test } from 'node:test';
import { formatMessage, fromJsonLine, toJsonLine } from 'trueline';
import { contains, has, lacks, same } from './support/expect';
import { record } from './support/history';

test('redact.allow exempts keys from the default rules', () => {
  const value = { inviteToken: 'a1b2c3d4', shareToken: 'e5f6a7b8', accessToken: 'c9d0e1f2' };
  lacks(record({}, value).args, ...Object.values(value));
  const { args } = record({ redact: { allow: ['inviteToken', /^share/] } }, value);
  same(args, [{ ...value, accessToken: '[Redacted]' }]);
});

test('secrets in text are hidden', () => {
  const calls = [
    ['postgres://bo:x7Kp2Qw9@db/shop'],
    ['{"password":"x7Kp2Qw9"}'],
    ['<Password>x7Kp2Qw9</Password>'],
    ['GET /cart?token=%s', 'x7Kp2Qw9'],
  ];
  for (const call of calls) {
    const { args } = record({}, ...call);
    contains(args, '[Redacted]');
    lacks(args, 'x7Kp2Qw9');
  }
});

test('an instance is recorded in the form that it gives itself', () => {
  class Price {
    toString(): string {
      return '19.99';
    }
  }
  same(formatMessage(record({}, 'total', new Price())), 'total 19.99');
});

test("a JSON line keeps an entry's callers", () => {
  const callers = [{ file: 'https://shop.test/main.js', line: 3, column: 120 }];
  same(fromJsonLine(toJsonLine({ ...record({}, 'tea'), callers })).callers, callers);
});

const TIME = '2026-01-02T03:04:05.000Z';

const OTHER_LOGGERS = {
  pino: { level: 40, time: Date.parse(TIME), pid: 1, hostname: 'shop', name: 'api', msg: 'slow', orderId: 7 },
  winston: { level: 'warn', message: 'slow', timestamp: TIME, context: 'api', orderId: 7 },
  bunyan: { name: 'api', hostname: 'shop', pid: 1, level: 40, orderId: 7, msg: 'slow', time: TIME, v: 0 },
  LogTape: { '@timestamp': TIME, level: 'WARN', message: 'slow', logger: 'api', properties: { orderId: 7 } },
  roarr: {
    context: { namespace: 'api', logLevel: 40, orderId: 7 },
    message: 'slow',
    sequence: '2',
    time: Date.parse(TIME),
  },
  ECS: { '@timestamp': TIME, 'log.level': 'warn', 'log.logger': 'api', message: 'slow', orderId: 7 },
};

for (const [logger, line] of Object.entries(OTHER_LOGGERS)) {
  test(`a line of ${logger} is read`, () => {
    const entry = fromJsonLine(JSON.stringify(line));
    has(entry, { time: Date.parse(TIME), level: 'warn', context: 'api' });
    has(entry.fields, { orderId: 7 });
    same(formatMessage(entry), 'slow');
  });
}
