import { test } from 'node:test';
import {
  at,
  configure,
  createLogger,
  groupLabels,
  hub as defaultHub,
  label,
  lazy,
  LEVELS,
  type Decorator,
  type Entry,
  type Fields,
  type History,
  type HistoryOptions,
  type Levels,
  type Logger,
  type LogMethods,
  type MethodName,
  type Sink,
  type SinkOptions,
  type Site,
} from 'trueline';
import { contains, eventually, has, lacks, ok, pause, same, thrownBy } from './support/expect';
import { last, levels, messages, nextLine, only, quietHub, record } from './support/history';

const suffix =
  (text: string): Decorator =>
  ($delegate) => ({ info: (message) => $delegate.info(`${message} ${text}`) });

test('createLogger and configure use the default hub', () => {
  const log: Logger = createLogger('Cart', { cartId: 7 });
  const undo = configure({ console: false, level: 'warn' });
  log.info('too low');
  log.warn('only %d left', 2);
  same(messages(defaultHub), ['only 2 left']);
  has(last(defaultHub), { context: 'Cart', fields: { cartId: 7 } });
  same(defaultHub.options.level, 'warn');
  undo();
  same(log.isEnabled('debug'), true);
  same(log.isEnabled('trace'), false);
  same(createLogger().context, '');
});

test('an entry says what was logged, and when', () => {
  const hub = quietHub();
  const cart = { items: ['tea'] };
  const before = Date.now();
  hub.logger().info('first');
  hub.logger('Cart', { cartId: 7 }).log('holds', cart);
  cart.items.push('added later');
  const { id, time, level, method, context, args, fields }: Entry = last(hub);
  same([id, level, method, context], [2, 'info', 'log', 'Cart']);
  same(args, ['holds', { items: ['tea'] }]);
  same(fields, { cartId: 7 });
  ok(Math.abs(time - before) < 5000, 'the time is now, in milliseconds');
});

