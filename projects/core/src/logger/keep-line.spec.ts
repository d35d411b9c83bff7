import { at, keepLine } from '../index';
import { fail, setUp, spyOnConsole } from '../spec-support';

it("records its caller's site, through nested helpers and decorators, and returns nothing", () => {
  const { hub, log } = setUp({ decorators: [($delegate) => ({ info: (text) => $delegate.warn(text) })] });
  const inner = keepLine((text) => log.info(text));
  const outer = keepLine((text) => (inner(text), log.error(text), 'a result'));
  function checkout() {
    return outer('a');
  }
  expect(checkout()).toBeUndefined();
  expect(hub.history.entries().map(({ site }) => site.function)).toEqual(['checkout', 'checkout']);
});

it('prints in order, and only then throws what its function threw', () => {
  const calls = spyOnConsole();
  const { log, last } = setUp({ console: {} });
  expect(keepLine(() => (log.warn('a'), log.info('b'), fail()))).toThrow('boom');
  (function after() {
    log.warn('c');
  })();
  expect([calls.map(([, text]) => text), last().site.function]).toEqual([
    ['[Cart] a', '[Cart] b', '[Cart] c'],
    'after',
  ]);
});

it("leaves a sink's own logging its own site, and obeys `at` but not the plugin's", () => {
  const { hub, log } = setUp();
  hub.addSink(function sink({ args }) {
    if (args[0] === 'a') log.warn('from the sink');
  });
  const place = { file: 'helper.ts', line: 1, column: 1, function: 'helper' };
  const helper = keepLine(() => {
    log.warn('a', at({ ...place, byPlugin: true }));
    log.warn('b', at(place));
  });
  (function checkout() {
    helper();
  })();
  expect(hub.history.entries().map(({ site }) => site.function)).toEqual(['checkout', 'sink', 'helper']);
});

it('refuses what is no function', () => expect(() => keepLine(undefined)).toThrow(/keepLine.*Use a function/));
