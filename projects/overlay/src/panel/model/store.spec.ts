/** @jest-environment jsdom */
import { formatMessage, logRequest } from 'trueline';
import { notePending } from '#core/capture/network/pending';
import { setUp } from '#core/spec-support';
import { openOnUnseenError, stepToError } from './error-navigation';
import { rowLine } from './row-line';
import { Store } from './store';

beforeEach(() => localStorage.clear());

function openStore(options) {
  const { hub, log, messages } = setUp(options);
  const store = new Store({ hub }, () => {}, false);
  /** Updates as the panel does in each frame, until the search is complete. */
  function rows() {
    do store.update();
    while (!store.isComplete);
    return store.selection.rows.map(({ entry }) => formatMessage(entry));
  }
  return { hub, log, messages, store, rows };
}

it('keeps the last valid query while the filter is invalid', () => {
  const { log, store, rows } = openStore();
  log.info('tea');
  log.info('coffee');
  store.setFilter({ query: 'tea' });
  store.setFilter({ query: '/(/' });
  expect(rows()).toEqual(['tea']);
  expect(store.filter.error).toBeTruthy();
  store.setFilter({ query: '' });
  expect([rows(), store.filter.error]).toEqual([['tea', 'coffee'], undefined]);
});

it('remembers the live filter, and not the filter of an opened file', () => {
  const { store } = openStore();
  store.setFilter({ query: 'live' });
  store.showFiles({ items: [] });
  expect(store.filter.isActive).toBe(false);
  store.setFilter({ query: 'file' });
  expect(openStore().store.filter.text).toBe('live');
  store.showFiles(undefined);
  expect(store.filter.text).toBe('live');
});

it('adds a term to the query only once', () => {
  const { store } = openStore();
  for (const term of ['id:12', 'id:1', 'id:12']) store.addTerm(term);
  expect(store.filter.text).toBe('id:12 id:1');
});

it('counts new entries while paused, and shows them on resuming', () => {
  const { log, store, rows } = openStore();
  log.info('a');
  rows();
  store.set({ paused: true });
  log.info('b');
  log.info('c');
  expect([rows(), store.newCount]).toEqual([['a'], 2]);
  store.set({ paused: false });
  expect([rows(), store.newCount]).toEqual([['a', 'b', 'c'], 0]);
});

it('shows a match among its neighbours, opening its group, and offers the filter again', () => {
  const { log, store, rows } = openStore();
  log.groupCollapsed('group');
  log.info('match');
  log.groupEnd();
  store.setFilter({ query: 'match' });
  expect(rows()).toEqual(['match']);
  store.showAll(store.selection.rows[0]);
  expect(rows()).toEqual(['group', 'match']);
  store.notice.action.run();
  expect(rows()).toEqual(['match']);
});

it('undoes a clear in the list alone, even after a second clear', () => {
  const { log, messages, store, rows } = openStore();
  log.info('before');
  rows();
  store.clear();
  expect(rows()).toEqual([]);
  store.clear();
  log.info('after');
  store.notice.action.run();
  expect([rows(), messages()]).toEqual([['before', 'after'], ['after']]);
});

it('shows a request while it is pending, redacted and not counted as an entry', () => {
  const { hub, store, rows } = openStore();
  const end = notePending(hub, { context: 'network', method: 'GET', url: '/a?token=abc', time: 0, stack: '' });
  expect([rows(), store.selection.total]).toEqual([['GET /a?token=[Redacted] pending'], 0]);
  end();
  expect(rows()).toEqual([]);
});

it('names the operation of a pending GraphQL request', () => {
  const { hub, rows } = openStore();
  const details = () => ({ requestBody: { query: 'query Cart { cart }' } });
  notePending(hub, { context: 'network', method: 'POST', url: '/graphql', time: 0, stack: '', details });
  expect(rows()).toEqual([expect.stringMatching(/^POST \/graphql Cart pending/)]);
});

it('finishes a search when frames are far apart and each has time for only a few entries', () => {
  const { log, store } = openStore();
  for (let at = 0; at < 100; at++) log.info(`row ${at}`);
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  store.setFilter({ query: 'row' });
  store.update();
  expect(store.isComplete).toBe(false);
  for (let frame = 0; frame < 100; frame++) store.update();
  expect([store.isComplete, store.selection.rows.length]).toEqual([true, 100]);
});