test('each method logs at its level, also when taken off its logger', () => {
  const hub = quietHub({ level: 'trace' });
  const { trace, debug, info, log, warn, error, fatal }: LogMethods = hub.logger();
  for (const method of [trace, debug, info, log, warn, error, fatal]) same(method('text'), undefined);
  const methods: MethodName[] = hub.history.entries().map((entry) => entry.method);
  same(methods, ['trace', 'debug', 'info', 'log', 'warn', 'error', 'fatal']);
  same(levels(hub), ['trace', 'debug', 'info', 'info', 'warn', 'error', 'fatal']);
  same(LEVELS, ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']);
});

test('assert logs only a falsy condition', () => {
  const hub = quietHub();
  hub.logger().assert(true, 'holds');
  hub.logger().assert(0, 'broken');
  same(levels(hub), ['error']);
  contains(messages(hub), 'broken');
});

test('counters and timers', () => {
  const hub = quietHub();
  const log = hub.logger('Cart');
  log.count('clicks');
  log.count('clicks');
  log.countReset('clicks');
  log.count('clicks');
  const counts = messages(hub).map((message) => /clicks\D*(\d+)/.exec(message)?.[1]);
  same(counts, ['1', '2', '1']);

  hub.history.clear();
  log.time('load');
  log.timeLog('load', 'halfway');
  log.timeEnd('load');
  same(levels(hub), ['info', 'info']);
  contains(messages(hub)[0], /load.*\d.*halfway/);
  contains(messages(hub)[1], /load.*\d/);
});

test('groups give a depth', () => {
  const hub = quietHub();
  const log = hub.logger();
  log.group('outer');
  log.groupCollapsed('inner');
  log.info('deep');
  log.groupEnd();
  log.groupEnd();
  log.info('outside');
  const depths = hub.history.entries().map((entry) => entry.depth);
  same(depths, [undefined, 1, 2, undefined]);
});

test('dir, dirxml and table record their values, and clear keeps the history', () => {
  const hub = quietHub();
  const log = hub.logger();
  log.dir({ name: 'by dir' }, { depth: 1 });
  log.dirxml({ name: 'by dirxml' });
  log.table([{ name: 'by table' }], ['name']);
  log.clear();
  const [dir, dirxml, table] = hub.history.entries();
  same([dir?.method, dir?.args[0]], ['dir', { name: 'by dir' }]);
  same([dirxml?.method, dirxml?.args[0]], ['dirxml', { name: 'by dirxml' }]);
  same([table?.method, table?.args[0]], ['table', [{ name: 'by table' }]]);
});

test('contexts join, and fields merge and are asked on each call', () => {
  let calls = 0;
  const counted: Fields = () => ({ call: ++calls });
  const hub = quietHub({ fields: counted });
  const log = hub.logger('Cart', { cartId: 7 }).child('http', { host: 'shop' }).with({ cartId: 8 });
  log.info('first');
  log.info('second');
  same(log.context, 'Cart:http');
  same(last(hub).fields, { call: 2, cartId: 8, host: 'shop' });
});

test('lazy is computed once, and only for a call that is on', () => {
  const hub = quietHub({ level: 'info' });
  let runs = 0;
  const total = lazy(() => ++runs);
  hub.logger().debug('off', total);
  hub.logger().info('on', total);
  same(last(hub).args, ['on', 1]);
  same(runs, 1);
});

test('sites and stacks start at their levels', function checkout() {
  const hub = quietHub({ sites: 'info', stacks: 'error' });
  const log = hub.logger();
  log.debug('no site');
  same(last(hub).site, undefined);
  const line = nextLine();
  log.info('a site');
  const { site, stack } = last(hub);
  ok(site && site.column > 0, 'there is a site with a column');
  contains(site.file, 'loggers.node');
  contains(site.function, 'checkout');
  same([site.line, stack], [line, undefined]);
  log.error('a stack');
  contains(last(hub).stack, 'checkout');
});

test('at sets the site, and is not logged', () => {
  const site: Site = { file: 'cart.ts', line: 12, column: 3, function: 'add' };
  has(record({}, 'given', at(site)), { args: ['given'], site });
  const line = nextLine();
  const error = Error('made here');
  same(record({}, 'from an error', at(error)).site?.line, line);
  same(record({ sites: 'trace' }, 'none', at()).site, undefined);
});

test('level specs', async () => {
  const hub = quietHub({ level: 'warn,db,Cart:*:trace,*Service:off,http:error=info' });
  const inForce: Levels = hub.levels;
  const found = ['Other', 'db:pool', 'Cart:http:retry', 'UserService', 'http:error'].map((name) => inForce.get(name));
  same(found, ['warn', 'debug', 'trace', 'silent', 'info']);

  let changes = 0;
  const unsubscribe = inForce.subscribe(() => changes++);
  hub.setLevels('error');
  same(inForce.get(), 'error');
  await eventually(() => same(changes, 1));
  unsubscribe();
  hub.setLevels('info');
  await pause(20);
  same(changes, 1);
});

test('configure reaches old loggers, can be undone, and refuses a mistake', () => {
  const hub = quietHub({ level: 'info' });
  const log = hub.logger();
  const undo = hub.configure({ level: 'error' });
  log.warn('while off');
  undo();
  log.warn('on again');
  thrownBy(() => hub.configure({ level: 'db=loud' }));
  same(messages(hub), ['on again']);
  same(hub.options.level, 'info');
});

test('the history is bounded by entries and by bytes', () => {
  function fill(history: HistoryOptions): History {
    const hub = quietHub({ history });
    for (let count = 0; count < 20; count++) hub.logger().info('x'.repeat(1000));
    return hub.history;
  }
  const short = fill({ size: 3 });
  const kept = short.entries().map((entry) => entry.id);
  same([kept, short.dropped], [[18, 19, 20], 17]);
  short.clear();
  same([short.entries(), short.dropped], [[], 0]);
  ok(fill({ bytes: 8000 }).dropped > 10, 'most entries do not fit');
  same(fill({}).dropped, 0);
});

test('history listeners are told after the call, in a batch', async () => {
  const hub = quietHub();
  const batches: number[] = [];
  const unsubscribe = hub.history.subscribe((added) => batches.push(added.length));
  hub.logger().info('one');
  hub.logger().info('two');
  same(batches, []);
  await eventually(() => same(batches, [2]));
  ok(hub.history.entries() === hub.history.entries(), 'an unchanged history is the same array');
  unsubscribe();
  hub.logger().info('three');
  await pause(20);
  same(batches, [2]);
});

test('sinks get entries, and are flushed and closed', async () => {
  const events: unknown[] = [];
  const all: Entry[] = [];
  let isDelivered = true;
  const sink: Sink = (entry) => events.push(entry.args[0]);
  sink.flush = async () => isDelivered;
  sink.close = () => events.push('closed');
  const options: SinkOptions = { level: 'warn' };
  const hub = quietHub({ sinks: [(entry) => all.push(entry)] });
  const remove = hub.addSink(sink, options);
  hub.logger().info('too low');
  hub.logger().warn('taken');
  same(await hub.flush(), true);
  isDelivered = false;
  same(await hub.flush(), false);
  remove();
  hub.logger().warn('too late');
  same(events, ['taken', 'closed']);
  same(all.length, 3);
});

test('decorators wrap loggers, the last outermost', () => {
  const hub = quietHub({ decorators: [suffix('first'), suffix('second')] });
  const remove = hub.decorate(suffix('added'));
  const log = hub.logger('Cart', undefined, [suffix('own')]);
  log.info('a');
  remove();
  log.child('http').info('b');
  hub.logger().info('c');
  log.warn('d');
  same(messages(hub), ['a own added second first', 'b own second first', 'c second first', 'd']);
});

test('a failing hook goes to onError, and the message still gets out', () => {
  const failure = Error('broken sink');
  const told: unknown[] = [];
  const hub = quietHub({ onError: (error) => told.push(error) });
  hub.addSink(() => {
    throw failure;
  });
  hub.logger().info('survives');
  ok(told.length === 1 && told[0] === failure, 'onError got the error once');
  same(messages(hub), ['survives']);
});

test('isolate runs the hooks', () => {
  let depth = 0;
  const wasIsolated: boolean[] = [];
  function isolate<T>(work: () => T): T {
    depth++;
    const result = work();
    depth--;
    return result;
  }
  record({ isolate, sinks: [() => wasIsolated.push(depth > 0)] }, 'text');
  same(wasIsolated, [true]);
});

test('labels name their values, and groupLabels groups them', () => {
  same(record({}, label('cart.total', 6)).args, [{ 'cart.total': 6 }]);
  lacks(record({}, label('password', 'hunter2')).args, 'hunter2');

  const hub = quietHub({ decorators: [groupLabels] });
  hub.logger().info('totals', label('net', 5), label('tax', 1));
  same(only(hub, 'totals').depth, undefined);
  same([only(hub, 'net').depth, only(hub, 'tax').depth], [1, 1]);
  same(hub.history.entries().length, 3);
});
