import { requestFrom } from '../../hub/feature-request';
import { forwardLogs, receiveLogs, toJsonLine } from '../../index';
import { setUp } from '../../spec-support';

it('does not send an entry back to its port while the debug tools record more than the sinks get', () => {
  const { hub, log, last, messages } = setUp({ level: 'info' });
  const port = Object.assign(new EventTarget(), { postMessage: jest.fn() });
  requestFrom(hub, { recordLevel: 'debug' });
  forwardLogs({ hub, port });
  receiveLogs({ hub, port });
  log.debug('for the tools');

  const trueline = toJsonLine({ ...last(), level: 'info', args: ['from the worker'] });
  port.dispatchEvent(Object.assign(new Event('message'), { data: { trueline } }));

  expect(messages()).toEqual(['for the tools', 'from the worker']);
  expect(port.postMessage).not.toHaveBeenCalled();
});
