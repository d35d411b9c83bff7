import { test } from 'node:test';
import { NEVER, of, throwError } from 'rxjs';
import { configure, createLogger, formatMessage } from 'trueline';
import { entries$, tapLog } from 'trueline/rxjs';
import { contains, eventually, pause, same } from './support/expect';
import { last, levels, messages, nextLine, quietHub } from './support/history';

test('entries$ gives the history, then each new entry after its call', async () => {
  const hub = quietHub();
  const seen: string[] = [];
  hub.logger().info('earlier');
  const subscription = entries$(hub).subscribe((entry) => seen.push(formatMessage(entry)));
  hub.logger().info('later');
  same(seen, ['earlier']);
  await eventually(() => same(seen, ['earlier', 'later']));
  subscription.unsubscribe();
  hub.logger().info('too late');
  await pause(20);
  same(seen.length, 2);
});

test('entries$ uses the default hub when given none', () => {
  const seen: string[] = [];
  configure({ console: false });
  createLogger().info('on the default hub');
  entries$().subscribe((entry) => seen.push(formatMessage(entry)));
  same(seen, ['on the default hub']);
});

test("tapLog logs a stream's events from its line, and passes the values on", () => {
  const hub = quietHub();
  const values: number[] = [];
  const line = nextLine();
  const prices = of(42).pipe(tapLog(hub.logger(), 'price'));
  prices.subscribe((value) => values.push(value));
  same(values, [42]);
  same(levels(hub), ['debug', 'debug', 'debug']);
  contains(messages(hub)[1], 'price', '42');
  same(last(hub).site?.line, line);
});

test('tapLog takes a level, and logs an error as one', () => {
  const hub = quietHub();
  const logged = tapLog<never>(hub.logger(), 'price', 'info');
  const subscription = NEVER.pipe(logged).subscribe();
  subscription.unsubscribe();
  const failing = throwError(() => Error('sold out'));
  failing.pipe(logged).subscribe({ error: () => {} });
  same(levels(hub), ['info', 'info', 'info', 'error']);
  contains(last(hub), 'sold out');
});
