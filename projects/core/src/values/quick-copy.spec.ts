import fc from 'fast-check';
import { check, setUp } from '../spec-support';

const key = fc.oneof(
  fc.string({ maxLength: 3 }),
  fc.constantFrom('id', 'user', 'name', 'value', 'password', '$type', '__proto__', 'rawHeaders', 'cause', '$el', 'a=b'),
);
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.constantFrom(
    'token',
    'token=abc',
    'password:',
    '%s and %d',
    '?token=%s',
    'Bearer x7Kp2',
    '\ud800',
    'x'.repeat(900),
  ),
);

/** Ways in which data that looks plain may not be. */
const ODDITIES = [
  () => {},
  () => {},
  (object) => Object.defineProperty(object, 0, { get: () => 1, enumerable: true }),
  (object) => Object.defineProperty(object, 'toString', { value: () => 'its own text' }),
  (object) => Object.assign(object, { [Symbol('id')]: 1 }),
  (object) => Object.assign(object, { extra: 1 }),
  (object) => Object.assign(object, { self: object }),
  (object) => delete object[0] && Object.assign(object, { extra: 1 }),
];

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5 },
    text,
    fc.constantFrom(null, undefined, true, 1.5, NaN, 2n, Symbol.iterator, Math, new Date(0)),
    fc
      .tuple(
        fc.oneof(fc.array(tie('value'), { maxLength: 3 }), fc.dictionary(key, tie('value'), { maxKeys: 3 })),
        fc.constantFrom(...ODDITIES),
      )
      .map(([object, makeOdd]) => (makeOdd(object), object)),
  ),
}));

it('copies small plain data exactly as the full copier does', () => {
  const quick = setUp();
  // A secret path that never matches turns quick copying off.
  const full = setUp({ redact: { paths: ['never.there'] } });
  const copies = ({ log, last }, args, fields) => {
    log.with({ fields }).info(...args);
    return [last().args, last().fields];
  };
  check(
    fc.property(fc.array(value, { maxLength: 3 }), value, (args, fields) => {
      expect(copies(quick, args, fields)).toStrictEqual(copies(full, args, fields));
    }),
    4000,
  );
});

it('keeps to limits that are tighter than the usual ones', () => {
  expect(setUp({ limits: { items: 1 } }).copy([1, 2])).toEqual([1, expect.stringContaining('1 more')]);
});
