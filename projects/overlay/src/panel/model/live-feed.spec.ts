/** @jest-environment jsdom */
import { setUp } from '#core/spec-support';
import { THIS_LOAD } from './earlier-items';
import { createLiveFeed } from './live-feed';

function openFeed(size) {
  const { hub, log } = setUp({ history: { size } });
  const feed = createLiveFeed(hub.history);
  /** Logs each value, then returns what the list shows. */
  function shownAfter(values, mode, loads) {
    for (const value of values) log.info(value);
    return feed(mode, loads).items.map(({ entry, divider }) => divider ?? entry.args[0]);
  }
  return { hub, feed, shownAfter };
}

it('keeps dropped entries only while holding, and only up to twice the history', () => {
  const { shownAfter } = openFeed(2);
  expect(shownAfter([1, 2, 3], 'follow')).toEqual([2, 3]);
  expect(shownAfter([4, 5], 'hold')).toEqual([2, 3, 4, 5]);
  expect(shownAfter([6], 'hold')).toEqual([2, 3, 4, 5]);
  expect(shownAfter([], 'follow')).toEqual([5, 6]);
});

it('never leaves a gap between held entries', () => {
  const { shownAfter } = openFeed(2);
  shownAfter([1], 'follow');
  expect(shownAfter([2, 3, 4], 'hold')).toEqual([1]);
});

it('gives a long history in steps, the newest first', () => {
  const { feed, shownAfter } = openFeed(6000);
  const all = [...Array(6000).keys()];
  expect(shownAfter(all, 'follow')).toEqual(all.slice(1000));
  expect(shownAfter([], 'follow')).toEqual(all);
  expect(feed('follow').isComplete).toBe(true);
});

it("puts other tabs first, then this tab's earlier load, and says where entries were not saved", () => {
  const { shownAfter } = openFeed(10);
  const entry = (id, text) => ({ id, time: 0, args: [text] });
  const loads = [
    { url: 'http://localhost/cart', entries: [entry(1, 'first'), entry(4, 'last')] },
    { url: 'http://localhost/help', entries: [entry(1, 'elsewhere')], otherTab: '7' },
  ];
  expect(shownAfter(['live'], 'follow', loads)).toEqual([
    expect.stringContaining('Other tab · /help'),
    'elsewhere',
    expect.stringContaining('This tab · /cart'),
    'first',
    '2 entries were not saved',
    'last',
    THIS_LOAD,
    'live',
  ]);
});
