import { setUp } from '#core/spec-support';
import { toPlainJson } from './plain-json';

const jsonOf = (value) => toPlainJson(setUp().copy(value));

it('writes recorded values as ordinary JSON', () => {
  const value = { map: new Map([['a', 1]]), set: new Set([2]), nan: NaN, error: RangeError('far') };
  expect(JSON.parse(jsonOf(value))).toEqual({
    map: { a: 1 },
    set: [2],
    nan: 'NaN',
    error: { name: 'RangeError', message: 'far', stack: expect.any(String) },
  });
});

it('keeps every digit of a bigint', () => expect(jsonOf(9007199254740993n)).toBe('9007199254740993'));
