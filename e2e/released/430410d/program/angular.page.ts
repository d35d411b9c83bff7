import '@angular/compiler';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  Component,
  computed,
  ErrorHandler,
  inject,
  InjectionToken,
  provideZonelessChangeDetection,
  signal,
  type ApplicationConfig,
  type ApplicationRef,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { provideRouter, Router } from '@angular/router';
import { firstValueFrom } from 'rxjs';
import { captureConsole, formatMessage, hub, mute, type Decorator } from 'trueline';
import {
  injectLogger,
  injectLogHistory,
  LOG_HUB,
  Logger,
  LogLevels,
  LogOverlay,
  provideLogContext,
  provideLogDecorator,
  provideLogger,
  withCapture,
  withDecorator,
  withErrorHandler,
  withOverlay,
  withSetup,
  type LoggerFeature,
} from 'trueline/angular';
import { logInterceptor, type LogInterceptorOptions } from 'trueline/angular/http';
import { withRouterLogging } from 'trueline/angular/router';
import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
import { contains, eventually, has, ok, same } from './support/expect';
import { last, messages, only, quietHub } from './support/history';
import { appears, hasOverlay, HOTKEY, operate, PROMPT, staysHidden, storedText } from './support/overlay';
import { addElement, echo, test, visitor } from './support/page';

const SHOP = new InjectionToken<string>('SHOP', { factory: () => 'teashop' });

const start = (...providers: ApplicationConfig['providers']): Promise<ApplicationRef> =>
  createApplication({ providers: [provideZonelessChangeDetection(), ...providers] });

const addShop: Decorator = ($delegate) => {
  const shop = inject(SHOP);
  return { info: (message) => $delegate.info(`${message} in ${shop}`) };
};

@Component({ selector: 'app-cart', template: '' })
class Cart {
  constructor() {
    injectLogger('Cart', { cartId: 7 }).info('built');
  }
}

@Component({
  selector: 'app-checkout',
  imports: [Cart],
  providers: [provideLogContext('Checkout', { step: 2 }), provideLogDecorator(addShop)],
  template: '<app-cart />',
})
class Checkout {}

@Component({ selector: 'app-viewer', template: 'Warnings: {{ warnings().length }}' })
class Viewer {
  readonly query = signal('first');
  readonly all = injectLogHistory();
  readonly warnings = injectLogHistory('level:warn');
  readonly found = injectLogHistory(this.query);
}

test('loggers need no provider, and use the default hub', async () => {
  const app = await start();
  app.bootstrap(Cart, addElement('div'));
  has(only(hub, 'built'), { context: 'Cart', fields: { cartId: 7 } });
  const log: Logger = app.injector.get(Logger);
  log.warn('plain');
  has(only(hub, 'plain'), { level: 'warn', context: '' });
  ok(app.injector.get(LOG_HUB) === hub, 'the hub is the default one');
});

test('provideLogger configures the hub until the app is destroyed', async () => {
  const app = await start(provideLogger({ level: 'error' }));
  same(hub.levels.get(), 'error');
  app.destroy();
  same(hub.levels.get(), 'debug');
});

test('options and decorators may inject, and LOG_HUB may be provided', async () => {
  const ownHub = quietHub();
  const app = await start(
    { provide: LOG_HUB, useValue: ownHub },
    provideLogger(() => ({ fields: { shop: inject(SHOP) } }), withDecorator(addShop)),
  );
  app.injector.get(Logger).info('opened');
  has(only(ownHub, 'opened in teashop'), { fields: { shop: 'teashop' } });
  same(messages(hub), []);
});

test('a subtree has its own context, fields and decorator', async () => {
  const app = await start(provideLogger());
  app.bootstrap(Checkout, addElement('div'));
  has(only(hub, 'built in teashop'), { context: 'Checkout:Cart', fields: { step: 2, cartId: 7 } });
  app.injector.get(Logger).info('outside');
  has(last(hub), { context: '', args: ['outside'] });
});

test("features of the app's own run at start-up, and are undone", async () => {
  const events: string[] = [];
  const written: LoggerFeature = { setup: (given) => given.logger().info('written out') };
  const made = withSetup(() => {
    events.push(inject(SHOP));
    return () => events.push('undone');
  });
  const app = await start(provideLogger(written, made));
  same([messages(hub), events], [['written out'], ['teashop']]);
  app.destroy();
  same(events, ['teashop', 'undone']);
});

