import fc from 'fast-check';
import { check, setUp } from '../spec-support';

const wide = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`k${at}`, value]));

const HUGE = [
  wide(50, wide(50, wide(50, 1))),
  Array(100).fill(Array(100).fill('x'.repeat(200))),
  wide(5000, { id: 1 }),
  'x'.repeat(50_000),
  new Map(Object.entries(wide(90, 'x'.repeat(9000)))),
];
const SMALL = [7, 'tea', { user: { name: 'Bo' }, roles: ['a', 'b'] }];

it.each([
  ['an object', (members) => ({ ...members }), (copy) => Object.values(copy)],
  ['a nested object', (members) => ({ a: { b: { ...members } } }), (copy) => Object.values(copy.a.b)],
  ['an array', (members) => members, (copy) => copy],
  ['a Map', (members) => new Map(members.entries()), (copy) => copy.$value.map(([, value]) => value)],
])('no member of %s crowds out its siblings', (_, wrap, membersOf) => {
  const { copy } = setUp();
  check(
    fc.property(fc.array(fc.constantFrom(...HUGE, ...SMALL), { maxLength: 24, size: 'max' }), (members) => {
      const copied = copy(wrap(members));
      const isSmall = (_, at) => SMALL.includes(members[at]);
      expect(membersOf(copied)).toHaveLength(members.length);
      expect(membersOf(copied).filter(isSmall)).toEqual(members.filter(isSmall));
      expect(JSON.stringify(copied).length).toBeLessThan(100_000);
    }),
    30,
  );
});

it('keeps a large value whole beside small ones, if it fits', () => {
  const value = { rows: Array(100).fill(wide(10, 'some text')), page: 1, next: { page: 2 } };
  expect(setUp().copy(value)).toEqual(value);
});
