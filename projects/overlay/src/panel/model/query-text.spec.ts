import { compileQuery } from 'trueline';
import { setUp } from '#core/spec-support';
import { toLiveItems } from './item';
import { complete, contextTerm, fieldTerm } from './query-text';

it.each([
  ['name', 'Bob', 'Bobby'],
  ['name', 'a "b" OR (c\\', 'a'],
  ['count', 12, 120],
  ['paid', false, true],
  ['level', 'gold', 'silver'],
])('writes a term for %s=%s that matches it and not %s', (key, value, other) => {
  const { hub, log } = setUp();
  for (const each of [value, other]) log.with({ [key]: each }).info('a');
  const query = compileQuery(fieldTerm(key, value));
  expect(hub.history.entries().map((entry) => query(entry))).toEqual([true, false]);
});

it('writes a term that matches exactly one context', () => {
  const { hub } = setUp();
  for (const context of ['My cart', 'My cart 2']) hub.logger(context).info('a');
  const query = compileQuery(contextTerm('My cart'));
  expect(hub.history.entries().map((entry) => query(entry))).toEqual([true, false]);
});

it.each([
  ['a -use', 3, ['user:', 'user.id:']],
  ['(context:c', 1, ['context:Cart']],
  ['level:>=w', 0, ['level:>=warn']],
  ['user ', 5, []],
])('completes "%s"', (typed, start, choices) => {
  const { hub, log } = setUp();
  log.info('a', { user: { id: 1 } });
  expect(complete(typed, toLiveItems(hub.history.entries()))).toEqual({ start, choices });
});
