// What happens when a page, or a server, has more than one provideLogger.
import '@angular/compiler';
import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  PLATFORM_ID,
  runInInjectionContext,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { createLogger, formatMessage, hub } from 'trueline';
import {
  injectLogger,
  Logger,
  LogLevels,
  provideLogContext,
  provideLogger,
  withDecorator,
  withErrorHandler,
} from 'trueline/angular';
import { withRouterLogging } from 'trueline/angular/router';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

const apps = [];
async function start(...providers) {
  const app = await createApplication({ providers });
  apps.push(app);
  return app;
}

beforeEach(() => hub.history.clear());
afterEach(() => {
  for (const app of apps.splice(0)) if (!app.destroyed) app.destroy();
  TestBed.resetTestingModule();
  expect(hub.options).toEqual({});
});

const messages = () => hub.history.entries().map(formatMessage);
const newSink = () => Object.assign(jest.fn(), { close: jest.fn() });
const received = (sink) => sink.mock.calls.map(([entry]) => [formatMessage(entry), entry.fields]);

describe("a lazy route's provideLogger", () => {
  @Injectable({ providedIn: 'root' })
  class Cart {
    log = injectLogger('Cart');
  }

  @Component({ template: '' })
  class Page {
    log = injectLogger('Page');
    plain = inject(Logger);
    cart = inject(Cart);
    injector = inject(EnvironmentInjector);
  }

  async function visit(rootOptions, ...providers) {
    const loadChildren = async () => [{ path: '', component: Page, providers }];
    TestBed.configureTestingModule({
      providers: [provideLogger({ console: false, ...rootOptions }), provideRouter([{ path: 'admin', loadChildren }])],
    });
    return (await RouterTestingHarness.create()).navigateByUrl('/admin', Page);
  }

  it("sets the level of the route's loggers alone", async () => {
    const page = await visit({ level: 'info' }, provideLogger({ level: 'error' }));
    page.log.warn('route: too low');
    page.plain.warn('route: too low');
    page.log.error('route');
    page.cart.log.info('root service');
    TestBed.inject(Logger).info('root');
    hub.logger().info('plain');
    expect(messages()).toEqual(['route', 'root service', 'root', 'plain']);
  });

  it('inherits the options that it does not give, and follows their changes', async () => {
    const sink = newSink();
    const rootOptions = { sinks: [sink], redact: { keys: ['iban'] } };
    const page = await visit(rootOptions, provideLogger({ fields: { iban: 'DE1' } }), provideLogContext('Admin'));
    page.log.debug('a');
    TestBed.inject(LogLevels).set('warn');
    page.log.debug('too low');
    expect(sink.mock.calls).toMatchObject([[{ context: 'Admin:Page', fields: { iban: '[Redacted]' } }]]);
  });

  it('has features that act on all loggers', async () => {
    const shout = ($delegate) => ({ info: (text) => $delegate.info(`${text}!`) });
    const page = await visit({}, provideLogger(withDecorator(shout)));
    page.log.info('route');
    page.cart.log.info('root');
    // The router does not destroy a route's injector by default.
    page.injector.destroy();
    page.cart.log.info('after');
    expect(messages()).toEqual(['route!', 'root!', 'after']);
  });
});

it('two apps keep their own sinks, fields and levels, and share the history', async () => {
  const [sinkA, sinkB] = [newSink(), newSink()];
  const a = await start(provideLogger({ console: false, sinks: [sinkA], fields: { app: 'a' }, level: 'warn' }));
  const b = await start(provideLogger({ sinks: [sinkB], fields: { app: 'b' }, level: 'info' }));
  for (const [name, app] of Object.entries({ a, b })) {
    app.injector.get(Logger).info(`${name} info`);
    app.injector.get(Logger).warn(`${name} warn`);
  }
  expect(received(sinkA)).toEqual([['a warn', { app: 'a' }]]);
  expect(received(sinkB)).toEqual([
    ['b info', { app: 'b' }],
    ['b warn', { app: 'b' }],
  ]);
  expect(messages()).toEqual(['a warn', 'b info', 'b warn']);

  b.injector.get(LogLevels).set('silent');
  expect([a, b].map((app) => app.injector.get(LogLevels).get())).toEqual(['warn', 'silent']);
  b.destroy();
  expect([sinkA.close.mock.calls.length, sinkB.close.mock.calls.length]).toEqual([0, 1]);
});

