import { formatMessage, logRequest } from 'trueline';
import { setUp } from '#core/spec-support';
import { NO_FILTER } from './filter';
import { toLiveItems } from './item';
import { scan, selectRows } from './select-rows';

function select(write, { test, ...choice } = {}) {
  const { hub, log } = setUp();
  write(log);
  const items = toLiveItems(hub.history.entries());
  while (!scan(items, test));
  const selection = selectRows(items, test, { ...NO_FILTER, ...choice });
  const texts = selection.rows.map(({ entry, count }) => formatMessage(entry) + (count > 1 ? ` x${count}` : ''));
  return { ...selection, texts };
}

it('folds consecutive repeats, and still counts each', () => {
  const { texts, total } = select((log) => [...'aaaba'].forEach((text) => log.info(text)));
  expect([texts, total]).toEqual([['a x3', 'b', 'a'], 5]);
});

it('does not fold entries that differ in level, context or fields', () => {
  const { texts } = select((log) => {
    log.info('a');
    log.warn('a');
    log.child('other').warn('a');
    log.child('other', { id: 1 }).warn('a');
  });
  expect(texts).toEqual(['a', 'a', 'a', 'a']);
});

it('counts a hidden level, and does not fold across its entries', () => {
  const write = (log) => ['info', 'warn', 'info'].forEach((level) => log[level]('a'));
  const { texts, counts } = select(write, { hiddenLevels: ['warn'] });
  expect([texts, counts.warn]).toEqual([['a', 'a'], 1]);
});

it('hides what is in a collapsed group, except from a search', () => {
  function write(log) {
    log.groupCollapsed('group');
    log.info('inside');
    log.groupEnd();
    log.info('after');
  }
  expect(select(write).texts).toEqual(['group', 'after']);
  expect(select(write, { test: () => true }).texts).toEqual(['group', 'inside', 'after']);
});

it('hides requests when asked to', () => {
  function write(log) {
    logRequest(log.child('network'), { method: 'GET', url: '/a', status: 200, duration: 1 });
    log.info('plain');
  }
  expect(select(write).texts).toHaveLength(2);
  expect(select(write, { hideNetwork: true }).texts).toEqual(['plain']);
});
