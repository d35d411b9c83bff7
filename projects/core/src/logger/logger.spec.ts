import { at, configure, createHub, createLogger, hub, lazy, mute } from '../index';
import { fail, setUp, spyOnConsole } from '../spec-support';
import { METHOD_NAMES } from '../model/methods';

const plain = { console: { colors: false } };

describe('a logger', () => {
  it('records a call as an entry', () => {
    const { hub, last } = setUp();
    jest.spyOn(Date, 'now').mockReturnValue(1234);
    hub.logger('Cart', { cartId: 7 }).log('added %s', 'tea', { count: 2 });
    expect(last()).toStrictEqual({
      id: 1,
      time: 1234,
      level: 'info',
      method: 'log',
      context: 'Cart',
      args: ['added %s', 'tea', { count: 2 }],
      fields: { cartId: 7 },
    });
  });

  it.each(METHOD_NAMES)('has a %s that works detached and returns undefined', (name) => {
    const calls = spyOnConsole();
    const { log } = setUp({ level: 'trace', ...plain });
    if (name === 'groupEnd') log.group();
    const method = log[name];
    expect(method('')).toBeUndefined();
    expect(calls.at(-1)[0]).toBe(name === 'fatal' ? 'error' : name);
  });

  it('joins contexts and merges fields, the innermost last', () => {
    let user = 'ann';
    const { hub, last } = setUp({ fields: () => ({ user, a: 0 }) });
    const log = hub.logger('Cart', { a: 1, b: 1 }).child('http', { b: 2 }).with({ c: 3 });
    user = 'bo';
    log.info();
    expect([log.context, last().fields]).toEqual(['Cart:http', { user: 'bo', a: 1, b: 2, c: 3 }]);
    expect(hub.logger().child('a').context).toBe('a');
  });

  it('refuses a context that is no string', () => {
    expect(() => createLogger({ id: 1 })).toThrow(/bad context.*Use a string/);
  });

  it('says which levels are enabled', () => {
    const { log } = setUp({ level: 'warn' });
    const enabled = ['info', 'warn', 'fatal', 'silent', 'nonsense'].map(log.isEnabled);
    expect(enabled).toEqual([false, true, true, false, false]);
  });

  it('is reached by the default hub when it was made earlier', () => {
    const log = createLogger('Early');
    const undo = configure({ level: 'error', console: false });
    log.warn('no');
    log.error('yes');
    undo();
    expect(hub.history.entries().map((entry) => entry.args)).toEqual([['yes']]);
  });

  it('shares the default hub with a duplicate copy of the package', () => {
    jest.isolateModules(() => {
      const copy = jest.requireActual('../index');
      expect(copy.createHub).not.toBe(createHub);
      expect(copy.hub).toBe(hub);
    });
  });

  it('survives a console that throws, lacks a method, or logs back', () => {
    const { log, errors, messages } = setUp({ console: {} });
    jest.spyOn(console, 'info').mockImplementation(fail);
    jest.spyOn(console, 'debug').mockImplementation(() => log.debug('again'));
    const { table } = console;
    console.table = undefined;
    log.info('a');
    log.debug('b');
    log.table('c');
    console.table = table;
    expect([messages(), errors.length]).toEqual([['a', 'b', 'again', 'c'], 1]);
  });
});

describe('a method that is off', () => {
  const callOften = (log) => [1, 2, 3, 4, 5].forEach(() => log.debug('off'));

  it('obeys a change, whenever it was taken', () => {
    const { hub, log, messages } = setUp({ level: 'info' });
    const early = log.debug;
    callOften(log);
    const late = log.debug;
    expect(late).not.toBe(early);
    hub.setLevels('debug');
    expect(log.debug).toBe(early);
    early('early');
    late('late');
    hub.setLevels('info');
    early('off');
    late('off');
    expect(messages()).toEqual(['early', 'late']);
  });

  it('still wakes after thousands of others were parked', () => {
    const { hub, log, messages } = setUp({ level: 'info' });
    callOften(log);
    for (let at = 0; at < 2500; at++) callOften(log.with({}));
    hub.setLevels('debug');
    log.debug('on');
    expect(messages()).toEqual(['on']);
  });

  it('works on a frozen logger', () => {
    const { hub, log, messages } = setUp({ level: 'info' });
    callOften(Object.freeze(log));
    hub.setLevels('debug');
    log.debug('on');
    expect(messages()).toEqual(['on']);
  });

  it('leaves a spy in place', () => {
    const { hub, log, messages } = setUp({ level: 'info' });
    const spy = jest.spyOn(log, 'debug');
    callOften(log);
    hub.setLevels('debug');
    log.debug('spied');
    expect(spy).toHaveBeenCalledTimes(6);
    spy.mockRestore();
    log.debug('restored');
    expect(messages()).toEqual(['spied', 'restored']);
  });
});

