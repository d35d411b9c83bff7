import { test } from 'node:test';
import type { HubOptions, Limits, RedactOptions, Serializer } from 'trueline';
import { contains, has, lacks, same } from './support/expect';
import { last, quietHub, record } from './support/history';

const copyOf = (value: unknown, options: HubOptions = {}): unknown => record(options, value).args[0];

class Money {
  constructor(readonly cents: number) {}

  toJSON(): string {
    return `${this.cents} cents as JSON`;
  }
}

test('built-in values become plain data', () => {
  const cycle: Record<string, unknown> = {};
  cycle['self'] = cycle;
  same(copyOf(cycle), { self: '[Circular]' });
  has(copyOf(new Set([1, 2])), { $type: 'Set', $value: [1, 2] });
  has(copyOf(new Map([['a', 1]])), { $type: 'Map', $value: [['a', 1]] });
  has(copyOf(new Date(0)), { $type: 'Date', $value: '1970-01-01T00:00:00.000Z' });
  const error = Object.assign(TypeError('declined', { cause: 'no funds' }), { code: 7 });
  has(copyOf(error), { $type: 'Error', name: 'TypeError', message: 'declined', cause: 'no funds', code: 7 });
});

test('the usual secrets are hidden, unless redact is false', () => {
  const login = { name: 'Bo', password: 'hunter2', url: 'https://shop.test/?access_token=abc123' };
  has(copyOf(login), { name: 'Bo', password: '[Redacted]' });
  lacks(copyOf(login), 'abc123');
  same(record({ fields: { apiKey: 'abc123' } }, 'text').fields, { apiKey: '[Redacted]' });
  same(copyOf(login, { redact: false }), login);
});

// Harmless names, which no later default will hide by itself.
test('redact hides more by key, path and pattern', () => {
  const order = { teaBlend: 'assam', 'x-shelf': 'top', cups: [{ color: 'teal' }], color: 'plum', note: 'pot 42 lid' };
  const hide = (redact: RedactOptions): unknown => copyOf(order, { redact });
  same(hide({}), order);
  same(hide({ keys: ['tea_blend', /^x-/] }), { ...order, teaBlend: '[Redacted]', 'x-shelf': '[Redacted]' });
  same(hide({ paths: ['cups.*.color'] }), { ...order, cups: [{ color: '[Redacted]' }] });
  same(hide({ patterns: [/\d+/, 'lid'] }), { ...order, note: 'pot [Redacted] [Redacted]' });
});

test('each limit cuts what would be kept without it', () => {
  const cases: [Limits, unknown][] = [
    [{ depth: 2 }, { a: { b: { c: { d: 'END' } } } }],
    [{ items: 2 }, ['START', 'b', 'c', 'END']],
    [{ string: 10 }, `START ${'-'.repeat(50)} END`],
    [{ total: 1000 }, [...Array(50).fill('-'.repeat(100)), 'END']],
  ];
  for (const [limits, value] of cases) {
    contains(copyOf(value), 'END');
    lacks(copyOf(value, { limits }), 'END');
  }
});

test('getters and toJSON run when asked, and not when refused', () => {
  const cart = {
    get total() {
      return 'from the getter';
    },
  };
  lacks(copyOf(cart), 'from the getter');
  same(copyOf(cart, { getters: true }), { total: 'from the getter' });
  contains(copyOf(new Money(250), { toJSON: true }), '250 cents as JSON');
  has(copyOf(new Money(250), { toJSON: false }), { $type: 'Money', cents: 250 });
});

test('serializers choose what an instance shows', () => {
  const inEuros: Serializer = (value) => (value instanceof Money ? `€${value.cents / 100}` : undefined);
  same(copyOf(new Money(250), { serializers: [inEuros] }), '€2.5');

  const hub = quietHub();
  const remove = hub.addSerializer(inEuros);
  hub.logger().info(new Money(100));
  same(last(hub).args, ['€1']);
  remove();
  hub.logger().info(new Money(100));
  lacks(last(hub).args, '€');
});
