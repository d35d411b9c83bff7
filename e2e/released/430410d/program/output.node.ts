import { test } from 'node:test';
import { createHub, type ConsoleOptions, type Formatter, type OverrideOptions } from 'trueline';
import { contains, has, lacks, same } from './support/expect';
import { ANSI, printedBy, runModule } from './support/node';

const CLOCK = /\d\d:\d\d:\d\d/;

const print = (options: ConsoleOptions | false): string =>
  printedBy(() => createHub({ console: options }).logger('Cart').info('added %s', 'tea', { password: 'hunter2' }));

test('text is the default, and is redacted', () => {
  for (const printed of [print({}), print({ format: 'text' })]) {
    contains(printed, CLOCK, /info/i, 'Cart', 'added tea', 'output.node');
    lacks(printed, 'hunter2', '"level"');
  }
});

test('the console can be off, or have a level of its own', () => {
  same(print(false), '');
  same(print({ level: 'warn' }), '');
  contains(print({ level: 'info' }), 'added tea');
});

test('timestamp and colors', () => {
  lacks(print({ timestamp: false }), CLOCK);
  contains(print({ colors: true }), ANSI);
  lacks(print({ colors: false }), ANSI);
});

test('format is JSON, or a function', () => {
  has(JSON.parse(print({ format: 'json' })), { level: 'info', context: 'Cart' });
  const asLine: Formatter = (entry) => `<${entry.context}>`;
  const asArguments: Formatter = (entry) => [entry.level, 7];
  same(print({ format: asLine }), '<Cart>\n');
  same(print({ format: asArguments }), 'info 7\n');
});

test('LOG overrides the level, unless overrides.env is false', () => {
  function levelWith(overrides: OverrideOptions): string {
    const code = `import { createHub } from 'trueline';
      console.log(createHub({ level: 'warn', overrides: ${JSON.stringify(overrides)} }).levels.get('db'));`;
    return runModule(code, { LOG: 'db:trace' }).stdout.trim();
  }
  same(levelWith({}), 'trace');
  same(levelWith({ env: false }), 'warn');
});

test('LOG_FORMAT chooses JSON, for captured console calls too', () => {
  const code = `import { captureConsole } from 'trueline';
    captureConsole();
    console.warn('plain %s', 'call');`;
  const { stdout } = runModule(code, { LOG_FORMAT: 'json' });
  has(JSON.parse(stdout), { level: 'warn', context: 'console', message: 'plain call' });
});

test('captureErrors records an uncaught error, and the process still fails', () => {
  const code = `import { captureErrors, formatMessage, hub } from 'trueline';
    hub.addSink((entry) => process.stdout.write(entry.context + ' ' + formatMessage(entry)));
    captureErrors();
    throw Error('crashed');`;
  const { status, stdout } = runModule(code);
  contains(stdout, /runtime .*crashed/);
  same(status, 1);
});
