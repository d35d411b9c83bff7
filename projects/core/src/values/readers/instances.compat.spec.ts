import Decimal from 'decimal.js';
import { Heap } from 'heap-js';
import { enablePatches, produceWithPatches } from 'immer';
import * as Immutable from 'immutable';
import { autorun, makeAutoObservable, observable, runInAction, untracked } from 'mobx';
import moment from 'moment';
import { compileQuery, formatMessage } from '../../index';
import { fail, setUp } from '../../spec-support';

describe("an instance's toJSON or toString", () => {
  class Login {
    user = 'bo';
    options = { servers: [{ db: { password: 'hunter2' } }] };
    toString() {
      return `${this.user}:${this.options.servers[0].db.password}`;
    }
  }
  class Renamed {
    token = 'hunter2';
    toJSON() {
      return { t: this.token, apiKey: 1 };
    }
  }
  class Sealed {
    #password = 'hunter2';
    toString() {
      return this.#password;
    }
  }
  class Failed {
    error = Error('e');
    toString() {
      return 'it failed';
    }
  }
  class Broken {
    id = 7;
    toJSON = fail;
  }
  const hidden = new WeakMap();
  class Closed {
    get id() {
      return hidden.get(this);
    }
  }

  it.each([
    [new Decimal('19.99'), '19.99'],
    [new Login(), 'bo:[Redacted]'],
    [new Renamed(), 'Renamed { t: [Redacted], apiKey: [Redacted] }'],
    [new Sealed(), 'Sealed { [Private fields] }'],
    [new Failed(), 'Failed { error: Error: e }'],
    [new Broken(), 'Broken { id: 7, toJSON: ƒ fail() }'],
    [new Closed(), 'Closed { [No public fields] }'],
    [{ toJSON: fail }, '{ toJSON: ƒ fail() }'],
  ])('is shown where it is safe (%#)', (value, expected) => {
    const { text, errors } = setUp();
    expect([text(value), errors]).toEqual([expected, []]);
  });

  it('keeps the public fields if the text is only a label, for the overlay and for queries', () => {
    class User {
      name = 'Bo';
      role = 'admin';
      toString() {
        return this.name;
      }
    }
    const { copy, last } = setUp();
    expect(copy(new User())).toEqual({ $type: 'User', $value: 'Bo', name: 'Bo', role: 'admin' });
    expect([formatMessage(last()), compileQuery('role:admin')(last())]).toEqual(['Bo', true]);
  });

  it('is not called on an object that is too large to search for secrets', () => {
    const toString = jest.fn(() => 'all the rows');
    class Insert {
      rows = Array(20_000).fill({ id: 1 });
    }
    Insert.prototype.toString = toString;
    expect(setUp().text(new Insert())).toMatch(/^Insert { rows: /);
    expect(toString).not.toHaveBeenCalled();
  });

  it('obeys secret paths', () => {
    expect(setUp({ redact: { paths: ['login.user'] } }).text({ login: new Login() })).toBe(
      '{ login: [Redacted]:[Redacted] }',
    );
  });

  it('is not used with toJSON: false', () => {
    const { text } = setUp({ toJSON: false });
    expect(text(new Decimal('19.99'))).toContain('d: [19, 9900000]');
    expect(text(Immutable.List([1]))).toContain('_tail');
  });

  it('may log itself', () => {
    const { log, messages } = setUp();
    class Noisy {
      toJSON() {
        log.info(this);
        return 'quiet';
      }
    }
    log.info(new Noisy());
    expect(messages()).toEqual(['Noisy { [No public fields] }', 'quiet']);
  });

  it('can be compared in a query', () => {
    const { log, last } = setUp();
    log.info({ price: new Decimal('19.99') });
    expect(['price:>19', 'price:>20'].map((query) => compileQuery(query)(last()))).toEqual([true, false]);
  });

  it.each([
    ['%s %f %d', Array(3).fill(new Decimal('19.99')), '19.99 19.99 19'],
    ['%s', [moment.utc(0)], 'Thu Jan 01 1970 00:00:00 GMT+0000'],
    ['%s', [new Date(0)], String(new Date(0))],
    ['%s', [{ toString: () => 'mine' }], 'mine'],
    ['%s', [new Login()], 'bo:[Redacted]'],
    ['%s', [new URLSearchParams('a=1&token=2')], 'a=1&token=[Redacted]'],
    ['%o', [moment.utc(0)], '1970-01-01T00:00:00.000Z'],
  ])('is what the console prints for %s (%#)', (format, args, expected) => {
    const { log, last } = setUp();
    log.info(format, ...args);
    expect(formatMessage(last())).toBe(expected);
  });
});

describe('a collection', () => {
  class Playlist {
    #songs = ['a', 'b'];
    *[Symbol.iterator]() {
      yield* this.#songs;
    }
  }

  it('shows its items, within the limits', () => {
    const { text } = setUp({ limits: { items: 2 } });
    expect([text(new Playlist()), text(Immutable.Range(0, 1e9)), text(Immutable.Range(0, Infinity))]).toEqual([
      "Playlist ['a', 'b']",
      'Range [0, 1, … 999999998 more]',
      'Range [0, 1, … more]',
    ]);
  });

  it('shows its properties if they hold the items and more, and no items if it is named for a secret', () => {
    class Page {
      items = [];
      length = 0;
      error = 'timeout';
      [Symbol.iterator]() {
        return this.items.values();
      }
    }
    class Cookie extends Playlist {}
    expect([new Page(), new Cookie()].map(setUp().text)).toEqual([
      "Page { items: [], length: 0, error: 'timeout' }",
      'Cookie { [Private fields] }',
    ]);
  });

  it('is left alone if going through it would change it', () => {
    const { log } = setUp();
    const heap = Heap.heapify([3, 1, 2]);
    const source = [1, 2].values();
    class Lines {
      source = source;
      *[Symbol.iterator]() {
        yield* this.source;
      }
    }
    class Cursor {
      #at = 0;
      *[Symbol.iterator]() {
        while (this.#at < 2) yield this.#at++;
      }
    }
    class Jobs {
      size = 2;
      take = () => this.size--;
      *[Symbol.iterator]() {
        while (this.size) yield this.take();
      }
    }
    const [cursor, jobs] = [new Cursor(), new Jobs()];
    log.info(cursor, jobs);
    expect([[...cursor], jobs.size]).toEqual([[0, 1], 2]);
    const step = jest.fn(() => true);
    log.info(heap, new Lines(), Immutable.Seq(source), Immutable.Seq([1]).filter(step), source);
    expect([heap.size(), [...source], step.mock.calls]).toEqual([3, [1, 2], []]);
  });
});

describe('MobX state', () => {
  class Cart {
    items = [{ sku: 'tea' }];
    constructor() {
      makeAutoObservable(this);
    }
  }

  it.each([
    [{ getters: true, isolate: untracked }, 1],
    // Without `isolate`, the reaction depends on what the copy read.
    [{ getters: true }, 2],
  ])('is shown, and with isolate adds no dependency to a reaction (%#)', (options, runs) => {
    const { log, messages } = setUp(options);
    const cart = new Cart();
    const state = observable({ item: { id: 7 }, tags: new Map([['a', 1]]) });
    const stop = autorun(() => log.with(state.item).info(cart, state));
    runInAction(() => {
      cart.items.push({ sku: 'pot' });
      state.item.id++;
      state.tags.set('b', 2);
    });
    stop();
    expect(messages()[0]).toBe("Cart { items: [{ sku: 'tea' }] } { item: { id: 7 }, tags: Map { 'a' => 1 } }");
    expect(messages()).toHaveLength(runs);
  });
});

it("hides a short password in toJSON's result only as a whole word, and does not search for a short setting", () => {
  class Order {
    policy = { passwordMinLength: 8 };
    password = 'a';
    toJSON = () => ({ id: 'A-889', total: '18.8', login: `sam:${this.password}:x_${this.password}` });
  }
  expect(setUp().copy(new Order())).toEqual({
    $type: 'Order',
    id: 'A-889',
    total: '18.8',
    login: 'sam:[Redacted]:x[Redacted]',
  });
});

describe("a value away from its field's name", () => {
  enablePatches();

  const HOLDERS: Record<string, (name: string, value: string) => unknown> = {
    "Immer's patches": (name, value) =>
      produceWithPatches({ user: {} }, (draft) => void Object.assign(draft.user, { [name]: value }))[1],
    'a JSON Patch': (name, value) => [{ op: 'replace', path: `/user/${name}`, value }],
    "a field's first value": (name, value) => ({ name, initial: value, initialValue: value }),
    "a path in a store's auth slice": (name, value) => [
      { path: `auth.${name}`, value },
      { op: 'add', path: ['auth', name], value },
    ],
  };

  it.each(Object.keys(HOLDERS))('is hidden in %s if that field is secret', (kind) => {
    const textOf = (name: string) => JSON.stringify(setUp().copy(HOLDERS[kind](name, 'CANARY')));
    expect(textOf('password')).not.toContain('CANARY');
    expect(textOf('city')).toContain('CANARY');
  });

  it.each([{ path: 'auth.city' }, { op: 'add', path: ['auth', 'city'] }])('stays at %j', (place) => {
    expect(setUp().copy({ ...place, value: 'Oslo' }).value).toBe('Oslo');
  });

  it('is hidden if it is the code in an OpenID Connect response', () => {
    expect(setUp().copy({ code: 'SplxlOBe', session_state: null })).toEqual({
      code: '[Redacted]',
      session_state: null,
    });
  });
});

it('shows that a secret is empty', () => expect(setUp().copy({ accessToken: '' })).toEqual({ accessToken: '' }));

it.each([
  { name: 'ForgotPassword', duration: { value: 120 } },
  { message: 'Too many', path: 'api/forgot-password', data: { retryAfter: 30 } },
])('keeps %j', (value) => expect(setUp().copy(value)).toEqual(value));

it.each([
  { path: 'smtp.auth.pass', value: 'x' },
  { op: 'add', path: '/auth/pass', value: 'x' },
  new Proxy(
    { name: 'password', value: 'x' },
    { getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }) },
  ),
])('hides the value of %j', (holder) => expect(setUp().copy(holder).value).toBe('[Redacted]'));

it('keeps an error whose details are a draft that has ended', () => {
  let details: unknown;
  produceWithPatches([1], (draft) => void (details = draft));
  expect(setUp().copy(Object.assign(Error('failed'), { details }))).toMatchObject({
    message: 'failed',
    details: '[Unreadable]',
  });
});
