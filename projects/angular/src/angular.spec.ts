import '@angular/compiler';
import { HttpClient, HttpErrorResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  ApplicationRef,
  Component,
  computed,
  ElementRef,
  ErrorHandler,
  inject,
  Injectable,
  NgModule,
  PLATFORM_ID,
  provideBrowserGlobalErrorListeners,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormGroup, Validators } from '@angular/forms';
import { createApplication } from '@angular/platform-browser';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { catchError, EMPTY, throwError } from 'rxjs';
import { captureConsole, captureErrors, formatMessage, hub as defaultHub, mute } from 'trueline';
import { logInterceptor } from 'trueline/angular/http';
import { withRouterLogging } from 'trueline/angular/router';
import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
import {
  injectLogger,
  injectLogHistory,
  LOG_HUB,
  Logger,
  LogLevels,
  provideLogContext,
  provideLogDecorator,
  provideLogger,
  withCapture,
  withDecorator,
  withErrorHandler,
  withOverlay,
} from 'trueline/angular';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

const errors = [];
afterEach(() => expect(errors.splice(0)).toEqual([]));

function setUp(...providers) {
  TestBed.configureTestingModule({
    providers: [
      provideZonelessChangeDetection(),
      provideTestLogger({ onError: (error) => errors.push(error) }),
      ...providers,
    ],
  });
  const hub = TestBed.inject(TEST_HUB);
  return { hub, log: TestBed.inject(Logger), messages: () => hub.logged().map(formatMessage) };
}

const tag = (text) => ($delegate) => ({ info: (...args) => $delegate.info(...args, text) });
const pause = () => new Promise((resolve) => setTimeout(resolve, 30));

it('injects a logger with no provider, on the default hub', () => {
  jest.spyOn(console, 'info').mockImplementation();
  TestBed.inject(Logger).info('a');
  TestBed.runInInjectionContext(() => injectLogger('Cart', { id: 1 })).info('b');
  expect(defaultHub.history.entries().slice(-2)).toMatchObject([
    { context: '' },
    { context: 'Cart', fields: { id: 1 } },
  ]);
});

it('works in an NgModule, with options from a function that injects', () => {
  @NgModule({ providers: [provideLogger(() => ({ fields: { platform: inject(PLATFORM_ID) } }))] })
  class LoggingModule {}
  TestBed.configureTestingModule({ imports: [LoggingModule] });
  const { hub, log } = setUp();
  log.info('a');
  expect(hub.logged()[0].fields).toEqual({ platform: 'browser' });
});

it('names a mistake in its options or their order', () => {
  expect(() => setUp(provideLogger({ level: 'db=loud' }))).toThrow('bad level rule');
  TestBed.resetTestingModule();
  expect(() => setUp(provideLogger(withOverlay(), { level: 'warn' }))).toThrow('options first');
});

it('skips a falsy feature, in any place', () => {
  const { log, messages } = setUp(provideLogger(false, null, withDecorator(tag('kept')), undefined, 0, ''));
  log.info('a');
  expect(messages()).toEqual(['a kept']);
});

describe('a double for Logger', () => {
  const warn = jest.fn();
  class Fake extends Logger {
    #warn = warn;
    warn(...args) {
      this.#warn(...args);
    }
  }
  @Injectable()
  class InjectableFake extends Fake {}

  @Component({ template: '', providers: [provideLogContext('Shop')] })
  class Cart {
    constructor() {
      const log = injectLogger('Cart');
      log.debug('not in the double');
      log.with({ id: 1 }).warn('low');
    }
  }

  it.each([
    ['a value with one method', { useValue: { warn } }],
    ['spies that return nothing', { useValue: { warn, child: jest.fn(), debug: jest.fn() } }],
    ['a subclass', { useClass: Fake }],
    ['an injectable subclass', { useClass: InjectableFake }],
  ])('may be %s', (_, recipe) => {
    warn.mockClear();
    // Angular warns of a subclass that has no decorator of its own.
    jest.spyOn(console, 'warn').mockImplementation();
    const { messages } = setUp({ provide: Logger, ...recipe });
    TestBed.createComponent(Cart);
    expect([warn.mock.calls, messages()]).toEqual([[['low']], []]);
  });
});

