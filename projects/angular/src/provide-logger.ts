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
  readonly setup: (hub: Hub) => (() => void) | void;
  /** Providers that the feature needs in the same injector. */
  readonly providers?: Provider[];
}

/** A feature of your own. `setup` runs at start-up, may call `inject()`, and may return its undo. */
export const withSetup = (setup: LoggerFeature['setup']): LoggerFeature => ({ setup });

function injectable(decorator: Decorator): Decorator {
  // The hub refuses anything but a function, with a clear message.
  if (typeof decorator !== 'function') return decorator;
  buildServicesOf(decorator);
  return bindToInjector(decorator);
}

/** Decorates every logger of the app; the last is outermost. The decorator may call `inject()`. */
export const withDecorator = (decorator: Decorator): LoggerFeature =>
  withSetup((hub) => hub.decorate(injectable(decorator)));

/** What a condition gives in place of a feature, as in `isDevMode() && withOverlay()`. */
type Skipped = false | null | undefined | 0 | '';

function configure(options: HubOptions): void {
  const undo = inject(INJECTOR_HUB).configure(options);
  // A request's hub is simply dropped. The undo would close sinks that other requests still use.
  if (!isServer()) undoOnDestroy(undo);
}

/**
 * Configures the app's hub until the app is destroyed. In a later `provideLogger`, such as a route's or a second app's,
 * the options apply only to the loggers of that injector. A function that gives the options may call `inject()`, and on
 * a server runs for each request. A falsy feature is skipped.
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