test('withCapture runs a capture with its options', async () => {
  const app = await start(provideLogger(withCapture(captureConsole), withCapture(mute, { pattern: 'noise' })));
  console.info('while running');
  console.info('noise');
  app.destroy();
  console.info('afterwards');
  same(messages(hub), ['while running']);
});

test("withErrorHandler logs once, and the app's own handler still runs", async () => {
  const handled: unknown[] = [];
  const ownHandler: ErrorHandler = { handleError: (error) => handled.push(error) };
  const app = await start(provideLogger(withErrorHandler()), { provide: ErrorHandler, useValue: ownHandler });
  app.injector.get(ErrorHandler).handleError(Error('crashed'));
  same([only(hub, 'crashed').level, handled.length], ['error', 1]);
});

test('injectLogHistory follows the entries that match a text or a signal', async () => {
  const app = await start();
  const viewer = app.bootstrap(Viewer, addElement('div')).instance;
  hub.logger().info('first');
  hub.logger().warn('second');
  await appears('Warnings: 1');
  same(viewer.all().length, 2);
  same(viewer.found().map(formatMessage), ['first']);
  viewer.query.set('second');
  await eventually(() => same(viewer.found().map(formatMessage), ['second']));
});

test('LogLevels reads, sets and saves levels', async () => {
  const app = await start();
  const levels = app.injector.get(LogLevels);
  const cartLevel = computed(() => levels.get('Cart'));
  same(cartLevel(), 'debug');
  levels.set('warn,Cart:trace');
  await eventually(() => same([cartLevel(), levels.get(), hub.levels.saved()], ['trace', 'warn', '']));
  levels.set('error', { save: true });
  app.destroy();
  same([hub.levels.get(), hub.levels.saved()], ['error', 'error']);
});

test('withOverlay installs the overlay until the app is destroyed', async () => {
  const app = await start(provideLogger(withOverlay()));
  hub.logger().info('added tea');
  await visitor.clickButton('log');
  await appears('added tea');
  app.destroy();
  same(hasOverlay(), false);
});

test("withOverlay takes the overlay's options, and LogOverlay controls it", async () => {
  hub.logger().info('added tea');
  const app = await start(provideLogger(withOverlay({ launcher: false, hotkey: false, persist: true, prompt: true })));
  await eventually(() => contains(storedText(), 'added tea'));
  same(await visitor.countButtons(), 0);
  const overlay = app.injector.get(LogOverlay);
  await operate({ open: () => overlay.open(), close: () => overlay.close(), toggle: () => overlay.toggle() }, 'tea');
  await visitor.press(HOTKEY);
  await staysHidden('added tea');
  overlay.open();
  await eventually(async () => same(await visitor.hasInput(PROMPT), true));
});

test('logInterceptor logs requests, and expected statuses as info', async () => {
  async function levelOf(status: number, options?: LogInterceptorOptions): Promise<string> {
    const app = await start(provideHttpClient(withInterceptors([logInterceptor(options)])));
    const response = app.injector.get(HttpClient).get(echo(status));
    await firstValueFrom(response).catch(() => 'The entry tells of a failure.');
    has(last(hub).fields, { method: 'GET', url: echo(status), status });
    return last(hub).level;
  }
  same(await levelOf(200), 'info');
  same(await levelOf(404), 'error');
  same(await levelOf(404, { expected: [404] }), 'info');
});

test('withRouterLogging logs navigations', async () => {
  const app = await start(provideRouter([{ path: 'cart', children: [] }]), provideLogger(withRouterLogging()));
  const router = app.injector.get(Router);
  await router.navigateByUrl('/cart');
  const [begun, ended] = hub.history.entries();
  same([begun?.level, ended?.level, typeof ended?.fields['duration']], ['debug', 'info', 'number']);
  contains(ended, '/cart');
  await router.navigateByUrl('/nowhere').catch(() => 'The entry tells of the failure.');
  same(last(hub).level, 'error');
});

test('provideTestLogger gives a TestBed a silent hub of its own', async () => {
  TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
  TestBed.configureTestingModule({
    providers: [provideZonelessChangeDetection(), provideTestLogger({ fields: { suite: 'cart' } })],
  });
  TestBed.createComponent(Cart);
  const entry = TestBed.inject(TEST_HUB).assertLogged('built');
  same(entry.fields, { suite: 'cart', cartId: 7 });
  same([messages(hub), await visitor.readConsole()], [[], []]);
});
