import fc from 'fast-check';
import { toTextLine } from 'trueline';
import { readBatch } from './batch';
import { locateEntry, withShortStacks } from './locate';

const CONTROL = /(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u;

it('prints any batch without control characters, and without lines that look like other entries', () => {
  const piece = fc.constantFrom('\x1b[2J', '\x1b]0;x\x07', '\x9b', '\r', '\n', '\b', '\u202e', '%s', '%c', 'a', ' ');
  const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  const stack = fc.tuple(text, text).map(([name, file]) => `Error\n    at ${name} (http://localhost/${file}:1:2)`);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, stack, fc.jsonValue({ maxDepth: 1 })),
      fc.dictionary(text, tie('value'), { maxKeys: 2 }),
      fc.record({ $type: fc.oneof(text, fc.constantFrom('Map', 'Function')), $value: tie('value') }),
      fc.record({
        $type: fc.constant('Error'),
        ...Object.fromEntries(['name', 'message', 'stack', 'cause'].map((key) => [key, tie('value')])),
        errors: fc.array(tie('value'), { maxLength: 2 }),
      }),
    ),
  }));
  const line = fc.record({
    time: fc.constant(0),
    level: fc.constant('warn'),
    context: text,
    args: fc.array(value, { maxLength: 3 }),
    fields: fc.dictionary(text, value, { maxKeys: 2 }),
    site: fc.record({ file: text, line: fc.integer(), column: fc.integer(), function: text }),
    stack,
  });
  return fc.assert(
    fc.asyncProperty(line, async (data) => {
      const [{ entry }] = readBatch(JSON.stringify(data));
      const printed = toTextLine(withShortStacks(await locateEntry(entry, async () => undefined), 5));
      expect(printed).not.toMatch(CONTROL);
      expect(printed).not.toMatch(/\n(?! {2}\| )/);
    }),
    { seed: 7, numRuns: 200 },
  );
});

it("cuts the stacks of an error and its cause, and keeps a frame's place when its map fails", async () => {
  const stack = ['Error: a', ...[1, 2, 3].map((line) => `    at f (http://localhost/a.js:${line}:1)`)].join('\n');
  const error = { $type: 'Error', name: 'Error', message: 'a', stack };
  const [{ entry }] = readBatch(JSON.stringify({ time: 0, level: 'info', args: [{ ...error, cause: error }] }));
  const printed = toTextLine(withShortStacks(await locateEntry(entry, () => Promise.reject(Error('no map'))), 2));
  expect(printed.match(/a\.js:\d/g)).toEqual(['a.js:1', 'a.js:2', 'a.js:1', 'a.js:2']);
});

it('cuts the stacks of errors inside objects and fields too', async () => {
  const stack = ['Error: a', ...[1, 2].map((line) => `    at f (http://localhost/a.js:${line}:1)`)].join('\n');
  const err = { $type: 'Error', name: 'Error', message: 'a', stack };
  const [{ entry }] = readBatch(JSON.stringify({ time: 0, level: 'info', args: [{ list: [err] }], fields: { err } }));
  const printed = toTextLine(withShortStacks(await locateEntry(entry, async () => undefined), 1));
  expect(printed.match(/a\.js:\d/g)).toEqual(['a.js:1', 'a.js:1']);
});

it.each([
  [
    'Error: a\n    at f (/a.js:1:1)\n    at g (/a.js:2:1)\ncaused by: Error: db\n    at h (/b.js:3:1)',
    /a\.js:1:1\)\n.*caused by: Error: db\n.*b\.js:3/,
  ],
  ['Traceback (most recent call last):\n  File "a.py", line 3, in pay', /File "a.py", line 3/],
])('keeps the lines of a stack that are not frames: %j', (stack, expected) => {
  const error = { $type: 'Error', name: 'Error', message: 'a', stack };
  const [{ entry }] = readBatch(JSON.stringify({ time: 0, level: 'info', args: [error] }));
  expect(toTextLine(withShortStacks(entry, 1))).toMatch(expected);
});
