import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { createHub, logRequest } from 'trueline';
import { check } from '#core/spec-support';
import { toCurl } from './curl';
import { parseRequest } from './request';

const server = createServer(async (request, response) => {
  const { method, url, headers } = request;
  response.end(JSON.stringify({ method, url, headers, body: await text(request) }));
});
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

function curlOf(request, details) {
  const hub = createHub({ console: false });
  logRequest(hub.logger('network'), { method: 'POST', url: '/a', status: 200, duration: 1, details, ...request });
  return toCurl(parseRequest(hub.history.entries()[0]), `http://127.0.0.1:${server.address().port}`);
}

async function received({ command }) {
  const { stdout } = await promisify(execFile)('bash', ['-c', `${command} --noproxy '*'`]);
  return JSON.parse(stdout);
}

const SYNTAX = [
  "'",
  '"',
  '\\',
  '$(echo x)',
  '`echo x`',
  '!',
  '@name',
  ';',
  '\n',
  '\r',
  '\x1b[2J',
  '\u202e',
  'é',
  ' ',
  '#',
];

it(
  'gives a server the very text that was sent, through a real shell',
  () =>
    check(
      fc.asyncProperty(fc.array(fc.constantFrom(...SYNTAX), { maxLength: 8 }), async (pieces) => {
        const body = pieces.join('');
        const value = `a${body.replace(/[^ -~]/g, '')}z`;
        const curl = curlOf(
          { url: "/a?b[]={1,2}&c='" },
          { requestBody: body, requestHeaders: new Map([['x-note', value]]) },
        );
        expect(curl.command).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
        expect(await received(curl)).toMatchObject({ url: '/a?b[]={1,2}&c=%27', headers: { 'x-note': value }, body });
      }),
      40,
    ),
  60_000,
);

it('sends forms and records as they were, with their secrets hidden', async () => {
  const form = new FormData();
  form.append('note', '@not-a-file');
  form.append('password', 'hunter2');
  const bodyOf = async (details) => (await received(curlOf({}, details))).body;
  expect(await bodyOf({ requestBody: form })).toMatch(/"note"\s+@not-a-file[^]*"password"\s+\[Redacted]/);
  expect(await bodyOf({ requestBody: new URLSearchParams('a=1+2&a=%26&token=x') })).toBe(
    'a=1+2&a=%26&token=[Redacted]',
  );
  const requestHeaders = new Map([['content-type', 'application/x-ndjson']]);
  expect(await bodyOf({ requestHeaders, requestBody: [{ a: 1 }, { a: 2 }] })).toBe('{"a":1}\n{"a":2}\n');
});

it("keeps a large id, a text's type, and no made-up file", async () => {
  const requestHeaders = new Map();
  const { body, headers } = await received(curlOf({}, { requestHeaders, requestBody: { id: 9007199254740993n } }));
  expect([body, headers['content-type']]).toEqual(['{"id":9007199254740993}', 'text/plain;charset=UTF-8']);
  const form = new FormData();
  form.append('photo', new File(['a'], 'a.png'));
  const { command, caveats } = curlOf({}, { requestHeaders, requestBody: form });
  expect([command.includes('photo'), caveats]).toEqual([false, ['files are left out']]);
});

it('makes no option of logged text, and says what it lacks', () => {
  expect([{ url: 'file:///notes.txt' }, { method: 'GET --output' }].map((each) => curlOf(each))).toEqual([
    undefined,
    undefined,
  ]);
  expect(curlOf({}, { requestHeaders: new Map([['@notes.txt', 'x']]) }).command).not.toContain('@');
  expect(curlOf({}).caveats).toEqual(['no headers were recorded', 'no body was recorded']);
  expect(curlOf({}, { requestBody: Array(200).fill(1) }).caveats).toContain('the body is cut');
  expect(curlOf({}, { requestBody: new Blob(['a']) }).caveats).toContain('the body is not text, and is left out');
});
