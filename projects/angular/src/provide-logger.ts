import {
  ENVIRONMENT_INITIALIZER,
  inject,
  makeEnvironmentProviders,
  type EnvironmentProviders,
  type Provider,
} from '@angular/core';
import type { Decorator, Hub, HubOptions } from 'trueline';
import { isServer, PREPARED_HUB, undoOnDestroy } from './hub';
import { bindToInjector, buildServicesOf } from './injectable-decorator';
import { chooseInjectorHub, INJECTOR_HUB } from './injector-hub';

/** What the `with…` functions return, for `provideLogger`. */
export interface LoggerFeature {
  /** Runs at start-up, in an injection context. It may return a function that undoes its work. */
  readonly setup: (hub: Hub) => (() => void) | void;
  /** Providers that the feature needs in the same injector. */
  readonly providers?: Provider[];
}

/**
 * Makes a feature of your own. `setup` runs at start-up and may call `inject()`. If it returns a function, that runs
 * when the app is destroyed.
 *
 * @example
 * ```ts
 * import { httpSink } from 'trueline';
 * import { provideLogger, withSetup } from 'trueline/angular';
 *
 * const shipWarnings = withSetup((hub) => hub.addSink(httpSink({ url: '/api/logs' }), { level: 'warn' }));
 * const providers = [provideLogger(shipWarnings)];
 * ```
 */
export const withSetup = (setup: LoggerFeature['setup']): LoggerFeature => ({ setup });

function injectable(decorator: Decorator): Decorator {
  // The hub refuses anything but a function, with a clear message.
  if (typeof decorator !== 'function') return decorator;
  buildServicesOf(decorator);
  return bindToInjector(decorator);
}

/** Decorates every logger of the app. The last decorator is outermost. A decorator may call `inject()`. */
export const withDecorator = (decorator: Decorator): LoggerFeature =>
  withSetup((hub) => hub.decorate(injectable(decorator)));

/**
 * What a condition gives in place of a feature, as in `isDevMode() && withOverlay()`.
 * @inline
 */
type Skipped = false | null | undefined | 0 | '';

function configure(options: HubOptions): void {
  const undo = inject(INJECTOR_HUB).configure(options);
  // A request's hub is simply dropped. The undo would close sinks that other requests still use.
  if (!isServer()) undoOnDestroy(undo);
}

/**
 * Configures logging until the app is destroyed. The options come first and may be left out. Features, such as
 * `withDebugTools()`, follow them, and a falsy feature is skipped.
 *
 * The options may be a function, which may call `inject()`. On a server it runs for each request.
 *
 * The first `provideLogger` on a page configures the default hub. The options of a later one, in a route or a second
 * app, apply only to the loggers of its own injector.
 *
 * @example
 * ```ts
 * import { isDevMode, type ApplicationConfig } from '@angular/core';
 * import { provideLogger, withDebugTools } from 'trueline/angular';
 *
 * export const appConfig: ApplicationConfig = {
 *   providers: [provideLogger({ level: isDevMode() ? 'debug' : 'warn' }, withDebugTools())],
 * };
 * ```
 */
export function provideLogger(
  options: HubOptions | (() => HubOptions) | LoggerFeature | Skipped = {},
  ...features: (LoggerFeature | Skipped)[]
): EnvironmentProviders {
  if (!options || 'setup' in options) return provideLogger({}, options, ...features);
  const chosen = features.flatMap((feature) => feature || []);
  if (!chosen.every((feature) => feature.setup)) {
    throw TypeError('trueline: provideLogger takes options first, then features such as withOverlay().');
  }

  const start = (): void => {
    const hub = inject(PREPARED_HUB);
    const given = typeof options === 'function' ? options() : options;
    // The decorators come second, so that their services already log at the right level.
    configure({ ...given, decorators: undefined });
    configure({ decorators: given.decorators?.map(injectable) });
    for (const feature of chosen) undoOnDestroy(feature.setup(hub));
  };
  return makeEnvironmentProviders([
    { provide: INJECTOR_HUB, useFactory: chooseInjectorHub },
    // `provideEnvironmentInitializer` would need Angular 19.
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: start },
    chosen.map((feature) => feature.providers ?? []),
  ]);
}
