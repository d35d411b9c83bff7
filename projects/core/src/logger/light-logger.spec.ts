import { writerOf } from '../hub/writer';
import { setUp } from '../spec-support';

function light(decorators = []) {
  const tools = setUp();
  return { ...tools, whole: tools.log, log: writerOf(tools.hub).lightLogger(decorators).child('Row', { id: 1 }) };
}

it('has the members of any logger, and each stays the same', () => {
  const { log, whole, last } = light();
  const { info } = log;
  const spread = { ...log };
  spread.warn('spread');
  expect([Object.keys(spread).sort(), spread.info, 'table' in light().log]).toEqual([
    Object.keys(whole).sort(),
    info,
    true,
  ]);
  expect(last()).toMatchObject({ context: 'Row', fields: { id: 1 }, args: ['spread'] });
});

it("takes a spy of jest's, which no other logger gets", () => {
  const { log, messages } = light();
  const spy = jest.spyOn(log, 'info').mockImplementation(() => {});
  log.info('swallowed');
  log.with({}).info('child');
  spy.mockRestore();
  log.info('restored');
  expect(messages()).toEqual(['child', 'restored']);
});

it('works frozen, and follows the level', () => {
  const { hub, log, messages } = light();
  Object.freeze(log);
  for (let count = 0; count < 5; count++) log.trace('off');
  hub.setLevels('trace');
  log.trace('on');
  expect([messages(), log.isEnabled('trace'), log.missing]).toEqual([['on'], true, undefined]);
});

it('has what a decorator adds, which a probe does not run', () => {
  const decorator = jest.fn(($delegate) => ({ audit: (action) => $delegate.warn(action) }));
  const { log, messages } = light([decorator]);
  expect([log.then, `${log}`, decorator.mock.calls.length]).toEqual([undefined, '[object Object]', 0]);
  log.audit('paid');
  expect(messages()).toEqual(['paid']);
});
