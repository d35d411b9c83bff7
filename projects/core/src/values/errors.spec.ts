import { toJsonLine, toTextLine } from '../index';
import { fail, setUp } from '../spec-support';

function chainOf(length, extra = {}) {
  let error = RangeError('the root');
  for (let at = 1; at <= length; at++) error = Object.assign(Error(`link ${at}`, { cause: error }), extra);
  return error;
}

it("reads an error's name and message, even from getters", () => {
  const { text, errors } = setUp();
  class Lazy extends Error {
    get name() {
      return 'Lazy';
    }
    get message() {
      return fail();
    }
  }
  expect([text(new Lazy()), errors]).toEqual(['Lazy: [Unreadable]', []]);
});

it.each([
  ['seven causes', chainOf(7)],
  [
    'seven heavy causes, deep in an object',
    { a: { b: { c: chainOf(7, { rows: Array(100).fill('x'.repeat(5000)) }) } } },
  ],
  ['500 causes', chainOf(500)],
])('keeps the root of %s, with its stack', (_, value) => {
  const { log, last } = setUp();
  log.error(value);
  expect(toTextLine(last())).toMatch(/Caused by RangeError: the root\n {2}\| at chainOf/);
  expect(toJsonLine(last()).length).toBeLessThan(400_000);
});

it('says how many causes it skipped, and stops at a cycle', () => {
  const { copy, text } = setUp();
  const circle = Error('a');
  circle.cause = Error('b', { cause: circle });
  expect([copy(chainOf(20)).skippedCauses, text(circle)]).toEqual([
    8,
    'Error: a { cause: Error: b { cause: [Circular] } }',
  ]);
});

it.each([
  ['an object', (log, err) => log.error('failed', { err }), 'err:'],
  ['the fields', (log, err) => log.with({ err }).error('failed'), 'err:'],
  ['a list in a Map', (log, err) => log.error(new Map([['jobs', [err]]])), "'jobs':"],
  ["a plain object's cause", (log, err) => log.error({ cause: err }), 'Caused by'],
])('finds an error in %s, for the text line and the JSON line', (_, write, lead) => {
  const { log, last } = setUp();
  const error = TypeError('no');
  write(log, error);
  expect(toTextLine(last())).toContain(`\n  | ${lead} TypeError: no\n  | ${error.stack.split('\n')[1].trim()}`);
  expect(JSON.parse(toJsonLine(last())).error).toEqual({ name: 'TypeError', message: 'no', stack: error.stack });
});
