import '@angular/compiler';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  InjectionToken,
  provideZonelessChangeDetection,
  runInInjectionContext,
  signal,
  type ApplicationConfig,
  type ApplicationRef,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { firstValueFrom } from 'rxjs';
import { hub } from 'trueline';
import { injectLogger, Logger, provideLogger, withOverlay, withSetup, type LoggerFeature } from 'trueline/angular';
import { logInterceptor, type LogInterceptorOptions } from 'trueline/angular/http';
import { contains, eventually, lacks, pause, same } from './support/expect';
import { last } from './support/history';
import { echo, test, visitor } from './support/page';

const start = (...providers: ApplicationConfig['providers']): Promise<ApplicationRef> =>
  createApplication({ providers: [provideZonelessChangeDetection(), ...providers] });

test('provideLogger skips falsy arguments', async () => {
  let setups = 0;
  const feature = withSetup(() => void setups++);
  await start(provideLogger(false, null, undefined, 0, '', feature));
  same(setups, 1);
});

test('a feature can bring providers', async () => {
  const SHOP = new InjectionToken<string>('SHOP');
  const feature: LoggerFeature = { setup() {}, providers: [{ provide: SHOP, useValue: 'teashop' }] };
  const app = await start(provideLogger(feature));
  same(app.injector.get(SHOP), 'teashop');
});

test('withOverlay takes reveal', async () => {
  await start(provideLogger(withOverlay({ reveal: 'on-request' })));
  await pause(250);
  same(await visitor.countButtons(), 0);
  location.hash = '#trueline';
  await eventually(async () => same(await visitor.countButtons(), 1));
});

test('injectLogger uses a test double of Logger, and fills in the methods that it lacks', async () => {
  const warnings: unknown[] = [];
  const app = await start({ provide: Logger, useValue: { warn: (message: unknown) => warnings.push(message) } });
  const log = runInInjectionContext(app.injector, () => injectLogger('Cart'));
  log.info('ignored');
  log.warn('running low');
  same(warnings, ['running low']);
});

test('a signal is recorded as its value', async () => {
  const app = await start(provideLogger({ console: false }));
  app.injector.get(Logger).info({ drink: signal('oolong') });
  contains(last(hub).args, 'oolong');
});

test('logInterceptor records headers and bodies only when asked, and redacts them', async () => {
  async function record(options: LogInterceptorOptions, body: unknown): Promise<readonly unknown[]> {
    const app = await start(provideHttpClient(withInterceptors([logInterceptor(options)])));
    const headers = { 'x-shop': 'teashop', authorization: 'Bearer x7Kp2Qw9' };
    await firstValueFrom(app.injector.get(HttpClient).post(echo(200), body, { headers, responseType: 'text' }));
    const { args } = last(hub);
    app.destroy();
    return args;
  }
  const order = { drink: 'oolong', password: 'hunter2' };
  lacks(await record({}, order), 'teashop', 'oolong');

  const withHeaders = await record({ headers: true }, order);
  contains(withHeaders, 'teashop', 'text/plain');
  lacks(withHeaders, 'x7Kp2Qw9', 'oolong');

  const withBodies = await record({ bodies: true }, order);
  contains(withBodies, /requestBody.*oolong/, /responseBody.*oolong/);
  lacks(withBodies, 'hunter2', 'teashop');

  const cut = await record({ bodies: 10 }, 'oolong and a long way after it, milk');
  contains(cut, 'oolong');
  lacks(cut, 'milk');
});
