import { formatMessage } from 'trueline';
import { itemsOf, readLogFiles } from './log-files';

const line = (second, message) => JSON.stringify({ time: `2026-01-01T00:00:0${second}Z`, level: 'info', message });
const file = (name, ...lines) => new File([lines.join('\n')], name);
const textsOf = (contents) => itemsOf(contents).map(({ entry, from }) => `${from.file} ${formatMessage(entry)}`);

it('keeps the order of one file, and merges several by time', async () => {
  const app = file('app', line(3, 'c'), line(1, 'a'));
  expect(textsOf(await readLogFiles([app]))).toEqual(['app c', 'app a']);
  expect(textsOf(await readLogFiles([app, file('api', line(2, 'b'))]))).toEqual(['app a', 'api b', 'app c']);
});

it('reads past bad lines, counts them all, and names the first ones', async () => {
  const contents = await readLogFiles([file('app', line(1, 'a'), ...Array(60).fill('{oops'), line(2, 'b'))]);
  expect(textsOf(contents)).toEqual(['app a', 'app b']);
  expect([contents.badLineCount, contents.problems.length]).toEqual([60, 50]);
  expect(contents.problems[0]).toMatch(/^Line 2: /);
});

it('refuses a file with no entries', () =>
  expect(readLogFiles([file('notes.txt', 'Buy tea')])).rejects.toThrow(
    'notes.txt cannot be opened: the file starts with text',
  ));

it('says what a file of another kind is, even if its first line does not show it', () =>
  expect(readLogFiles([file('a.log', '[vite] connected.', 'main.js:12 opened')])).rejects.toThrow(
    /^a\.log cannot be opened: the file looks like text saved from a browser's console; use a report/,
  ));
