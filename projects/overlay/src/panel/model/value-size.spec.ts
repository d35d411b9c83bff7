import fc from 'fast-check';
import { describeValue } from 'trueline';
import { check, setUp } from '#core/spec-support';
import { sizeOf } from './value-size';

const KINDS = [
  (items) => items,
  (items) => Object.assign(items, { extra: 1 }),
  (items) => new Set(items),
  (items) => new Map(items.entries()),
  (items) => Uint16Array.from(items),
  (items) => Object.fromEntries(items.map((item) => [`k${item}`, item])),
];

it('gives the size of the original, however much of it was cut', () => {
  const { log, last } = setUp();
  check(
    fc.property(fc.constantFrom(...KINDS), fc.nat(1500), (create, size) => {
      log.info(create([...Array(size).keys()]));
      expect(sizeOf(describeValue(last().args[0]))).toBe(size.toLocaleString('en-US'));
    }),
  );
});

it('marks a size that is only a minimum', () => {
  expect(sizeOf(describeValue([1, 2, '… more']))).toBe('2+');
});
