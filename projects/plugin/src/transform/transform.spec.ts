import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { formatMessage, groupLabels } from 'trueline';
import { edits, entriesOf, LOG, rewrite, tools } from '../spec-support';
import { transform } from './transform';

describe('sites', () => {
  const job = { sites: true };

  it('records the file, line and column, and leaves the arguments as they were', () => {
    const entries = entriesOf("log.debug('a %s', 1);\n\n  log\r\n.info(...[2, 3]); log.trace();", job);
    expect(entries.map(({ site, args }) => [site, args])).toEqual([
      [{ file: 'src/app.js', line: 2, column: 5 }, ['a %s', 1]],
      [{ file: 'src/app.js', line: 5, column: 2 }, [2, 3]],
      [{ file: 'src/app.js', line: 5, column: 23 }, []],
    ]);
  });

  it.each([
    ['function add() { log.info() } add()', 'add'],
    ['const add = () => log.info(); add()', 'add'],
    ['({ add() { [1].forEach(() => log.info()) } }).add()', 'add'],
    ['class Cart { add() { log.info() } } new Cart().add()', 'Cart.add'],
    ['const Cart = class { add = () => log.info() }; new Cart().add()', 'Cart.add'],
    ['new (class Cart { constructor() { log.info() } })()', 'Cart.constructor'],
    ['(() => log.info())()', undefined],
  ])('names the function of: %s', (code, name) => expect(entriesOf(code, job)[0].site.function).toBe(name));

  it('keeps the meaning of assert, counters, groups and tables', () => {
    const code = `log.assert(true, 'no'); log.assert(0, 'yes'); log.assert(); log.assert(...[]); log.assert(...[1]);
      log.count(); log.count('a'); log.group(); log.table([1], ['0']); log.groupEnd(); log.info('out')`;
    const told = (entries) => entries.map((entry) => [formatMessage(entry), entry.depth]);
    expect(told(entriesOf(code, job))).toEqual(told(entriesOf(code, {})));
    expect(entriesOf(code, job).map(({ site }) => site?.line)).toEqual([2, undefined, undefined, 3, 3, 3, 3, 3]);
  });

  it("lets the app's own site win", () => {
    const [entry] = entriesOf("log.info('a', at({ file: 'mine', line: 9, column: 1 }))", job);
    expect(entry.site.file).toBe('mine');
  });

  it('avoids names that the file uses', () => {
    expect(entriesOf('const __trueline_site = 4; log.info(__trueline_site)', job)[0].args).toEqual([4]);
  });

  it.each([
    ["#!/usr/bin/env node\n'use client'\n/** @jsx h */\n", 'log.info()'],
    ['\ufeff// 😀\n', '@Component() export class A { a = log.info() }'],
    ['', 'export default @Component() class { a = log.info() }'],
  ])('imports after %j', (head, code) => {
    const output = rewrite(head + code, { ...job, loggers: ['log'] });
    expect(output.startsWith(`${head}import { at as`)).toBe(true);
    expect(tools.parseSync('a.ts', output).errors).toEqual([]);
  });
});

