import { setUp } from '../../spec-support';
import { claimError, holdReport } from './error-once';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const error = Error('boom');

describe('claimError', () => {
  it('gives an error to its first report', () => {
    const { hub } = setUp();
    expect([claimError(hub, error, 'handler'), claimError(hub, error, 'window'), claimError(hub, error)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('counts a report from the same source, a later one, or one on another hub as a new failure', () => {
    const { hub } = setUp();
    claimError(hub, error, 'window');
    expect(claimError(hub, error, 'window')).toBe(true);
    expect(claimError(setUp().hub, error, 'handler')).toBe(true);
    jest.runAllTimers();
    expect(claimError(hub, error, 'handler')).toBe(true);
  });
});

describe('a held report', () => {
  function hold(source = 'window', { hub, log, messages } = setUp()) {
    return { hub, log, messages, ...holdReport(hub, { error, source, log: () => log.error('ours', error) }) };
  }
  const ours = (messages) => messages().filter((text) => text.startsWith('ours')).length;

  it.each([
    ['the error', (log) => log.error('failed', error), 0],
    ['an object that holds it', (log) => log.warn({ error }), 0],
    ['its message', (log) => log.error(`failed: ${error.message}`), 0],
    ['the error, below warn', (log) => log.info(error), 1],
    ['something else', (log) => log.error('other'), 1],
  ])('when the app logs %s', (_, handle, expected) => {
    const { log, messages, release } = hold();
    handle(log);
    release();
    jest.runAllTimers();
    expect(ours(messages)).toBe(expected);
  });

  it('is logged by itself if nobody releases it', () => {
    const { messages } = hold();
    expect(ours(messages)).toBe(0);
    jest.runAllTimers();
    expect(ours(messages)).toBe(1);
  });

  it('leaves the error to the next report if it is cancelled', () => {
    const { hub, messages, cancel } = hold();
    cancel();
    expect(claimError(hub, error)).toBe(true);
    jest.runAllTimers();
    expect(ours(messages)).toBe(0);
  });

  it.each([
    ['window', 2],
    ['router', 1],
  ])('beside one from %s gives %i entries', (source, expected) => {
    const first = hold();
    hold(source, first);
    jest.runAllTimers();
    expect(ours(first.messages)).toBe(expected);
  });
});