describe('decorators', () => {
  it('may add a method that uses a service, and are named if they return nothing', () => {
    const addPlatform = () => ({ platform: inject(PLATFORM_ID) });
    const { log } = setUp(
      provideLogger(
        withDecorator(addPlatform),
        withDecorator(function forgetful() {}),
      ),
    );
    expect([log.platform, `${errors.splice(0)}`]).toEqual([
      'browser',
      expect.stringContaining('forgetful returned nothing'),
    ]);
  });

  @Injectable()
  class Session {
    name = 'bo';
    constructor() {
      inject(Logger).info('session');
    }
  }
  @Injectable()
  class Audit {
    session = inject(Session);
    log = injectLogger('Audit');
    note() {
      this.log.info('noted');
      return this.session.name;
    }
  }
  const audit = ($delegate) => {
    const service = inject(Audit);
    return { info: (...args) => $delegate.info(...args, service.note()) };
  };

  it('go last outermost, around those in the options', () => {
    const { log, messages } = setUp(
      provideLogger({ decorators: [tag('option')] }, withDecorator(tag('first')), withDecorator(tag('last'))),
    );
    log.info('a');
    expect(messages()).toEqual(['a last first option']);
  });

  it.each([
    ['withDecorator', provideLogger(withDecorator(audit))],
    ['provideLogDecorator', provideLogDecorator(audit)],
  ])('can inject services that inject Logger and log: %s', (_, provider) => {
    const { log, messages } = setUp(Session, Audit, provider);
    TestBed.inject(Session);
    log.info('a');
    expect(messages()).toEqual(['session', 'noted', 'a bo']);
  });

  it("can do so in a component's providers too", () => {
    @Component({ template: '', providers: [Session, Audit, provideLogDecorator(audit)] })
    class Host {
      session = inject(Session);
      log = inject(Logger);
    }
    const { messages } = setUp();
    TestBed.createComponent(Host).componentInstance.log.info('a');
    expect(messages()).toEqual(['session', 'noted', 'a bo']);
  });

  it("apply with a context to a route's and a component's subtree only", async () => {
    @Component({ selector: 'x-leaf', template: '' })
    class Leaf {
      constructor() {
        injectLogger('Leaf').info('leaf');
      }
    }
    @Component({
      selector: 'x-box',
      imports: [Leaf],
      template: '<x-leaf />',
      providers: [provideLogContext('Box', { b: 2 }), provideLogDecorator(tag('box'))],
    })
    class Box {}
    @Component({ imports: [Box, Leaf], template: '<x-box /><x-leaf />' })
    class Page {}
    const route = {
      path: 'a',
      component: Page,
      providers: [provideLogDecorator(tag('route')), provideLogContext('Route', { a: 1 })],
    };
    const { hub, log } = setUp(provideRouter([route]));
    await RouterTestingHarness.create('/a');
    log.info('root');
    expect(
      hub
        .logged()
        .map((entry) => [entry.context, formatMessage(entry), entry.fields])
        .sort(),
    ).toEqual([
      ['', 'root', {}],
      ['Route:Box:Leaf', 'leaf box route', { a: 1, b: 2 }],
      ['Route:Leaf', 'leaf route', { a: 1 }],
    ]);
  });
});

