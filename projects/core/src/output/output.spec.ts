import { format } from 'node:util';
import fc from 'fast-check';
import { contextColor } from '../index';
import { check, fail, setUp, spyOnConsole } from '../spec-support';

it('prints the context in its colour, and the live values', () => {
  const calls = spyOnConsole();
  const item = { password: 'live' };
  setUp({ console: { colors: true } }).log.info('added %o', item);
  expect(calls).toEqual([['info', '%c[Cart]%c added %o', `color:${contextColor('Cart')};font-weight:bold`, '', item]]);
  expect(calls[0][4]).toBe(item);
  expect(contextColor('Cart')).not.toBe(contextColor('Auth'));
});

it('prints what the console alone would, behind the prefix', () => {
  const calls = spyOnConsole();
  const text = fc.string({ unit: fc.constantFrom('a', ' ', '%%', '%s', '%d', '%c'), minLength: 1 });
  check(
    fc.property(
      fc.boolean(),
      fc.constantFrom('Cart', '100%', '%s%c'),
      text,
      fc.array(fc.nat(), { maxLength: 3 }),
      (colors, context, first, rest) => {
        setUp({ console: { colors } })
          .hub.logger(context)
          .info(first, ...rest);
        expect(format(...calls.at(-1).slice(1)).trimStart()).toBe(`[${context}] ${format(first, ...rest)}`);
      },
    ),
  );
});

it.each([true, false])('prints a fresh time with each call (colors: %s)', (colors) => {
  const calls = spyOnConsole();
  const { log } = setUp({ console: { timestamp: true, colors } });
  for (const second of [7, 8]) {
    jest.spyOn(Date, 'now').mockReturnValue(+new Date(2026, 0, 1, 14, 3, second, 5));
    log.info({});
  }
  expect(calls.map(([, ...args]) => format(...args))).toEqual(['14:03:07.005 [Cart] {}', '14:03:08.005 [Cart] {}']);
});

it('converts for %s itself, so that the console cannot throw', () => {
  const calls = spyOnConsole();
  setUp({ console: { colors: true } })
    .hub.logger()
    .info('%s %s %s', { toString: fail }, Object.create(null), [1]);
  expect(calls).toEqual([['info', '%s %s %s', '[Unreadable]', '[Unreadable]', '1']]);
});

it('prints what a custom format returns', () => {
  const calls = spyOnConsole();
  const { hub, log } = setUp({ console: { format: (entry) => `${entry.level}!` } });
  log.warn('a');
  hub.configure({ console: { format: (entry) => [entry.context, ...entry.args] } });
  log.warn({ token: 1 });
  expect(calls).toEqual([
    ['warn', 'warn!'],
    ['warn', 'Cart', { token: '[Redacted]' }],
  ]);
});

it('keeps a console from reading specifiers in the text that %s brings in', () => {
  const calls = spyOnConsole();
  setUp({ console: { colors: true } })
    .hub.logger()
    .info('applied %s for %s', '10%off', 'Bo');
  expect(calls).toEqual([['info', 'applied 10%%off%s for %s', '', 'Bo']]);
});

it.each([
  [['added %s for %d, %f', 'tea', '8.5', '8.5x'], ['[Cart] added tea for 8, 8.5']],
  [['%cPaid%c in full', 'color:green', ''], ['[Cart] Paid in full']],
  [
    ['100% failed', Error('e')],
    ['[Cart] 100% failed', Error('e')],
  ],
  [['100%'], ['[Cart] 100%']],
  [
    ['got %o from %o', { a: 1 }, 'db', 2],
    ['[Cart] got', { a: 1 }, 'from db', 2],
  ],
  [[Error('e')], ['[Cart]', Error('e')]],
  [
    ['applied %s', '10%off', {}],
    ['', '[Cart] applied 10%off', {}],
  ],
])('gives a wrapper around the console a plain prefix and a readable message (%#)', (args, expected) => {
  const calls = spyOnConsole();
  setUp({ console: {} }).log.error(...args);
  expect(calls).toEqual([['error', ...expected]]);
});

it.each([true, false])('prints an object that a specifier cannot use (colors: %s)', (colors) => {
  const calls = spyOnConsole();
  const log = setUp({ console: { colors } }).hub.logger();
  log.info('GET /s?q=caf%c3%a9 failed', { status: 500 });
  log.info("LIKE '%dog%'", { ms: 12 });
  log.info('user %s', { id: 7 });
  expect(calls.map(([, ...args]) => format(...args).trim())).toEqual([
    'GET /s?q=caf%c3%a9 failed { status: 500 }',
    "LIKE '%dog%' { ms: 12 }",
    'user { id: 7 }',
  ]);
});