describe('markers', () => {
  it('computes a lazy argument once, and only if enabled', () => {
    const calls = spyOnConsole();
    const twice = ($delegate) => ({ info: (...args) => ($delegate.info(...args), $delegate.info(...args)) });
    const { log, messages } = setUp({ level: 'info', decorators: [twice], ...plain });
    const compute = jest.fn(() => [1]);
    log.debug(lazy(compute));
    log.assert(true, lazy(compute));
    log.info('sum', lazy(compute));
    expect(compute).toHaveBeenCalledTimes(1);
    expect(messages()).toEqual(['sum [1]', 'sum [1]']);
    expect(calls[0]).toEqual(['info', '[Cart] sum', [1]]);
  });

  it('takes the site from at(), which is not logged', () => {
    const { log, last } = setUp();
    const site = { file: 'cart.ts', line: 3, column: 5 };
    log.error('x', at(site));
    expect(last()).toMatchObject({ args: ['x'], site });
  });
});

describe('the rest of the console', () => {
  it('asserts only on a falsy condition', () => {
    const calls = spyOnConsole();
    const { log, messages, last } = setUp(plain);
    log.assert(1, 'no');
    log.assert(0, 'total %d', 3);
    log.assert();
    expect(calls).toEqual([
      ['assert', false, '[Cart] total 3'],
      ['assert', false, '[Cart]'],
    ]);
    expect([messages(), last().level]).toEqual([['Assertion failed: total 3', 'Assertion failed'], 'error']);
  });

  it('keeps the counters of two contexts apart', () => {
    const calls = spyOnConsole();
    const { hub, log, messages } = setUp(plain);
    log.count('a');
    log.count('a');
    hub.logger('Auth').count('a');
    log.countReset('a');
    log.count('a');
    log.count();
    expect(messages()).toEqual(['a: 1', 'a: 2', 'a: 1', 'a: 1', 'default: 1']);
    expect(calls.slice(1, 4)).toEqual([
      ['count', '[Cart] a'],
      ['count', '[Auth] a'],
      ['countReset', '[Cart] a'],
    ]);
  });

  it('keeps the timers of two contexts apart', () => {
    const { hub, log, messages } = setUp();
    const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
    log.time('t');
    clock.mockReturnValue(10);
    hub.logger('Auth').time('t');
    log.time('t');
    log.timeLog('t', { step: 1 });
    clock.mockReturnValue(12.5);
    log.timeEnd('t');
    hub.logger('Auth').timeEnd('t');
    log.timeEnd('t');
    expect(messages()).toEqual([
      't: already started',
      't: 10 ms { step: 1 }',
      't: 12.5 ms',
      't: 2.5 ms',
      't: not started',
    ]);
  });

  it('hands dir and table their live values with no prefix', () => {
    const calls = spyOnConsole();
    const { log, last } = setUp(plain);
    const rows = [{ a: 1 }];
    log.dir(rows);
    log.table(rows, ['a']);
    expect(calls[0][1]).toBe(rows);
    expect([calls[1], last().args]).toEqual([
      ['table', rows, ['a']],
      [rows, ['a']],
    ]);
  });

  it('keeps the history on clear', () => {
    const { log, messages } = setUp();
    log.info('a');
    log.clear();
    expect(messages()).toEqual(['a', 'Console was cleared']);
  });

  it('keeps groups balanced across level changes', () => {
    const calls = spyOnConsole();
    const { hub, log } = setUp(plain);
    log.group('shown');
    hub.setLevels('warn');
    log.groupCollapsed('hidden');
    log.warn('one');
    hub.setLevels('debug');
    log.groupEnd();
    log.warn('two');
    hub.configure({ level: 'silent', console: false });
    log.groupEnd();
    log.groupEnd();
    hub.setLevels('debug');
    log.warn('three');
    expect(calls.map(([name]) => name)).toEqual(['group', 'warn', 'warn', 'groupEnd']);
    expect(hub.history.entries().map((entry) => entry.depth)).toEqual([undefined, 1, 1, undefined]);
  });
});

it('gives no depth to the entries of a muted group', () => {
  const { hub, log } = setUp();
  mute({ hub, pattern: 'noise' });
  log.group('noise');
  log.info('inside');
  log.groupEnd();
  expect(hub.history.entries().map(({ depth }) => depth)).toEqual([undefined]);
});