describe('withErrorHandler', () => {
  it("logs an error once with its stack, in place of Angular's own message", () => {
    const printed = jest.spyOn(console, 'error').mockImplementation();
    const { hub } = setUp(provideLogger({ console: {} }, withErrorHandler()), provideBrowserGlobalErrorListeners());
    const error = Error('boom');
    TestBed.inject(ErrorHandler).handleError(error);
    expect(hub.logged()).toMatchObject([{ level: 'error', args: [{ stack: error.stack }] }]);
    expect(printed).toHaveBeenCalledTimes(1);
  });

  it.each([{ console: false }, { console: { level: 'fatal' } }, { console: {}, level: 'silent' }])(
    "leaves Angular's own message with %j",
    (options) => {
      const printed = jest.spyOn(console, 'error').mockImplementation();
      setUp(provideLogger(options, withErrorHandler()));
      TestBed.inject(ErrorHandler).handleError('boom');
      expect(printed.mock.calls).toEqual([['ERROR', 'boom']]);
    },
  );

  it.each([
    ['the error', (log, error) => log.error(error), 1],
    ['it in an object', (log, error) => log.fatal('failed', { error }), 1],
    ['something else', (log) => log.error('showing a toast'), 2],
    ['it where nobody looks', (log, error) => log.debug(error), 2],
  ])("leaves the entry to an app's handler only if that tells of the error: one that logs %s", (_, handle, count) => {
    const useFactory = () => ({ handleError: handle.bind(null, inject(Logger)) });
    const { hub } = setUp(provideLogger(withErrorHandler()), { provide: ErrorHandler, useFactory });
    TestBed.inject(ErrorHandler).handleError(new HttpErrorResponse({ status: 500 }));
    expect(hub.logged()).toHaveLength(count);
  });

  it("logs once beside the global listeners and every capture, and the app's own handler still runs", async () => {
    jest.spyOn(console, 'error').mockImplementation();
    const handleError = jest.fn((error) => console.error(error));
    const app = await createApplication({
      providers: [
        provideTestLogger(),
        provideLogger(withErrorHandler(), withCapture(captureErrors), withCapture(captureConsole)),
        provideBrowserGlobalErrorListeners(),
        { provide: ErrorHandler, useValue: { handleError } },
      ],
    });
    const error = Error('boom');
    window.dispatchEvent(new ErrorEvent('error', { error, message: 'boom', cancelable: true }));
    expect([app.injector.get(TEST_HUB).logged().length, handleError.mock.calls]).toEqual([1, [[error]]]);
    app.destroy();
  });
});

it('logs HTTP requests, and leaves their results alone', () => {
  const { hub } = setUp(
    provideHttpClient(withInterceptors([logInterceptor({ expected: [404] })])),
    provideHttpClientTesting(),
  );
  const results = [];
  const get = (url) =>
    TestBed.inject(HttpClient)
      .get(url, { params: { token: 's' } })
      .subscribe({ next: (body) => results.push(body), error: (error) => results.push(error.status) });
  const request = () => TestBed.inject(HttpTestingController).expectOne(() => true);
  for (const status of [200, 404, 500]) {
    get(`/${status}`);
    request().flush('body', { status, statusText: 'x' });
  }
  get('/down');
  request().error(new ProgressEvent('error'));
  get('/left').unsubscribe();
  expect(results).toEqual(['body', 404, 500, 0]);
  expect(hub.logged().map((entry) => [entry.level, entry.fields.status, formatMessage(entry).split(' (')[0]])).toEqual([
    ['info', 200, 'GET /200?token=[Redacted] 200'],
    ['info', 404, 'GET /404?token=[Redacted] 404'],
    ['error', 500, 'GET /500?token=[Redacted] 500'],
    ['error', 0, 'GET /down?token=[Redacted] failed'],
    ['info', 0, 'GET /left?token=[Redacted] aborted'],
  ]);
  expect(hub.logged()[0].fields).toMatchObject({ method: 'GET', duration: expect.any(Number) });
});

it('logs a request whose error a later interceptor swallows', () => {
  const swallow = (request, next) => next(request).pipe(catchError(() => EMPTY));
  const { messages } = setUp(
    provideHttpClient(withInterceptors([logInterceptor(), swallow])),
    provideHttpClientTesting(),
  );
  TestBed.inject(HttpClient).get('/me').subscribe();
  TestBed.inject(HttpTestingController).expectOne('/me').flush('', { status: 401, statusText: 'x' });
  expect(messages()).toEqual([expect.stringMatching(/^GET \/me aborted/)]);
});

