import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { reportHead, reportTail } from '#core/formats/report-format';
import { parseArguments } from './arguments';
import {
  BUILD,
  COMPILED_LINE,
  fileWith,
  folderWith,
  line,
  MISFIT_LINE,
  printed,
  SCRIPT_URL,
  setStdin,
  SOURCE,
} from './spec-support';
import { dataToView, readLines } from './view-lines';

async function read(...args) {
  const parsed = parseArguments(args, [], ['maps']);
  const lines = `${Buffer.concat(await dataToView(parsed))}`.trimEnd().split('\n');
  return lines.map((each) => JSON.parse(each));
}

it("puts each file's name before its entries", async () => {
  expect(await read(fileWith(line('a') + line('b'), 'page.jsonl'), fileWith(line('c'), 'api.log'))).toMatchObject([
    { trueline: 'file', name: 'page.jsonl' },
    { message: 'a' },
    { message: 'b' },
    { trueline: 'file', name: 'api.log' },
    { message: 'c' },
  ]);
});

it('names files by their paths when their names are the same', async () => {
  const files = [fileWith(line('a')), fileWith(line('b'))];
  expect((await read(...files)).flatMap(({ name }) => name ?? [])).toEqual(files);
});

it("keeps a report's notes in their places", async () => {
  const divider = { trueline: 'divider', text: 'Reloaded' };
  const report = `${reportHead('Shop')}${line('a')}${JSON.stringify(divider)}\n${line('b')}${reportTail('')}`;
  expect((await read(fileWith(report))).slice(1)).toMatchObject([{ message: 'a' }, divider, { message: 'b' }]);
});

it('reports the first ten unreadable lines and their total, to the viewer and to the terminal', async () => {
  const file = fileWith(line('a') + 'oops\n'.repeat(12));
  const problems = (await read(file)).filter(({ trueline }) => trueline === 'problem').map(({ text }) => text);
  expect(problems).toHaveLength(11);
  expect(problems[0]).toBe(`${file}:2: this line cannot be read because it is plain text, not JSON.`);
  expect(problems[10]).toBe(`${file}: in total, 12 lines cannot be read. Each line must be one JSON object.`);
  expect(printed.err).toBe(problems.map((text) => `trueline: ${text}\n`).join(''));
});

it.each([
  ['is empty', () => fileWith(''), 'it holds no entries'],
  ['holds only plain text', () => fileWith('hello\n'), 'it holds no entries'],
  ['is missing', () => join(folderWith({}), 'missing'), 'there is no such file'],
])('fails if one of the files %s', async (_, makePath, reason) => {
  const file = makePath();
  await expect(read(fileWith(line('a')), file)).rejects.toThrow(`${file}: ${reason}`);
});

describe('refuses before it parses a line', () => {
  const BAD_LINE = 'oops\n';

  async function expectRefusal(limit, ...args) {
    await expect(read(...args)).rejects.toThrow(new RegExp(`over the limit of ${limit}\\. .*trueline search`));
    expect(printed.err).toBe('');
  }

  it('files that are over 100 MB together', () => {
    const file = fileWith(BAD_LINE);
    truncateSync(file, 51_000_000);
    return expectRefusal('100 MB', file, file);
  });

  it('a pipe that is over 100 MB', () => {
    setStdin(BAD_LINE, new Uint8Array(100_000_000));
    return expectRefusal('100 MB', '-');
  });

  it('more than 500,000 lines', () => expectRefusal('500,000 entries', fileWith(BAD_LINE + line('a').repeat(501_000))));

  it("more than 500,000 lines of a pod's log", () => {
    const podLine = '2026-12-24T22:00:00.1Z stdout F a\n';
    return expectRefusal('500,000 entries', fileWith(podLine + BAD_LINE + podLine.repeat(501_000)));
  });
});

it('counts the entries of an array as it reads them', async () => {
  const parsed = parseArguments([fileWith(`[${Array(3).fill(line('a').trim())}]`)], [], []);
  await readLines(parsed, () => {}, 3);
  await expect(readLines(parsed, () => {}, 2)).rejects.toThrow('over the limit of 2 entries');
});

it('keeps every line of a file that is longer than one piece', async () => {
  const messages = Array.from({ length: 1000 }, (_, at) => `é${at}`);
  const [, ...entries] = await read(fileWith(messages.map((message) => line(message)).join('')));
  expect(entries.map(({ message }) => message)).toEqual(messages);
});

describe('with --maps', () => {
  it('maps the entries, and adds each original file once', async () => {
    const entry = { site: { file: 'pay.js', line: 4, function: 'chargeCard' } };
    const lines = await read(fileWith(COMPILED_LINE + COMPILED_LINE), '--maps', folderWith(BUILD));
    expect(lines.slice(1)).toMatchObject([entry, entry, { trueline: 'source', file: 'pay.js', text: SOURCE }]);
  });

  it('maps nothing in a script when a position in a later file does not fit it', async () => {
    const lines = await read(fileWith(COMPILED_LINE), fileWith(MISFIT_LINE), '--maps', folderWith(BUILD));
    expect(lines.flatMap(({ site }) => site?.file ?? [])).toEqual([SCRIPT_URL, SCRIPT_URL]);
    expect(lines.at(-1)).toEqual({ trueline: 'problem', text: expect.stringContaining('do not match') });
  });
});
