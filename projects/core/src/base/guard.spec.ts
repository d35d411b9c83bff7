import { createHub, lazy } from '../index';
import { fail, settle, setUp, spyOnConsole } from '../spec-support';

const reject = async () => fail();
const plain = { colors: false };

describe.each([
  ['throws', fail],
  ['rejects', reject],
])('a hook that %s', (_, hook) => {
  it.each([
    ['decorator', { decorators: [() => ({ info: hook })] }],
    ['decorator that is being set up', { decorators: [hook] }],
    ['sink', { sinks: [hook] }],
    ['formatter', { console: { ...plain, format: hook } }],
    ['fields function', { fields: hook }],
  ])('goes to onError, and the message gets out: %s', async (_, options) => {
    const calls = spyOnConsole();
    const { log, errors, messages } = setUp({ console: plain, ...options });
    log.info('a');
    await settle();
    expect([errors, messages(), calls]).toEqual([[Error('boom')], ['a'], [['info', '[Cart] a']]]);
  });

  it('goes to onError: lazy', async () => {
    const { log, errors, last } = setUp();
    log.info('a', lazy(hook));
    await settle();
    expect([errors.length, last().args[0]]).toEqual([1, 'a']);
  });

  it('goes to onError, and other listeners are told: listener', async () => {
    const { hub, log, errors } = setUp();
    const other = jest.fn();
    hub.history.subscribe(hook);
    hub.history.subscribe(other);
    log.info('a');
    await settle();
    expect([errors.length, other.mock.calls.length]).toEqual([1, 1]);
  });

  it('does not loop with an onError that logs', async () => {
    spyOnConsole();
    const { hub, log, messages } = setUp({ sinks: [() => hook(), () => hook()] });
    hub.configure({ onError: () => log.error('failed') });
    log.info('a');
    await settle();
    expect(messages()).toEqual(['a', 'failed', 'failed']);
  });

  it('is shown on the console if onError is missing or fails too', async () => {
    const calls = spyOnConsole();
    createHub({ console: false, sinks: [hook] })
      .logger()
      .info('a');
    createHub({ console: false, sinks: [fail], onError: () => hook() })
      .logger()
      .info('a');
    await settle();
    expect(calls.length).toBeGreaterThanOrEqual(2);
    for (const call of calls) expect(call).toEqual(['warn', expect.stringContaining('trueline'), Error('boom')]);
  });
});

it('does not repeat a message when its decorator throws after passing it on', () => {
  const { log, messages } = setUp({
    decorators: [($delegate) => ({ info: (text) => ($delegate.info(text), fail()) })],
  });
  log.info('a');
  expect(messages()).toEqual(['a']);
});

describe('logging from inside a hook ends', () => {
  it.each([
    [
      'decorator',
      (log) => ({ decorators: [($delegate) => ({ info: (text) => (log.info('in'), $delegate.info(text)) })] }),
    ],
    ['decorator that is being set up', (log) => ({ decorators: [() => (log.info('in'), {})] })],
    ['sink', (log) => ({ sinks: [() => log.info('in')] })],
    ['formatter', (log) => ({ console: { format: () => (log.info('in'), 'x') } })],
    ['fields function', (log) => ({ fields: () => log.info('in') })],
    ['serializer', (log) => ({ serializers: [() => log.info('in', new Date())] })],
  ])('%s', (_, options) => {
    spyOnConsole();
    const { hub, log } = setUp();
    hub.configure(options(log));
    log.info('out', new Date());
    expect(
      hub.history
        .entries()
        .map((entry) => entry.args[0])
        .sort(),
    ).toEqual(['in', 'out']);
  });

  it('lazy, with fresh closures that branch', () => {
    const { log, messages } = setUp();
    const again = () => log.info(lazy(() => [again(), again()]));
    again();
    expect(messages()).toHaveLength(63);
  });

  it('listener', async () => {
    const { hub, log, messages } = setUp();
    hub.history.subscribe(() => log.info('in'));
    log.info('out');
    await settle();
    expect(messages()).toEqual(['out', 'in', 'in', 'in']);
  });
});

it('does not start a thenable that lazy returns', () => {
  const then = jest.fn();
  setUp().log.info(lazy(() => ({ then })));
  expect(then).not.toHaveBeenCalled();
});

it('runs hooks through isolate', () => {
  const trail = [];
  const isolate = (work) => (trail.push('in'), work(), trail.push('out'));
  setUp({ isolate, sinks: [() => trail.push('sink')] }).log.info();
  expect(trail).toEqual(['in', 'sink', 'out']);
});
