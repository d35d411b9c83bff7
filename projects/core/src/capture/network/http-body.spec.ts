import fc from 'fast-check';
import { check, setUp } from '../../spec-support';
import { describeText, readBody } from './http-body';

it('keeps the whole part of a JSON body that is cut', () => {
  expect(describeText('{"a":[1,"x,]"],"b":{"c":2,"d":"long"}}', 33).start).toEqual({ a: [1, 'x,]'], b: { c: 2 } });
});

it('lets no secret through, wherever a JSON body is cut', () => {
  const { text } = setUp();
  check(
    fc.property(fc.jsonValue(), fc.nat(120), (value, limit) => {
      const body = JSON.stringify([{ password: 'hunter2' }, value, { token: 'hunter2' }]);
      expect(text(describeText(body, limit))).not.toMatch(/hunt|Unreadable/);
    }),
  );
});

it.each([
  ['{"a":1}\n{"a":2}\r\n\n{"a":3}\n', [{ a: 1 }, { a: 2 }, { a: 3 }]],
  ['\x1e{"a":1}\n\x1e[2]\n', [{ a: 1 }, [2]]],
  ['{\n"a":1\n}{"a":2}', [{ a: 1 }, { a: 2 }]],
  ['{"a":1}\nWarning: late\n{"a":2}', [{ a: 1 }, 'Warning: late', { a: 2 }]],
  [
    '[9007199254740993,"9007199254740993",0.12345678901234567]',
    [9007199254740993n, '9007199254740993', 0.12345678901234566],
  ],
  ['[INFO] started\n[WARN] slow', '[INFO] started\n[WARN] slow'],
])('keeps every record of %s', (body, expected) => {
  expect(describeText(body, 100)).toEqual(expected);
});

it('says so when a JSON body ends early', () => {
  expect(describeText('{"ok":true,"items":[1,2', 100)).toEqual({
    start: { ok: true, items: [1] },
    '…': 'the JSON ends early',
  });
});

it('says so when the rest of a body is late', async () => {
  const stream = new ReadableStream({ start: (controller) => controller.enqueue(new TextEncoder().encode('first')) });
  const response = new Response(stream, { headers: { 'content-type': 'text/plain' } });
  expect(await readBody(response, 100)).toEqual({
    body: { start: 'first', '…': 'cut after 1000 ms' },
    hasEnded: false,
  });
});

it('keeps what came of a body that breaks off, and says so', async () => {
  async function* chunks() {
    yield Buffer.from('{"a":1}\n{"a":2,"b":');
    await new Promise((resolve) => setTimeout(resolve, 20));
    throw Error('reset');
  }
  const response = new Response(chunks() as never, { headers: { 'content-type': 'application/x-ndjson' } });
  expect(await readBody(response, 100)).toMatchObject({
    body: { start: [{ a: 1 }, { a: 2 }], '…': 'the body broke off' },
    error: { message: 'reset' },
  });
});
