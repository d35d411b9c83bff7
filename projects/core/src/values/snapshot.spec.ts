import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { formatMessage, fromJsonLine, toJsonLine, toTextLine } from '../index';
import { check, fail, setUp } from '../spec-support';

class User {
  name = 'Bo';
}
class Node {
  value = 1;
}
class PaymentError extends Error {
  code = 402;
}
const cycle = { id: 1 };
cycle.self = cycle;
const shared = { a: 1 };
const revoked = Proxy.revocable(() => {}, {});
revoked.revoke();
const hostile = new Proxy({}, new Proxy({}, { get: () => fail }));
const endless = new Proxy({}, { getPrototypeOf: () => endless });

it.each([
  ['a cycle', cycle, '{ id: 1, self: [Circular] }'],
  ['a shared reference', [shared, shared], '[{ a: 1 }, { a: 1 }]'],
  ['odd primitives', [10n, undefined, null, NaN, -0, -Infinity], '[10n, undefined, null, NaN, -0, -Infinity]'],
  ['a symbol', Symbol('id'), 'Symbol(id)'],
  ['a date', new Date(0), '1970-01-01T00:00:00.000Z'],
  ['an invalid date', new Date(NaN), 'Invalid Date'],
  ['a pattern', /a+/gi, '/a+/gi'],
  ['a URL', new URL('https://shop.test/a?b=1'), 'https://shop.test/a?b=1'],
  ['a map', new Map([[{ k: 1 }, new Set([1, 'a'])]]), "Map { { k: 1 } => Set [1, 'a'] }"],
  ['headers', new Headers({ a: '1' }), "Headers { 'a' => '1' }"],
  ['a typed array', new Uint8Array([1, 2]), 'Uint8Array [1, 2]'],
  ['a boxed value', [Object(1), Object('a')], '[Number(1), String(a)]'],
  ['an instance', new User(), "User { name: 'Bo' }"],
  ["a class with a built-in's name", new Node(), 'Node { value: 1 }'],
  ['a function', function pay() {}, 'ƒ pay()'],
  ['a promise', Promise.resolve(), 'Promise { [Unreadable] }'],
  ['a sparse array', Array(2), '[undefined, undefined]'],
  ['no prototype', Object.assign(Object.create(null), { a: 1 }), '{ a: 1 }'],
  ['an error with fields', new PaymentError('declined'), 'PaymentError: declined { code: 402 }'],
  ['a cause', Error('a', { cause: TypeError('b') }), 'Error: a { cause: TypeError: b }'],
  ['an aggregate', AggregateError([Error('x')], 'all'), 'AggregateError: all { errors: [Error: x] }'],
  ['a DOMException', new DOMException('stop', 'AbortError'), 'AbortError: stop'],
  [
    'another realm',
    runInNewContext('({ a: [new Date(0), new Map([[1, 2]]), RangeError("r")] })'),
    '{ a: [1970-01-01T00:00:00.000Z, Map { 1 => 2 }, RangeError: r] }',
  ],
  [
    'hostile objects',
    { a: hostile, b: revoked.proxy, c: Object.create(Map.prototype), d: 1 },
    '{ a: [Unreadable], b: [Unreadable], c: [Unreadable], d: 1 }',
  ],
  ['an endless prototype chain', endless, '{}'],
  ['a key named __proto__', JSON.parse('{"__proto__":{"a":1},"b":2}'), '{ __proto__: { a: 1 }, b: 2 }'],
  ['keys like our own', { $type: 'Date', $value: 1, $$type: 2 }, "{ $type: 'Date', $value: 1, $$type: 2 }"],
])('%s reads well, and survives JSON', (_, value, expected) => {
  const { text, last } = setUp();
  expect(text(value)).toBe(expected);
  expect(fromJsonLine(toJsonLine(last()))).toEqual(last());
});

it('copies at call time, and leaves the original alone', () => {
  const { copy } = setUp();
  const order = { items: [{ sku: 'tea' }], password: 'x' };
  const copied = copy(order);
  order.items[0].sku = 'coffee';
  expect([copied, order.password]).toEqual([{ items: [{ sku: 'tea' }], password: '[Redacted]' }, 'x']);
});

it("keeps an error's stack", () => {
  const error = Error('a');
  expect(setUp().copy(error)).toEqual({ $type: 'Error', name: 'Error', message: 'a', stack: error.stack });
});

describe("a user's code", () => {
  const ran = jest.fn(() => 'ran');
  const withGetters = (object, ...keys) =>
    keys.reduce((all, key) => Object.defineProperty(all, key, { get: ran, enumerable: true }), object);
  beforeEach(() => ran.mockClear());

  it('does not run', () => {
    const { text } = setUp();
    class Overrides extends Map {}
    Object.assign(Overrides.prototype, { entries: ran, toJSON: ran, toString: ran, [Symbol.iterator]: ran });
    withGetters(Overrides.prototype, 'size', 'constructor');
    class Tagged {}
    withGetters(Tagged.prototype, Symbol.toStringTag);
    const values = [
      withGetters({}, 'a'),
      withGetters([], 0),
      withGetters(Error('m'), 'cause'),
      new Overrides([[1, 2]]),
      new Tagged(),
    ];
    expect(text(values)).toBe('[{ a: [Getter] }, [[Getter]], Error: m { cause: [Getter] }, Map { 1 => 2 }, Tagged {}]');
    expect(ran).not.toHaveBeenCalled();
  });

  it('runs when options ask for it, and a failure costs one property', () => {
    const { copy } = setUp({ getters: true, toJSON: true });
    const value = Object.defineProperty(withGetters({ b: { toJSON: () => ({ c: 1 }) } }, 'a'), 'bad', {
      get: fail,
      enumerable: true,
    });
    expect(copy(value)).toEqual({ a: 'ran', b: { c: 1 }, bad: '[Unreadable]' });
  });

  it('can choose what an instance shows, through a serializer', () => {
    const { hub, text } = setUp();
    const undo = hub.addSerializer((value) =>
      value instanceof User ? { initial: value.name[0], token: 1 } : undefined,
    );
    hub.addSerializer((value) => (typeof value === 'function' ? { $type: 'Signal', value: 1 } : undefined));
    expect(text([new User(), fail])).toBe("[User { initial: 'B', token: [Redacted] }, Signal { value: 1 }]");
    undo();
    expect(text(new User())).toBe("User { name: 'Bo' }");
  });
});

