import { formatMessage, readJsonLines } from 'trueline';
import { fileWith, line, printed, setStdin } from './spec-support';
import { view } from './view';

// The build replaces this module with the viewer's script.
jest.mock('#overlay/viewer-code', () => ({ viewerCode: 'startViewer()' }));

/** Returns the address that the command printed. */
async function start(...args) {
  printed.out = '';
  expect(await view(['--no-open', ...args])).toBe(0);
  return printed.out.trimEnd();
}

const pageOf = async (...args) => (await fetch(await start(...args))).text();

it('serves an uncached page with the viewer on loopback', async () => {
  const url = await start(fileWith(line('a')));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f-]{36}$/);
  const response = await fetch(url);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
  });
  expect(await response.text()).toContain('<script>startViewer()</script>');
});

it('serves a report that reads back as the same entries, even if they hold markup', async () => {
  const messages = ['café', '</script><!--'];
  const page = await pageOf(fileWith(line(messages[0]) + line(messages[1])));
  const read = [];
  for await (const { entry } of readJsonLines([Buffer.from(page)])) read.push(formatMessage(entry));
  expect(read).toEqual(messages);
  expect(page).not.toContain('<!--');
});

it('titles the page with the names of its inputs', async () => {
  setStdin(line('b'));
  expect(await pageOf(fileWith(line('a'), 'a&b.log'), '-')).toContain('<title>a&#38;b.log, (standard input)</title>');
});

it('serves the logs only at the printed path, which differs on each run', async () => {
  const file = fileWith(line('a'));
  const first = new URL(await start(file));
  const second = new URL(await start(file));
  for (const path of ['/', second.pathname]) {
    const response = await fetch(first.origin + path);
    expect([response.status, await response.text()]).toEqual([404, 'Use the address that "trueline view" printed.\n']);
  }
});

it('says when the port from --port is in use', async () => {
  const file = fileWith(line('a'));
  const { port } = new URL(await start(file));
  await expect(view(['--no-open', '--port', port, file])).rejects.toThrow(`cannot listen on port ${port}: EADDRINUSE`);
});

it('needs a file', () => expect(view([])).rejects.toThrow('view needs a report or a log file.'));
