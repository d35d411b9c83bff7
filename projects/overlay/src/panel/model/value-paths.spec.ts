import { compileQuery } from 'trueline';
import { setUp } from '#core/spec-support';
import { isOpen, LIVE, toItem } from './item';
import { openHits, pathsIn } from './value-paths';

it.each([
  ['a short text', 'tea'],
  ['a long text', `${'x'.repeat(1099)}tea`],
])('opens only the way to a hit in %s, and selects the hit', (_, name) => {
  const { copy, last } = setUp();
  const value = copy({ user: { id: 1 }, cart: [{ name }] });
  const item = toItem(last(), 1, LIVE);
  openHits(item, [{ path: '0', value }], compileQuery('tea'));
  expect(pathsIn(value, '0').filter((path) => isOpen(item, path))).toEqual(['0', '0.1', '0.1.0']);
  expect(item.selectedPath).toBe('0.1.0.0');
});
