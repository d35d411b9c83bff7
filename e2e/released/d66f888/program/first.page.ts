import 'trueline/first';
import { createLogger } from 'trueline';
import { contains, has, lacks, same } from './support/expect';
import { nextLine } from './support/history';
import { test, visitor } from './support/page';

/** Wraps `console.warn` as an error tracker does. Returns the arguments of each call that the wrapper sees. */
function addTracker(): unknown[][] {
  const calls: unknown[][] = [];
  const original = console.warn;
  console.warn = (...args) => {
    calls.push(args);
    original(...args);
  };
  return calls;
}

test("a later wrapper gets a logger's redacted text, and the console gets the live values and the line", async () => {
  const calls = addTracker();
  const log = createLogger('Cart');
  const line = nextLine();
  log.warn('signed in', { password: 'hunter2' });
  same(calls.length, 1);
  contains(calls, 'signed in');
  lacks(calls, 'hunter2');
  const [message, ...others] = await visitor.readConsole();
  has(message, { type: 'warning', line });
  contains(message?.text, 'signed in', 'hunter2');
  same(others, []);
});

test('a plain console call reaches the wrapper, and keeps its line', async () => {
  const calls = addTracker();
  const line = nextLine();
  console.warn('plain', 2);
  same(calls, [['plain', 2]]);
  has((await visitor.readConsole())[0], { text: 'plain 2', line });
});

test('a wrapper can still swallow a message', async () => {
  console.warn = () => {};
  createLogger().warn('swallowed');
  createLogger().info('printed');
  const printed = await visitor.readConsole();
  contains(printed, 'printed');
  lacks(printed, 'swallowed');
});