describe('errors', () => {
  const activeText = ({ items, activeKey }) => formatMessage(items.find(({ key }) => key === activeKey).entry);

  it('steps through the different errors from any row, and wraps round', () => {
    const { log, store, rows } = openStore();
    for (const text of ['A', 'info 1', 'A', 'B', 'info 2', 'C', 'A']) log[text.length > 1 ? 'info' : 'error'](text);
    rows();
    function visit(activeKey, ...directions) {
      store.set({ activeKey });
      return directions.map((direction) => stepToError(store, direction) ?? activeText(store)).join('');
    }
    expect(visit(undefined, 1, 1, 1, 1)).toBe('ABCA');
    expect(visit(undefined, -1, -1, -1, -1)).toBe('CBAC');
    expect([visit(5, 1), visit(5, -1), visit(7, 1)]).toEqual(['C', 'B', 'B']);
  });

  it('keeps to the errors that the filter shows, and lifts a filter that hides them all', () => {
    const { log, store, rows } = openStore();
    for (const text of ['tea', 'coffee']) log.error(text);
    store.setFilter({ query: 'coffee' });
    rows();
    stepToError(store, 1);
    expect([activeText(store), rows(), store.selection.hiddenErrors.length]).toEqual(['coffee', ['coffee'], 1]);
    store.setFilter({ query: 'milk' });
    store.set({ activeKey: undefined });
    rows();
    stepToError(store, 1);
    expect([activeText(store), rows()]).toEqual(['tea', ['tea', 'coffee']]);
  });

  it('opens on an unseen error that the history has dropped, and not on one that was cleared', () => {
    const { hub, log, store, rows } = openStore({ history: { size: 3 } });
    log.error('lost');
    store.host.launcher = { unseen: [...hub.history.entries()] };
    for (let at = 0; at < 9; at++) log.info('noise', at);
    store.set({ paused: true });
    openOnUnseenError(store);
    rows();
    expect(activeText(store)).toBe('lost');
    store.clear();
    log.info('later');
    openOnUnseenError(store);
    expect([rows(), store.notice.text]).toEqual([['later'], 'The app has cleared 1 new error.']);
  });
});

it('finds the fields that all rows share, apart from errors and the parts of a request', () => {
  const { hub, store, rows } = openStore({ fields: { release: '1.2', user: { id: 7 } } });
  const log = hub.logger('network', { error: Error('failed') });
  const shared = () => rows() && Object.keys(store.sharedFields);
  const request = { method: 'GET', url: '/a', status: 200, duration: 1 };
  logRequest(log, request);
  expect(shared()).toEqual([]);
  logRequest(log, request);
  expect(shared()).toEqual(['release', 'user']);
  log.with({ user: { id: 8 } }).info('another user');
  expect(shared()).toEqual(['release']);
  store.clear();
  for (const text of 'ab') log.info(text);
  expect(shared()).toEqual(['release', 'user']);
  store.notice.action.run();
  expect(shared()).toEqual(['release']);
});

it('writes any row as one line', () => {
  const { hub, store, rows } = openStore({ sites: 'silent', stacks: 'trace', fields: { release: 1 } });
  const log = hub.logger('Cart');
  log.with({ id: 7 }).error('two\n  lines', Error('failed'));
  for (let count = 0; count < 2; count++) log.info('100%% \x07');
  logRequest(log, { method: 'GET', url: '/%c3', status: 0, duration: 1, error: 'Timed out', details: { a: 1 } });
  logRequest(log, { method: 'GET', url: '/%c3', status: 200, duration: 1, details: { a: 1 } });
  rows();
  const lines = store.selection.rows.map((item) => rowLine(store, item).replace(/^\S+ | \(\S+:\d+\S*\)$/g, ''));
  expect(lines).toEqual([
    'ERROR [Cart] two lines Error: failed id=7',
    expect.stringMatching(/^INFO {2}\[Cart] 100%% \\\w+ \(×2\)$/),
    'ERROR [Cart] GET /%c3 failed (1 ms) Timed out',
    'INFO  [Cart] GET /%c3 200 (1 ms)',
  ]);
});
