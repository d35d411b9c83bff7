import fc from 'fast-check';
import { readJsonLines } from '../index';
import { check } from '../spec-support';

const line = (message) => JSON.stringify({ time: 0, level: 'info', message });

async function readAll(bytes, size = 65_536) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const lines = [];
  for await (const { line, entry, problem } of readJsonLines(chunks)) lines.push([line, entry?.args[0] ?? problem]);
  return lines;
}

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

it('reads any encoding and line ending, at any chunk size', () =>
  check(
    fc.asyncProperty(
      fc.constantFrom(...ENCODERS),
      fc.constantFrom('', '\ufeff'),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 60 }),
      async (encode, mark, ending, size) => {
        const text = mark + [line('é😀\ufffd'), '', ' ', 'oops', line('b'), line('cut').slice(0, 20)].join(ending);
        expect(await readAll(encode(text), size)).toEqual([
          [1, 'é😀\ufffd'],
          [4, 'it is plain text, not JSON'],
          [5, 'b'],
          [6, 'it is not complete JSON'],
        ]);
      },
    ),
    100,
  ));

it('reports a line in a legacy code page instead of misreading it', async () => {
  expect(await readAll(Buffer.from(`${line('a')}\n${line('é')}`, 'latin1'))).toEqual([
    [1, 'a'],
    [2, expect.stringContaining('UTF-8')],
  ]);
});

it('reports an overlong line and reads on', async () => {
  expect(await readAll(Buffer.from(`${'x'.repeat(9_000_000)}\n${line('a')}`))).toEqual([
    [1, expect.stringContaining('longer than')],
    [2, 'a'],
  ]);
});

it('reads an array or a series of objects, spread over lines or not, at any chunk size', () =>
  check(
    fc.asyncProperty(
      fc.array(fc.string({ unit: fc.constantFrom(...'{}[],"\\\n a') }), { minLength: 1 }),
      fc.nat(2),
      fc.integer({ min: 1, max: 60 }),
      async (messages, form, size) => {
        const records = messages.map((message) => ({ time: 0, level: 'info', message, list: [{ a: [] }] }));
        const spread = (value) => JSON.stringify(value, null, 2);
        const text = [JSON.stringify(records), spread(records), records.map(spread).join('\n')][form];
        expect((await readAll(Buffer.from(text), size)).map(([, message]) => message)).toEqual(messages);
      },
    ),
    100,
  ));

it("reports the lines of an array's bad items and of its truncated end", async () => {
  expect(await readAll(Buffer.from(`[\n${line('a')},\n7,\n${line('b')},\n{"time":`))).toEqual([
    [2, 'a'],
    [3, 'it is not a JSON object'],
    [4, 'b'],
    [5, 'it is not complete JSON'],
  ]);
});

it.each([
  ['<!doctype html><p>Sign in</p>', 'not a Trueline report'],
  [`<script type="application/x-ndjson" data-trueline-report="2">\n${line('a')}`, 'report version is 2'],
])('refuses the page %j', async (text, reason) => {
  expect(await readAll(Buffer.from(text))).toEqual([[1, expect.stringContaining(reason)]]);
});
