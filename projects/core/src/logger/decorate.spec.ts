import { settle, setUp, spyOnConsole } from '../spec-support';

const tag = (text) => ($delegate) => ({ info: (...args) => $delegate.info(...args, text) });

it('puts the last decorator outermost, and lets other methods fall through', () => {
  const { hub, log, messages } = setUp({ decorators: [tag('option')] });
  hub.decorate(tag('first'));
  const undo = hub.decorate(tag('last'));
  log.info('a');
  log.warn('b');
  undo();
  log.info('c');
  expect(messages()).toEqual(['a last first option', 'b', 'c first option']);
});

it('lets one decorator stand many times in a chain', () => {
  const { log, messages } = setUp({ decorators: Array(8).fill(tag('x')) });
  log.info('a');
  expect(messages()).toEqual(['a x x x x x x x x']);
});

it("applies a logger's own decorators to it and its children only", () => {
  const { hub, log, messages } = setUp({ decorators: [tag('hub')] });
  hub
    .logger('A', {}, [tag('own')])
    .child('b')
    .info('a');
  log.info('b');
  expect(messages()).toEqual(['a own hub', 'b hub']);
});

it('can drop, repeat, raise and add fields, and prints in order', () => {
  const calls = spyOnConsole();
  const { log, last } = setUp({
    console: { colors: false },
    decorators: [
      tag('inner'),
      ($delegate) => ({
        debug() {},
        info(...args) {
          $delegate.warn($delegate.context);
          $delegate.with({ audited: true }).info(...args);
        },
      }),
    ],
  });
  log.debug('dropped');
  log.info('a');
  expect(calls).toEqual([
    ['warn', '[Cart] Cart'],
    ['info', '[Cart] a', 'inner'],
  ]);
  expect(last().fields).toEqual({ audited: true });
});

it('prints at once when the delegate is called later', async () => {
  const calls = spyOnConsole();
  const { log } = setUp({
    console: { colors: false },
    decorators: [($delegate) => ({ info: (text) => void setTimeout(() => $delegate.info(text)) })],
  });
  log.info('late');
  expect(calls).toEqual([]);
  await settle();
  expect(calls).toEqual([['info', '[Cart] late']]);
});

it("keeps a decorator's state across other changes", () => {
  const { hub, log, messages } = setUp();
  hub.decorate(($delegate) => {
    let count = 0;
    return { info: () => $delegate.info(++count) };
  });
  log.info();
  hub.setLevels('info');
  log.info();
  expect(messages()).toEqual(['1', '2']);
});

it('is not run for a level that is off', () => {
  const debug = jest.fn();
  setUp({ level: 'info', decorators: [() => ({ debug })] }).log.debug('x');
  expect(debug).not.toHaveBeenCalled();
});

describe('a method that a decorator adds', () => {
  const addInstances = ($delegate) => ({ getInstance: (name) => $delegate.child(name) });

  it('reaches old and new loggers, through outer decorators, until it is undone', () => {
    const { hub, log, last } = setUp();
    const undo = hub.decorate(addInstances);
    hub.decorate(tag('outer'));
    log.getInstance('Row').info('a');
    expect([last().context, hub.logger('New').with({}).getInstance('Row').context]).toEqual(['Cart:Row', 'New:Row']);
    undo();
    expect(log.getInstance).toBeUndefined();
  });

  it('may be put on $delegate, as in AngularJS', () => {
    const { log } = setUp({ decorators: [($delegate) => Object.assign($delegate, { version: () => 2 })] });
    expect([log.version(), log.other]).toEqual([2, undefined]);
  });

  it('is not looked for by await or JSON', async () => {
    const decorator = jest.fn(addInstances);
    const { log } = setUp({ decorators: [decorator] });
    JSON.stringify(await log);
    expect([`${log}`, log instanceof Object, decorator.mock.calls]).toEqual(['[object Object]', true, []]);
  });
});

it('names a decorator that returns nothing, once, and logs on', () => {
  const onError = jest.fn();
  const { log, messages } = setUp({ decorators: [function forgetful() {}], onError });
  log.info('a');
  log.child('Row').info('b');
  expect(messages()).toEqual(['a', 'b']);
  expect(onError.mock.calls.map(String)).toEqual([expect.stringMatching(/forgetful returned nothing. Return the/)]);
});
