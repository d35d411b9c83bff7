import fc from 'fast-check';
import { watchHistory } from '../index';
import { check, settle, setUp } from '../spec-support';

it('keeps the latest 1,000 entries by default', () => {
  const { hub, log, messages } = setUp();
  for (let at = 1; at <= 1005; at++) log.info(at);
  expect([messages().length, messages()[0], hub.history.dropped]).toEqual([1000, '6', 5]);
});

it('behaves as a bounded list through logging, resizing and clearing', () => {
  const step = fc.oneof({ weight: 6, arbitrary: fc.constant('log') }, fc.constant('clear'), fc.nat(6));
  check(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const { hub, log } = setUp({ history: { size: 3 } });
      let [model, size, id, dropped] = [[], 3, 0, 0];
      for (const each of steps) {
        if (each === 'log') log.info(model.push(++id));
        else if (each === 'clear') [model, dropped] = [[], hub.history.clear() ?? 0];
        else hub.configure({ history: { size: (size = each) } });
        dropped += model.splice(0, model.length - size).length;
        expect([hub.history.entries().map((entry) => entry.id), hub.history.dropped]).toEqual([model, dropped]);
      }
    }),
  );
});

it('is bounded in bytes', () => {
  const { hub, log } = setUp({ history: { bytes: 10_000 } });
  for (let at = 0; at < 50; at++) log.info('x'.repeat(1000));
  expect([hub.history.entries().length, hub.history.dropped]).toEqual([8, 42]);
  hub.configure({ history: { bytes: 2500 } });
  expect(hub.history.entries().map((entry) => entry.id)).toEqual([49, 50]);
});

it('returns the same array until something changes', () => {
  const { hub, log } = setUp();
  log.info();
  const before = hub.history.entries();
  expect(hub.history.entries()).toBe(before);
  log.info();
  expect([before.length, hub.history.entries().length]).toEqual([1, 2]);
});

it('tells listeners in one batch, after the calls, of new entries only', async () => {
  const { hub, log } = setUp();
  const batches = [];
  log.info('before');
  const undo = hub.history.subscribe((added) => batches.push(added.map((entry) => entry.args[0])));
  log.info('a');
  log.info('b');
  expect(batches).toEqual([]);
  await settle();
  hub.history.clear();
  await settle();
  log.info('c');
  undo();
  await settle();
  expect(batches).toEqual([['a', 'b'], []]);
});

it('holds a large entry and those before it, however small its size', () => {
  const { hub, log } = setUp({ history: { size: 3 } });
  log.error('a');
  log.info(Array(100).fill('x'.repeat(500)));
  expect(hub.history.entries()).toHaveLength(2);
});

it('tells each listener of a view', async () => {
  const { hub, log } = setUp();
  const view = watchHistory(hub);
  const listeners = [jest.fn(), jest.fn()];
  for (const listener of listeners) view.subscribe(listener);
  log.info('a');
  await settle();
  expect(listeners.map(({ mock }) => mock.calls.length)).toEqual([1, 1]);
});

it('gives a new listener nothing from before it subscribed, also beside another listener', async () => {
  const { hub, log } = setUp();
  const batches = { first: [], second: [], third: [] };
  const listen = (name) => hub.history.subscribe((added) => batches[name].push(added.map(({ args }) => args[0])));
  listen('first');
  log.info('a');
  listen('second');
  log.info('b');
  listen('third');
  await settle();
  expect(batches).toEqual({ first: [['a', 'b']], second: [['b']], third: [] });
});
