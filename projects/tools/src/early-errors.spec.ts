import { createHub } from 'trueline';
import { recordEarlyErrors } from './early-errors';

const rejectionOf = (reason) => Object.assign(new Event('unhandledrejection'), { reason });

it('records each rejected object that has no message', () => {
  const hub = createHub({ console: false });
  recordEarlyErrors(hub, hub.logger(), [rejectionOf({ status: 401 }), rejectionOf({ status: 500 })]);
  expect(hub.history.entries().map(({ args }) => args[1])).toEqual([{ status: 401 }, { status: 500 }]);
});
