import { test } from 'node:test';
import {
  compileQuery,
  contextColor,
  createStyle,
  describeValue,
  formatMessage,
  formatParts,
  formatValue,
  fromJsonLine,
  parseStack,
  QueryError,
  readJsonLines,
  style,
  toJsonLine,
  toTextLine,
  watchHistory,
  type Entry,
  type HistoryView,
  type MessagePart,
  type Query,
  type ReadLine,
  type Style,
  type StyleName,
  type TextLineOptions,
  type ValueDescription,
} from 'trueline';
import { contains, eventually, has, lacks, ok, pause, same, thrownBy } from './support/expect';
import { quietHub, record } from './support/history';
import { ANSI } from './support/node';

const TIME = '2026-01-02T03:04:05.000Z';

const ENTRY: Entry = {
  id: 3,
  time: Date.parse(TIME),
  level: 'warn',
  method: 'warn',
  context: 'Cart:http',
  args: ['job failed %d times', 2, { user: { name: 'Bob', id: 12 } }],
  fields: { status: 503, method: 'POST' },
  site: { file: 'https://shop.test/cart.js', line: 12, column: 3, function: 'pay' },
};

test('formatMessage and formatParts apply specifiers', () => {
  same(formatMessage({ method: 'info', args: ['%s costs %d', 'tea', 8, 'today'] }), 'tea costs 8 today');
  const parts: MessagePart[] = formatParts({ method: 'info', args: ['%cPaid', 'color: red', { total: 6 }] });
  same(parts.find((part) => part.text.includes('Paid'))?.css, 'color: red');
  same(parts.at(-1)?.value, { total: 6 });
});

test('formatValue and describeValue take recorded values apart', () => {
  same(formatValue({ id: 7, tags: ['a'] }), "{ id: 7, tags: ['a'] }");

  const values = ['text', 1, null, '[Redacted]', new Date(0), TypeError('no'), [1], new Map([['a', 1]]), { id: 7 }];
  const described = record({}, ...values).args.map((value) => describeValue(value));
  const kinds: ValueDescription['kind'][] = [
    'string',
    'number',
    'keyword',
    'marker',
    'text',
    'error',
    'list',
    'map',
    'object',
  ];
  const foundKinds = described.map((each) => each.kind);
  same(foundKinds, kinds);
  const error = described[kinds.indexOf('error')];
  same(error?.label, 'TypeError: no');
  contains(error?.stack, 'formats.node');
  same(described.at(-1)?.children, [['id', 7]]);
});

test('toTextLine', () => {
  const line = (options?: TextLineOptions): string => toTextLine(ENTRY, options);
  contains(line(), /\d\d:\d\d:05/, /warn/i, 'Cart:http', 'job failed 2 times', '503', 'cart.js:12');
  lacks(line(), ANSI, TIME);
  contains(line({ colors: true }), ANSI);
  contains(line({ timestamp: 'iso' }), TIME);
  lacks(line({ timestamp: false }), /\d\d:\d\d:05/);
  lacks(toTextLine(record({}, `${ANSI}2J`)), ANSI);
});

test('a JSON line gives its entry back', () => {
  const { id, level, method, context, args, fields, site } = ENTRY;
  has(JSON.parse(toJsonLine(ENTRY)), { time: TIME, id, level, method, context, args, fields, site });
  contains(JSON.parse(toJsonLine(ENTRY)).message, 'job failed 2 times');
  has(fromJsonLine(toJsonLine(ENTRY)), ENTRY);
  const beyondJson = record({}, 10n, undefined, NaN);
  same(fromJsonLine(toJsonLine(beyondJson)).args, [10n, undefined, NaN]);
  ok(thrownBy(() => fromJsonLine('{"cut')) instanceof TypeError, 'a bad line is a TypeError');
});

test('readJsonLines reads chunks, and names bad lines', async () => {
  const text = `{"time":"${TIME}","level":"info","message":"opened"}\r\n\r\n{"cut\n`;
  const bytes = new TextEncoder().encode(text);
  const chunks = [bytes.slice(0, 20), bytes.slice(20)];
  async function* stream(): AsyncGenerator<Uint8Array> {
    yield* chunks;
  }
  for (const source of [chunks, stream()]) {
    const lines: ReadLine[] = [];
    for await (const line of readJsonLines(source)) lines.push(line);
    const [good, bad] = lines;
    same([good?.line, good?.entry?.args, good?.problem], [1, ['opened'], undefined]);
    same([bad?.line, bad?.entry, typeof bad?.problem], [3, undefined, 'string']);
  }
});

