import { reportHead, reportTail } from '#core/formats/report-format';
import { explain } from './explain';
import { BUILD, COMPILED_LINE, fileWith, folderWith, line, printed, setStdin } from './spec-support';

const PAGE = { trueline: 'page', url: '/cart', browser: 'Bot', viewport: '1 × 1', timeZone: 'UTC', time: 'today' };

const reportWith = (page, lines = '') =>
  fileWith(`${reportHead('a')}${JSON.stringify({ ...PAGE, ...page })}\n${lines}${reportTail('')}`, 'a.html');

const ERROR_LINE = COMPILED_LINE.replace('"info"', '"error"');

it('shows the original frames and source with --maps, and says how to get them without', async () => {
  const report = reportWith({}, ERROR_LINE);
  expect(await explain([report])).toBe(0);
  expect(printed.out).toMatch(/at r \(~https:\/\/shop\.test\/assets\/main\.js:1:\d+\)[^]*--maps DIR/);

  printed.out = '';
  await explain([report, '--maps', folderWith(BUILD)]);
  expect(printed.out).toMatch(/at chargeCard \(pay\.js:4\)[^]*\n> 4 \| {3}throw Error\("declined"\);/);
  expect(printed.out).not.toContain('--maps');
});

it('tells of a report that has only a note', async () => {
  await explain([reportWith({ note: 'The page is blank', 'about.release': '1.4' })]);
  expect(printed.out).toMatch(/The page is blank[^]*release: 1\.4[^]*No error was recorded/);
});

it('reads a JSON log from standard input, and names its bad lines', async () => {
  setStdin(line('served'), 'oops\n');
  await explain(['-']);
  expect(printed).toEqual({
    out: expect.stringContaining('INFO served'),
    err: expect.stringContaining(':2: this line'),
  });
});

it.each([
  [[], /needs one report/],
  [['a', 'b'], /needs one report/],
  [['missing.html'], /missing\.html: there is no such file/],
])('refuses %j', (args, message) => expect(explain(args)).rejects.toThrow(message));

it("advises captureSteps() for a page's report, and not for a server's log", async () => {
  await explain([fileWith('{"level":50,"time":1798150985514,"msg":"failed"}')]);
  expect(printed.out).toContain('ERROR failed');
  expect(printed.out).not.toContain('Steps');
  await explain([reportWith({}, line('served'))]);
  expect(printed.out).toContain('captureSteps()');
});