describe('labels', () => {
  const job = { labels: true, sites: true };
  const DATA = "const user = { id: 7 }, a = 3, password = 'hunter2';";
  const messages = (code) => entriesOf(DATA + code, job).map(formatMessage);

  it.each([
    ['log.debug(user, a < 10)', "{ user: { id: 7 } } { 'a < 10': true }"],
    ["log.warn('saved', 1, { a }, `${a}`, 'a' + a, ...[a], lazy(() => a))", 'saved 1 { a: 3 } 3 a3 3 3'],
    ["log.info('%d%% of %s', a, user.id, a % 2)", "3% of 7 { 'a % 2': 1 }"],
    ['log.assert(a > 5, a)', 'Assertion failed { a: 3 }'],
    ['log.info(password)', '{ password: [Redacted] }'],
    ["log.info('token:', a, 'total=', a, a)", 'token: [Redacted] total= 3 { a: 3 }'],
    ["log.error(Error('no'))", 'Error: no'],
    ['log.info(user\n  .id, (a, 4))', "{ 'user .id': 7 } { '(a, 4)': 4 }"],
    [`log.info(${'a + '.repeat(30)}a)`, `{ '${'a + '.repeat(15).trim()}…': 93 }`],
    ['log.count(password.length)', '7: 1'],
  ])('%s', (code, message) => expect(messages(code)).toEqual([message]));

  it('wraps a stripped call', () => {
    const entries = entriesOf("log.warn(log.debug('X'))", { ...job, strip: { below: 'info' } });
    expect(entries.map(({ args }) => Object.values(args[0]))).toEqual([[undefined]]);
  });

  it('groupLabels groups them under the message, all at the site of the call', () => {
    const code = `${DATA} log.debug('saved', user, a);\nlog.log(a, a + 1);\nlog.info(a); log.warn('late', user, a)`;
    const entries = entriesOf(code, job, { decorators: [groupLabels] });
    expect(entries.map((entry) => [entry.method, entry.depth, entry.site.line, formatMessage(entry)])).toEqual([
      ['group', undefined, 2, 'saved'],
      ['debug', 1, 2, '{ user: { id: 7 } }'],
      ['debug', 1, 2, '{ a: 3 }'],
      ['group', undefined, 3, 'a, a + 1'],
      ['log', 1, 3, '{ a: 3 }'],
      ['log', 1, 3, "{ 'a + 1': 4 }"],
      ['info', undefined, 4, '{ a: 3 }'],
      ['warn', undefined, 4, 'late { user: { id: 7 } } { a: 3 }'],
    ]);
  });
});

it('maps each remaining name back to its original line and column', () => {
  const statement = fc.constantFrom(
    ...["log.debug('é😀', #(),\n#.a)", 'log.warn(#, #)', 'log\n.error(#(log.debug(#())))', '#(`😀`, log.trace(), #)'],
    ...['log.assert(#, #)', '/* 😀 */ #()'],
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(statement, fc.constantFrom('; ', ';\n', ';\r\n\t')), { minLength: 1 }), (parts) => {
      let count = 0;
      const code = `${LOG}log.info();${parts.flat().join('')}`.replace(/#/g, () => `name${count++}_`);
      const text = edits(code, { strip: { below: 'info' }, sites: true, labels: true, preload: 'client' });
      const map = new TraceMap(text.generateMap({ source: 'a.ts', hires: 'boundary' }).toString());
      const lines = code.split('\n');
      let checked = 0;
      for (const [at, output] of text.toString().split('\n').entries()) {
        const withoutLabels = output.replace(/"(\\.|[^"])*"/g, (label) => ' '.repeat(label.length));
        for (const { 0: name, index } of withoutLabels.matchAll(/name\d+_|(?<=\.)(warn|error)/g)) {
          const { line, column } = originalPositionFor(map, { line: at + 1, column: index });
          expect(lines[line - 1].slice(column, column + name.length)).toBe(name);
          checked += +name.startsWith('name');
        }
      }
      expect(checked).toBe(count);
    }),
    { seed: 7, numRuns: 100 },
  );
});

it.each([
  ['never mentions a logger', 'console.debug(other.debug())', { sites: true, strip: { below: 'info' } }],
  ['names no logging method', "export { hub } from 'trueline'", { sites: true }],
  ['names none that would be stripped', `${LOG}log.warn()`, { strip: { below: 'info' } }],
])('does not parse a file that %s', (_why, code, job) => {
  const loadTools = jest.fn(() => tools);
  transform(code, { file: 'a.ts', loggers: [], ...job }, loadTools);
  expect(loadTools).not.toHaveBeenCalled();
  transform(`${code}\n;require('trueline').createLogger().debug()`, { file: 'a.ts', loggers: [], ...job }, loadTools);
  expect(loadTools).toHaveBeenCalled();
});

it('names the line of a syntax error', () => {
  expect(() => rewrite(`${LOG}\nlog.debug(;`, { sites: true })).toThrow(/on line 3$/);
});
