import { captureConsole, createLogger, hub, keepLine, logRequest, type Logger } from 'trueline';
import { contains, has, ok, same } from './support/expect';
import { last, nextLine, only, quietHub } from './support/history';
import { test, visitor } from './support/page';

test("keepLine gives a helper's message the link and the site of the helper's caller", async () => {
  const log = createLogger('Cart');
  const warn = keepLine((message: string, count: number) => log.warn(message, count));
  const line = nextLine();
  const result = warn('running low', 2);
  same(result, undefined);
  const [message, ...others] = await visitor.readConsole();
  has(message, { type: 'warning', line });
  same(others, []);
  same(last(hub).args, ['running low', 2]);
  has(last(hub).site, { line });
});

test('a decorator can add a method, which keepLine links to its caller', async () => {
  interface Audits {
    audit(action: string): void;
  }
  hub.decorate(($delegate): Partial<Logger> & Audits => ({
    audit: keepLine((action: string) => $delegate.with({ audit: true }).info(action)),
  }));
  const log = createLogger('Cart').child('pay') as Logger & Audits;
  const line = nextLine();
  log.audit('paid');
  has(only(hub, 'paid'), { context: 'Cart:pay', fields: { audit: true } });
  has((await visitor.readConsole())[0], { line });
});

test("a captured call lists the frames that may be the app's own as callers", () => {
  captureConsole();
  function library(): void {
    console.warn('deprecated');
  }
  const line = nextLine();
  library();
  const { callers } = only(hub, 'deprecated');
  ok(
    callers?.some((caller) => caller.line === line),
    `${JSON.stringify(callers)} has line ${line}`,
  );
});

test("logRequest takes the site from a stack's first frame of the app's own", () => {
  const hub = quietHub();
  const stack = [
    '    at send (https://shop.test/node_modules/axios/index.js:7:1)',
    '    at pay (https://shop.test/cart.js:12:3)',
  ].join('\n');
  logRequest(hub.logger(), { method: 'POST', url: '/orders', status: 500, duration: 5, stack });
  has(last(hub).site, { line: 12, column: 3 });
  contains(last(hub).site?.file, 'cart.js');
});