it.each([
  [false, 200, { error: SyntaxError('no JSON'), text: 'Jane Doe' }],
  [true, 200, { error: SyntaxError('no JSON'), text: 'Jane Doe' }],
  [false, 300, 'Jane Doe'],
])('with bodies: %p, keeps to that for a failed %d', (bodies, status, error) => {
  const backend = () => throwError(() => new HttpErrorResponse({ status, error }));
  const { hub } = setUp(provideHttpClient(withInterceptors([logInterceptor({ bodies }), backend])));
  TestBed.inject(HttpClient)
    .get('/me')
    .subscribe({ error() {} });
  expect([hub.logged('error').length, JSON.stringify(hub.logged()).includes('Jane Doe')]).toEqual([1, bodies]);
});

it('logs navigations', async () => {
  const routes = [
    { path: 'a', children: [] },
    { path: 'no', children: [], canActivate: [() => false] },
  ];
  const { messages } = setUp(provideLogger(withRouterLogging()), provideRouter(routes));
  for (const url of ['/a', '/no', '/lost'])
    await TestBed.inject(Router)
      .navigateByUrl(url)
      .catch(() => {});
  expect(messages().filter((message) => !message.startsWith('Navigating'))).toEqual([
    'Navigated to /a',
    'Navigation to /no was cancelled',
    expect.stringMatching(/^Navigation to \/lost failed \w*Error: NG04002/),
  ]);
});

describe('signals', () => {
  it('give the history, by a fixed or a changing query', async () => {
    const { log } = setUp();
    const query = signal('one');
    const [fixed, changing] = TestBed.runInInjectionContext(() => [
      injectLogHistory('level:warn'),
      injectLogHistory(query),
    ]);
    log.info('one');
    log.warn('two');
    await pause();
    expect([fixed().map(formatMessage), changing().map(formatMessage)]).toEqual([['two'], ['one']]);
    query.set('');
    expect(changing()).toHaveLength(2);
  });

  it('give the levels', async () => {
    const { log } = setUp();
    const levels = TestBed.inject(LogLevels);
    const level = computed(() => levels.get('db'));
    expect(level()).toBe('trace');
    levels.set('info,db:error');
    await pause();
    expect([level(), log.isEnabled('debug')]).toEqual(['error', false]);
  });

  it('gain no dependency from a hook or a logged signal, and hooks may write to them', () => {
    const [user, count] = [signal('ann'), signal(0)];
    const { log, messages } = setUp(
      provideLogger({ fields: () => ({ user: user() }), sinks: [() => count.update((n) => n + 1)] }),
    );
    const value = computed(() => log.info(user));
    value();
    user.set('bo');
    value();
    expect([messages(), count()]).toEqual([["Signal { value: 'ann' }"], 1]);
  });

  it('come to rest when a template both logs and shows the history', async () => {
    @Component({ template: '{{ note() }}{{ entries().length }}' })
    class Noisy {
      log = inject(Logger);
      entries = injectLogHistory();
      note = () => this.log.debug('checked');
    }
    const { hub, log } = setUp();
    const fixture = TestBed.createComponent(Noisy);
    await TestBed.inject(ApplicationRef).whenStable();
    for (let turn = 0; turn < 5; turn++) await pause();
    const count = hub.logged().length;
    await pause();
    expect(hub.logged()).toHaveLength(count);
    log.info('outside');
    await pause();
    expect(+fixture.nativeElement.textContent).toBeGreaterThan(count);
  });
});

