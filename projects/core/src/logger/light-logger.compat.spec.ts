import sinon from 'sinon';
import { writerOf } from '../hub/writer';
import { setUp } from '../spec-support';

it("takes a stub of Sinon's, which no other logger gets", () => {
  const { hub, messages } = setUp();
  const log = writerOf(hub).lightLogger([]).child('Row', { id: 1 });
  const stub = sinon.stub(log, 'info');
  log.info('swallowed');
  log.with({}).info('child');
  stub.restore();
  log.info('restored');
  expect(messages()).toEqual(['child', 'restored']);
});