describe('limits', () => {
  it.each([
    [{ a: { b: { c: 1 } } }, '{ a: { b: [Too deep] } }'],
    [[1, 2, 3, 4], '[1, 2, … 2 more]'],
    [{ a: 1, b: 2, c: 3 }, '{ a: 1, b: 2, … 1 more }'],
    [new Set([1, 2, 3]), 'Set [1, 2, … 1 more]'],
    [new Map([1, 2, 3].map((n) => [n, n])), 'Map { 1 => 1, 2 => 2, … 1 more }'],
    ['abcdefgh', "'abcde… 3 more'"],
  ])('cut %j visibly', (value, expected) => {
    expect(setUp({ limits: { depth: 2, items: 2, string: 5 } }).text(value)).toBe(expected);
  });

  it('bound a huge array and a huge string', () => {
    const { copy } = setUp();
    expect(copy(Array(10_000_000)).slice(99)).toEqual([undefined, '… 9999900 more']);
    expect(copy('x'.repeat(20_000_000))).toBe(`${'x'.repeat(10_000)}… 19990000 more`);
  });

  it('bound the work on an endless graph, and keep the argument after it', () => {
    let reads = 0;
    const keys = [...'abcdefghijklmnopqrstuvwxyz'];
    const graph = () =>
      new Proxy(
        {},
        {
          ownKeys: () => keys,
          getOwnPropertyDescriptor: () => (reads++, { value: graph(), enumerable: true, configurable: true }),
        },
      );
    const { log, last } = setUp();
    log.error(graph(), Error('kept'));
    expect(reads).toBeLessThan(5000);
    expect(formatMessage(last())).toMatch(/… \d+ more[ }]+ Error: kept$/);
  });

  it('bound keys that all come from memory', () => {
    const { log, last } = setUp();
    const row = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`token${at}_token`, 1]));
    log.info(Array(100).fill(Array(100).fill(row)));
    expect(toJsonLine(last()).length).toBeLessThan(300_000);
  });
});

const anything = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  key: fc.oneof(fc.string(), fc.constantFrom('$type', '$value', '__proto__', 'toJSON', 'constructor', '…')),
  stringUnit: 'binary',
});

it('records any arguments as plain data that survives JSON and prints safely', () => {
  const { log, last, errors } = setUp();
  check(
    fc.property(fc.constantFrom('', '%s %d %o %c %f'), fc.array(anything, { maxLength: 4 }), (format, args) => {
      log.warn(format, ...args);
      expect(errors).toEqual([]);
      expect(last().args).toHaveLength(args.length + 1);
      expect(fromJsonLine(toJsonLine(last()))).toEqual(last());
      expect(toTextLine(last()).replaceAll('\n  | ', '') + toJsonLine(last())).not.toMatch(/[^\P{Cc}\t]/u);
    }),
  );
});

it('shows the properties of an instance whose toJSON is async, and handles its rejection', async () => {
  const answer = Promise.reject(Error('late'));
  const handle = jest.spyOn(answer, 'catch');
  class Order {
    id = 1;
    toJSON() {
      return answer;
    }
  }
  expect([setUp().text(new Order()), handle.mock.calls.length]).toEqual(['Order { id: 1 }', 1]);
});

it("shows a buffer's size", () => expect(setUp().text(new ArrayBuffer(8))).toMatch(/^ArrayBuffer { byteLength: 8\b/));

it('closes the iterator of a collection that is cut', () => {
  let readers = 0;
  class Rows {
    size = 200;
    forEach() {}
    *[Symbol.iterator]() {
      readers++;
      try {
        yield* Array(this.size).keys();
      } finally {
        readers--;
      }
    }
  }
  expect([setUp().copy(new Rows()).$value.length, readers]).toEqual([101, 0]);
});

it('keeps the other fields beside a Map that is given as fields', () => {
  const { log, last } = setUp();
  log
    .with({ id: 1 })
    .with(new Map([['a', 1]]))
    .info('x');
  expect(last().fields).toEqual({ id: 1, Map: { $type: 'Map', $value: [['a', 1]] } });
});

it('looks at no key of a promise, as Next.js would take that for a use of its params', () => {
  const seen: unknown[] = [];
  const spy = (trap) => (target, key, receiver) => (seen.push(key ?? trap), Reflect[trap](target, key, receiver));
  const traps = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor'].map((trap) => [trap, spy(trap)]);
  const params = new Proxy(Promise.resolve({}), Object.fromEntries(traps));
  class Page {
    params = params;
    toString = () => 'page';
  }
  const { log, messages } = setUp();
  log.with({ params }).error('props', { params }, params, new Page(), [params], Error('e', { cause: params }));
  log.info('%s', params, { token: params, auth: params });
  expect(messages()[0]).toContain('props { params: Promise { [Unreadable] } }');
  expect(seen.filter((key) => typeof key === 'string')).toEqual([]);
});