it("a second app's errors and navigations go to its own sinks, under its own rules", async () => {
  const [sinkA, sinkB] = [newSink(), newSink()];
  await start(provideLogger({ console: false, sinks: [sinkA] }));
  const options = { console: {}, level: 'info', sinks: [sinkB], redact: { patterns: [/DE\d+/] } };
  const printed = jest.spyOn(console, 'error').mockImplementation();
  jest.spyOn(console, 'info').mockImplementation();
  const b = await start(provideLogger(options, withErrorHandler(), withRouterLogging()), provideRouter([]));
  await b.injector.get(Router).navigateByUrl('/');
  b.injector.get(ErrorHandler).handleError('no account DE1');
  expect(received(sinkA)).toEqual([]);
  expect(received(sinkB).map(([text]) => text)).toEqual(['Navigated to /', 'no account [Redacted]']);
  expect(printed).toHaveBeenCalledTimes(1);
});

it('an app that starts after the first is destroyed configures the default hub', async () => {
  (await start(provideLogger({ level: 'error' }))).destroy();
  await start(provideLogger({ level: 'warn' }));
  expect(hub.levels.get()).toBe('warn');
});

it('two in one injector both configure the default hub', async () => {
  await start(provideLogger({ level: 'warn' }), provideLogger({ getters: true }));
  expect(hub.options).toEqual({ level: 'warn', getters: true });
});

it("a test's double stays, wherever it stands and below a later provideLogger", async () => {
  const double = { info: jest.fn() };
  const app = await start({ provide: Logger, useValue: double }, provideLogger());
  const route = createEnvironmentInjector([provideLogger({ level: 'error' })], app.injector);
  expect(app.injector.get(Logger)).toBe(double);
  expect(route.get(Logger)).toBe(double);
});

it("on a server, each request writes to the default hub's sinks and its own, and closes neither", async () => {
  const [a, b] = [newSink(), newSink()];
  const undo = hub.configure({ sinks: [a], console: false });
  for (const id of [1, 2]) {
    const app = await start(
      { provide: PLATFORM_ID, useValue: 'server' },
      provideLogger({ sinks: [b], fields: { id } }),
    );
    app.injector.get(Logger).info('hi');
    app.destroy();
  }
  for (const sink of [a, b]) {
    expect(received(sink)).toEqual([
      ['hi', { id: 1 }],
      ['hi', { id: 2 }],
    ]);
    expect(sink.close).not.toHaveBeenCalled();
  }
  undo();
});

describe('outside any app', () => {
  const POINTER = /providedIn: 'platform'\. Use createLogger from 'trueline'/;

  test.each([
    ['injectLogger', () => injectLogger('Shared')],
    ['inject(Logger)', () => inject(Logger)],
  ])('%s points to createLogger', (_name, getLogger) => {
    expect(() => runInInjectionContext(Injector.create({ providers: [] }), getLogger)).toThrow(POINTER);
  });

  test("a platform's service is pointed to createLogger, which follows the app's options", async () => {
    @Injectable({ providedIn: 'platform' })
    class Injecting {
      log = injectLogger('Shared');
    }
    @Injectable({ providedIn: 'platform' })
    class Creating {
      log = createLogger('Shared');
    }
    const sink = newSink();
    const { injector } = await start(provideLogger({ console: false, sinks: [sink] }));
    expect(() => injector.get(Injecting)).toThrow(POINTER);
    injector.get(Creating).log.warn('from the platform');
    injector.get(Logger).warn('from the app');
    expect(received(sink).map(([message]) => message)).toEqual(['from the platform', 'from the app']);
  });
});
