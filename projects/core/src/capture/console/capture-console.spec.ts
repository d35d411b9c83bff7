import { captureConsole, mute } from '../../index';
import { settle, setUp, spyOnConsole } from '../../spec-support';

const undos = [];
afterEach(() =>
  undos
    .splice(0)
    .reverse()
    .forEach((undo) => undo()),
);

function capture(options = {}, hubOptions = {}) {
  const calls = spyOnConsole();
  const context = setUp({ console: { colors: false }, ...hubOptions });
  const undo = captureConsole({ hub: context.hub, ...options });
  undos.push(undo);
  return { calls, undo, ...context };
}

function patchWarn(mark) {
  const { warn } = console;
  console.warn = (...args) => warn(...args, mark);
  undos.push(() => (console.warn = warn));
  return console.warn;
}

it('records console calls, and prints them unchanged', () => {
  const { calls, messages, last } = capture();
  console.count('n');
  console.assert(true, 'no');
  console.groupEnd();
  console.trace('here');
  console.warn('%d left', 2);
  expect(calls).toEqual([
    ['count', 'n'],
    ['assert', true, 'no'],
    ['groupEnd'],
    ['trace', 'here'],
    ['warn', '%d left', 2],
  ]);
  expect([messages(), last().context, last().site.file]).toEqual([['n: 1', 'here', '2 left'], 'console', __filename]);
});

it('still prints what its level does not record', () => {
  const { calls, messages } = capture({}, { level: 'console:warn', console: false });
  console.group('g');
  console.warn('w');
  console.groupEnd();
  expect([calls.length, messages()]).toEqual([3, ['w']]);
});

it('does not record a logger twice, nor what a sink or listener prints', async () => {
  const { hub, log, calls, messages } = capture();
  hub.addSink(() => console.info('sink'));
  hub.history.subscribe(() => console.info('listener'));
  log.warn('a');
  await settle();
  expect([messages(), calls.length]).toEqual([['a'], 3]);
});

it('marks messages with a prefix', () => {
  const { calls, last } = capture({ prefix: 'worker' });
  patchWarn('after');
  console.warn('%s', 'a');
  expect([calls, last().context]).toEqual([[['warn', '[worker] a', 'after']], 'worker']);
});

it('is safe to call twice, and ends with the last undo', () => {
  const { hub, undo, messages } = capture();
  const second = captureConsole({ hub });
  console.info('once');
  undo();
  undo();
  console.info('still');
  second();
  console.info('no');
  expect([
    messages(),
    jest.isMockFunction(console.info),
    Object.getOwnPropertySymbols(console).map(String).join(),
  ]).toEqual([['once', 'still'], true, expect.not.stringContaining('trueline')]);
});

it('serves two hubs with one printed message', () => {
  const { calls, messages } = capture();
  const other = setUp();
  undos.push(captureConsole({ hub: other.hub }));
  console.info('a');
  expect([calls.length, messages(), other.messages()]).toEqual([1, ['a'], ['a']]);
});

it('coexists with patches from before and after, and its undo leaves them alone', () => {
  const calls = spyOnConsole();
  const { hub, log, messages } = setUp({ console: { colors: false } });
  patchWarn('before');
  const undo = captureConsole({ hub });
  const later = patchWarn('after');
  console.warn('a');
  log.warn('b');
  undo();
  console.warn('c');
  expect(console.warn).toBe(later);
  undos.push(captureConsole({ hub }));
  console.warn('d');
  expect(messages()).toEqual(['a after', 'b', 'd']);
  expect(calls.map((call) => call.slice(1).join(' '))).toEqual(
    ['a', '[Cart] b', 'c', 'd'].map((text) => `${text} after before`),
  );
});

describe('mute', () => {
  it.each([
    [{ query: '/^\\[HMR]/' }],
    [{ pattern: '[HMR]' }],
    [{ pattern: /hmr/gi }],
    [{ file: 'capture-console.spec' }],
    [{ query: 'file:capture-console' }],
  ])('keeps %p out of the console, the history and the sinks, and counts it', (rule) => {
    const sink = jest.fn();
    const { hub, calls, messages } = capture({}, { sinks: [sink] });
    const undo = mute({ hub, ...rule });
    console.log('[HMR] a');
    console.group('[HMR] b');
    console.groupEnd();
    hub.logger().info('[HMR] c');
    expect([calls, sink.mock.calls, hub.history.muted]).toEqual([[], [], 3]);
    undo();
    console.log('[HMR] d');
    expect(messages()).toEqual(['[HMR] d']);
  });

  it('lets other messages through', () => {
    const { hub, messages } = capture();
    mute({ hub, pattern: 'noise', file: 'widget.js' });
    console.log('signal');
    expect([messages(), hub.history.muted]).toEqual([['signal'], 0]);
  });

  it('refuses rules that would mute all, and a malformed query', () => {
    expect(() => mute({ query: ' ' })).toThrow('Use query, pattern or file');
    expect(() => mute({ query: '(a' })).toThrow('closing');
    expect(() => captureConsole({ hub: {} })).toThrow('a hub from createHub');
  });
});