it("shows Angular's objects by what matters in them", () => {
  @Injectable({ providedIn: 'root' })
  class Api {
    app = inject(ApplicationRef);
  }
  @Component({ template: '' })
  class Basket {
    log = injectLogger('Basket');
    api = inject(Api);
    element = inject(ElementRef);
    count = signal(2);
    items = [{ sku: 'tea' }];
  }
  const { log, messages } = setUp();
  log.info(
    new FormGroup({
      user: new FormGroup({ name: new FormControl('', Validators.required) }),
      password: new FormControl('x'),
    }),
  );
  log.info(new HttpErrorResponse({ status: 404, url: '/a', error: { reason: 'gone' } }));
  log.info(TestBed.createComponent(Basket).componentInstance);
  expect(messages()).toEqual([
    "FormGroup { value: { user: { name: '' }, password: [Redacted] }, status: 'INVALID', errors: { 'user.name': { required: true } } }",
    "HttpErrorResponse { status: 404, url: '/a', error: { reason: 'gone' } }",
    "Basket { log: '[Logger]', api: '[Api]', element: '[ElementRef]', count: Signal { value: 2 }, items: [{ sku: 'tea' }] }",
  ]);
});

it('gives each request on a server its own history, fields and decorators, and no overlay', async () => {
  const sink = Object.assign(jest.fn(), { close: jest.fn() });
  const { info } = console;
  const apps = await Promise.all(
    ['a', 'b'].map((id) =>
      createApplication({
        providers: [
          { provide: PLATFORM_ID, useValue: 'server' },
          provideLogger(
            { console: false, fields: { id }, sinks: [sink] },
            withDecorator(tag(id)),
            withOverlay(),
            withCapture(captureConsole),
          ),
        ],
      }),
    ),
  );
  for (const app of apps) app.injector.get(Logger).info('hi');
  expect(
    apps.map((app) =>
      app.injector
        .get(LOG_HUB)
        .history.entries()
        .map(({ args, fields }) => [args, fields]),
    ),
  ).toEqual([[[['hi', 'a'], { id: 'a' }]], [[['hi', 'b'], { id: 'b' }]]]);
  expect([document.querySelector('trueline-overlay'), console.info]).toEqual([null, info]);
  for (const app of apps) app.destroy();
  expect(sink.close).not.toHaveBeenCalled();
});

it("gives a request's loggers all that is added to the default hub, and closes none of it", async () => {
  const sink = Object.assign(jest.fn(), { close: jest.fn(), flush: jest.fn() });
  const undos = [
    defaultHub.decorate(tag('decorated')),
    defaultHub.addSerializer((value) => (value instanceof Date ? 'a date' : value)),
    mute({ pattern: 'noise' }),
  ];
  const providers = [{ provide: PLATFORM_ID, useValue: 'server' }, provideLogger({ console: false })];
  const app = await createApplication({ providers });
  const removeSink = defaultHub.addSink(sink, { level: 'info' });
  const log = app.injector.get(Logger);
  log.debug('too low');
  log.info('noise');
  log.info(new Date());
  await app.injector.get(LOG_HUB).flush();
  app.destroy();
  expect([sink.mock.calls, sink.flush.mock.calls, sink.close.mock.calls]).toMatchObject([
    [[{ args: ['a date', 'decorated'] }]],
    [[]],
    [],
  ]);
  [removeSink, ...undos].forEach((undo) => undo());
});

it('removes all that it registered when the TestBed is destroyed', () => {
  const info = jest.spyOn(console, 'info').mockImplementation();
  const sink = jest.fn();
  TestBed.configureTestingModule({
    providers: [
      provideLogger(
        { level: 'error', sinks: [sink] },
        withDecorator(tag('x')),
        withOverlay(),
        withErrorHandler(),
        withCapture(captureConsole),
      ),
    ],
  });
  TestBed.inject(LogLevels).set('fatal');
  expect(document.querySelectorAll('trueline-overlay')).toHaveLength(1);
  TestBed.resetTestingModule();
  defaultHub.logger().info('after');
  expect([
    defaultHub.options,
    document.querySelector('trueline-overlay'),
    console.info,
    info.mock.calls,
    sink.mock.calls,
  ]).toEqual([{}, null, info, [['after']], []]);
});
