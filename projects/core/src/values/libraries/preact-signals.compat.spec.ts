import { effect, signal } from '@preact/signals-core';
import { formatMessage } from '../../index';
import { setUp } from '../../spec-support';

it('shows a signal, and leaves the effect that logs it independent of it', () => {
  const { log, last } = setUp();
  const count = signal(1);
  const run = jest.fn(() => log.info('%d', count, { count }));
  effect(run);
  count.value = 2;
  expect(run).toHaveBeenCalledTimes(1);
  expect(formatMessage(last())).toBe('1 { count: 1 }');
});

it("follows a secret path into a signal's value", () => {
  const { copy } = setUp({ redact: { paths: ['user.ssn'] } });
  expect(copy({ user: signal({ ssn: '123' }) }).user.ssn).toBe('[Redacted]');
});
