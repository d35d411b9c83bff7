import { at, fromJsonLine, parseStack, toJsonLine, toTextLine } from '../index';
import { setUp } from '../spec-support';

it.each([
  ['    at Cart.add (http://a.test:4200/main.js?v=1:10:5)', 'http://a.test:4200/main.js?v=1', 'Cart.add'],
  ['    at http://a.test/@fs/main.js:10:5', 'http://a.test/@fs/main.js', undefined],
  ['    at async load (C:\\Program Files (x86)\\a.js:10:5)', 'C:\\Program Files (x86)\\a.js', 'load'],
  ['    at /app/(shop)/a.js:10:5', '/app/(shop)/a.js', undefined],
  ['    at new Cart (file:///a.js:10:5)', 'file:///a.js', 'new Cart'],
  ['add/<@http://a.test/@fs/main.js:10:5', 'http://a.test/@fs/main.js', 'add/<'],
  ['@http://a.test/main.js:10:5', 'http://a.test/main.js', undefined],
  ['src/@core/cart.js@http://a.test/@fs/main.js:10:5', 'http://a.test/@fs/main.js', 'src/@core/cart.js'],
  [
    './node_modules/@a/b/c.js/<@webpack://shop/./@a/c.js?:10:5',
    'webpack://shop/./@a/c.js?',
    './node_modules/@a/b/c.js/<',
  ],
  ['    at /shop (copy)/a.js:10:5', '/shop (copy)/a.js', undefined],
  ['    at add (/shop (copy)/a.js:10:5)', '/shop (copy)/a.js', 'add'],
  ['    at add (address at index.android.bundle:10:5)', 'index.android.bundle', 'add'],
  ['    at eval (eval at run (http://a.test/main.js:10:5), <anonymous>:1:2)', 'http://a.test/main.js', 'eval'],
  ['    at f (eval at g (eval at run (http://a.test/main.js:10:5)), <anonymous>:1:2)', 'http://a.test/main.js', 'f'],
  ['    at Cart (webpack-internal:///(app)/./cart.jsx:10:5)', 'webpack-internal:///(app)/./cart.jsx', 'Cart'],
  ['http://a.test/main.js:10:5', 'http://a.test/main.js', undefined],
  ['module code@http://a.test/main.js:10:5', 'http://a.test/main.js', 'module code'],
])('parses %s', (frame, file, name) => {
  expect(parseStack(`Error: no\n    at Array.map (<anonymous>)\nmap@[native code]\n${frame}\n`)).toEqual([
    { file, line: 10, column: 5, function: name },
  ]);
});

it.each(['eval', 'Function', 'eval line 1 > eval'])(
  "places Firefox's %s where it was evaluated, with no column",
  (kind) => {
    expect(parseStack(`f@http://a.test/main.js line 10 > ${kind}:1:2`)).toEqual([
      { file: 'http://a.test/main.js', line: 10, column: 0, function: 'f' },
    ]);
  },
);

it("gives an error the first frame that is no library's, and keeps the others that a map may tell apart", () => {
  const { log, last } = setUp();
  const files = ['/node_modules/.vite/deps/rxjs.js', '/main.js', '/node_modules/a.js', '/lazy.js', '/main.js'];
  log.error(at({ stack: files.map((file) => `    at http://a.test${file}:1:2`).join('\n') }));
  const pathOf = ({ file }) => new URL(file).pathname;
  expect([last().site, ...last().callers].map(pathOf)).toEqual(['/main.js', files[0], '/main.js', '/lazy.js']);
  expect(fromJsonLine(toJsonLine(last()))).toEqual(last());
});

it('marks a compiled position in a text line, and no other', () => {
  const { log, last } = setUp();
  const error = Object.assign(Error('e'), {
    stack: 'Error: e\n    at f (http://a.test/m.js:1:2)\n    at g (src/a.ts:3:4)',
  });
  log.error(error, at({ file: 'http://a.test/m.js', line: 1, column: 9 }));
  expect(toTextLine(last(), { timestamp: false }).split('\n  | ')).toEqual([
    'ERROR [Cart] Error: e (~http://a.test/m.js:1:9)',
    'at f (~http://a.test/m.js:1:2)',
    'at g (src/a.ts:3:4)',
  ]);
});

it('records sites from warn, stacks for trace, and both as configured', () => {
  const { hub, log } = setUp({ level: 'trace' });
  const shape = (method) => {
    log[method]();
    const { site, stack } = hub.history.entries().at(-1);
    return [site?.function, stack?.split('\n')[0].includes('at shape')];
  };
  expect(['info', 'warn', 'trace'].map(shape)).toEqual([
    [undefined, undefined],
    ['shape', undefined],
    ['shape', true],
  ]);
  hub.configure({ sites: 'debug', stacks: 'error' });
  expect(['debug', 'error'].map(shape)).toEqual([
    ['shape', undefined],
    ['shape', true],
  ]);
});

it("is the caller's site under a decorator that raises the level", () => {
  const { log, last } = setUp({ decorators: [($delegate) => ({ info: (text) => $delegate.error(text) })] });
  (function checkout() {
    log.info('a');
  })();
  expect(last().site).toMatchObject({ function: 'checkout', file: __filename });
});

function withStackFormat(format, work) {
  const before = Error.prepareStackTrace;
  Error.prepareStackTrace = format;
  work();
  Error.prepareStackTrace = before;
}

it('has no site where the engine gives no stack', () => {
  const { log, last } = setUp();
  withStackFormat(
    () => undefined,
    () => log.error('a'),
  );
  expect([last().args, last().site]).toEqual([['a'], undefined]);
});

describe('the cost of a site', () => {
  /** How many frames each stack had that was read. */
  function framesRead(work) {
    const counts = [];
    const format = (_, frames) => (counts.push(frames.length), frames.map((frame) => `    at ${frame}`).join('\n'));
    withStackFormat(format, work);
    return counts;
  }

  it("is the caller's frame alone, beside built-ins, and the app's own limit stays", () => {
    const { log } = setUp({ sites: 'warn' });
    const limit = Error.stackTraceLimit;
    const counts = framesRead(() => log.error('a'));
    expect([counts.length, counts[0] <= 3, Error.stackTraceLimit]).toEqual([1, true, limit]);
  });

  it('is not paid for a call that brings its own', () => {
    const { log } = setUp({ sites: 'warn' });
    expect(framesRead(() => log.error('a', at({ file: 'cart.ts', line: 3, column: 5 })))).toEqual([]);
  });
});

it('has the line of the caller when a decorator raises the level, however deep', () => {
  const deeply = (depth, work) => (depth ? deeply(depth - 1, work) : work());
  const raise = ($delegate) => ({ info: (...args) => deeply(200, () => $delegate.error(...args)) });
  const { log, hub } = setUp({ sites: 'warn', stacks: 'error', decorators: [raise, () => ({})] });
  log.warn('direct');
  log.info('raised');
  const [direct, raised] = hub.history.entries();
  expect([raised.site.file, raised.site.line]).toEqual([direct.site.file, direct.site.line + 1]);
  expect(parseStack(raised.stack)[0]).toEqual(raised.site);
});

it('gives each entry a site of its own, which a sink cannot change for the next', () => {
  const lines = [];
  const { log } = setUp({ sites: 'info', sinks: [({ site }) => lines.push(site.line++)] });
  for (let count = 0; count < 2; count++) log.info('a');
  expect(lines[1]).toBe(lines[0]);
});