test('parseStack reads the stacks of each engine', () => {
  const site = { file: 'https://shop.test/cart.js', line: 12, column: 3, function: 'pay' };
  has(parseStack('Error: no\n    at pay (https://shop.test/cart.js:12:3)')[0], site);
  has(parseStack('pay@https://shop.test/cart.js:12:3')[0], site);
});

test('styles and context colours', () => {
  const colors = ['red', 'orange', 'yellow', 'green', 'cyan', 'blue', 'purple', 'gray'] as const;
  const backgrounds = colors.map((color) => `bg-${color}` as const);
  const textStyles = ['small', 'large', 'huge', 'light', 'bold', 'italic', 'underline'] as const;
  const names: StyleName[] = [...colors, ...backgrounds, ...textStyles];
  same(new Set(names.map((name) => style(name))).size, names.length);
  contains(style('bg-red', 'bold'), 'background', 'font-weight');
  same(style(), '');

  const branded: Style<StyleName | 'brand'> = createStyle({ brand: 'color: #f0f' });
  contains(branded('brand', 'italic'), 'color: #f0f', 'italic');

  same(contextColor('Cart'), contextColor('Cart'));
  const contextColors = new Set(['Cart', 'db', 'router', 'network', 'Shop'].map((name) => contextColor(name)));
  ok(contextColors.size > 1, 'contexts differ in colour');
});

test('the filter language', () => {
  const pairs: [matching: string, other: string][] = [
    ['FAILED', 'passed'],
    ['"job failed"', '"failed job"'],
    ['job AND failed', 'job passed'],
    ['passed OR failed', 'passed OR skipped'],
    ['-passed !skipped', '-(job failed)'],
    ['/^job.*times/', '/^times/'],
    ['level:wa', 'level:err'],
    ['level:>=warn', 'level:>warn'],
    ['level:[warn, error]', 'level:[info, error]'],
    ['context:Cart', 'context:http'],
    ['message:job', 'message:Cart'],
    ['method:warn meta.method:POST', 'method:POST'],
    ['file:cart.js function:pay', 'function:add'],
    ['user.name:=Bo', 'user.name:=bo'],
    ['user.name:==bob', 'user.name:==bo'],
    ['user.name:===Bob', 'user.name:===bob'],
    ['user:*', 'order:*'],
    ['user.id:12', 'user.id:1'],
    ['status:(>=500 <600 -404)', 'status:<500'],
  ];
  for (const [matching, other] of pairs) {
    ok(compileQuery(matching)(ENTRY), `${matching} matches`);
    ok(!compileQuery(other)(ENTRY), `${other} does not match`);
  }
  const recent = compileQuery('since:5m');
  same([recent(record({}, 'now')), recent({ ...ENTRY, time: 0 })], [true, false]);
  ok(compileQuery('')(ENTRY), 'an empty query matches');
});

test('a query highlights, and a malformed one says where', () => {
  const query: Query = compileQuery('tea');
  same(query.highlight('add Tea'), [[4, 7]]);
  const error = thrownBy(() => compileQuery('tea (pot'));
  ok(error instanceof QueryError && error instanceof SyntaxError, 'it is a QueryError');
  same(error.name, 'QueryError');
  ok(error.position >= 4, 'the mistake is at the parenthesis or after it');
  same(new QueryError('a word', 5).position, 5);
});

test('watchHistory follows the entries that match', async () => {
  const hub = quietHub();
  const view: HistoryView = watchHistory(hub, 'level:warn');
  let changes = 0;
  const unsubscribe = view.subscribe(() => changes++);
  hub.logger().info('left out');
  hub.logger().warn('shown');
  await eventually(() => same(changes, 1));
  const shown = view.get().map((entry) => entry.args[0]);
  same(shown, ['shown']);
  unsubscribe();
  hub.logger().warn('unheard');
  await pause(20);
  same(changes, 1);
});

test('rendered brings a view that logs to rest', async () => {
  const runaway = 50;
  const hub = quietHub();
  const view = watchHistory(hub);
  let renders = 0;
  function render(): void {
    if (++renders < runaway) hub.logger().info('rendering');
    view.rendered();
  }
  // In a task of its own, as a framework renders, which the hub's own guard against loops cannot see.
  view.subscribe(() => setImmediate(render));
  hub.logger().info('start');
  await eventually(() => ok(renders > 0, 'it rendered'));
  for (let turn = 0; turn < runaway; turn++) await pause();
  ok(renders < runaway, 'the renders stopped');
});
