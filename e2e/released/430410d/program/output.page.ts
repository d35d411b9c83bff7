import { createHub, createLogger, type ConsoleOptions } from 'trueline';
import { contains, has, lacks, same } from './support/expect';
import { nextLine, quietHub } from './support/history';
import { test, visitor } from './support/page';

async function print(options: ConsoleOptions): Promise<string | undefined> {
  createHub({ console: options }).logger('Cart').info('added tea');
  const printed = await visitor.readConsole();
  return printed.at(-1)?.text;
}

test("the console links a message to its caller's line", async () => {
  const log = createLogger('Cart');
  const line = nextLine();
  log.warn('running low');
  const [message, ...others] = await visitor.readConsole();
  has(message, { type: 'warning', line });
  contains(message?.text, 'Cart', 'running low');
  same(others, []);
});

test("each method reaches the console's own", async () => {
  const log = createHub({ level: 'trace' }).logger('Cart');
  const methods = ['trace', 'debug', 'info', 'log', 'error', 'dir', 'dirxml', 'table'] as const;
  for (const method of methods) log[method]([{ name: 'tea' }]);
  log.fatal('down');
  log.group('open');
  log.groupCollapsed('shut');
  log.groupEnd();
  log.clear();
  const types = (await visitor.readConsole()).map((message) => message.type);
  same(types, [...methods, 'error', 'startGroup', 'startGroupCollapsed', 'endGroup', 'clear']);
});

test('colors, timestamp, format and level', async () => {
  same(await print({ level: 'warn' }), undefined);
  contains(await print({ colors: true }), '%c', 'color');
  same(await print({ colors: false }), '[Cart] added tea');
  contains(await print({ timestamp: true }), /\d\d:\d\d:\d\d/);
  lacks(await print({ timestamp: false }), /\d\d:\d\d:\d\d/);
  same(await print({ format: (entry) => `<${entry.context}>` }), '<Cart>');
});

test('a saved choice overrides the level, unless overrides.storage is false', () => {
  quietHub().setLevels('db:trace', { save: true });
  same(localStorage.getItem('trueline.v1.levels'), 'db:trace');
  const hub = quietHub({ level: 'warn' });
  same([hub.levels.get('db'), hub.levels.saved()], ['trace', 'db:trace']);
  same(quietHub({ level: 'warn', overrides: { storage: false } }).levels.get('db'), 'warn');
  hub.setLevels('', { save: true });
  same([hub.levels.get('db'), hub.levels.saved()], ['warn', '']);
});

test('?log= overrides the level only with overrides.url', () => {
  history.replaceState(null, '', '?log=db:trace');
  same(quietHub({ level: 'warn' }).levels.get('db'), 'warn');
  same(quietHub({ level: 'warn', overrides: { url: true } }).levels.get('db'), 'trace');
});
