import { ENVIRONMENT_INITIALIZER, inject, InjectionToken, type Provider } from '@angular/core';
import type { Decorator, Fields } from 'trueline';
import { isDouble } from './doubles';
import { bindToInjector, buildServicesOf } from './injectable-decorator';
import { injectParentHub } from './injector-hub';
import { buildLogger, Logger, PARTS, type LoggerPart } from './logger';

const OWN_PARTS = /* @__PURE__ */ new InjectionToken<LoggerPart[]>('OWN_PARTS');

/** A test's double stays in force in the subtree. */
function createSubtreeLogger(): Logger {
  // Above an app's root is only the platform, which has no logger to give.
  const above = injectParentHub() && inject(Logger, { skipSelf: true });
  return above && isDouble(above) ? above : buildLogger();
}

const providePart = (useFactory: () => LoggerPart): Provider[] => [
  { provide: OWN_PARTS, multi: true, useFactory },
  {
    provide: PARTS,
    useFactory: () => [
      ...(inject(PARTS, { skipSelf: true, optional: true }) ?? []),
      ...inject(OWN_PARTS, { self: true }),
    ],
  },
  { provide: Logger, useFactory: createSubtreeLogger },
];

/**
 * Adds a context, and optionally fields, to the loggers that are injected under a route or a component.
 *
 * @example
 * ```ts
 * import { provideLogContext } from 'trueline/angular';
 *
 * const route = { path: 'checkout', providers: [provideLogContext('Checkout')], children: [] };
 * ```
 */
export const provideLogContext = (context: string, fields?: Fields): Provider[] =>
  providePart(() => ({ context, fields }));

/** Decorates the loggers that are injected under a route or a component. The decorator may call `inject()`. */
export const provideLogDecorator = (decorator: Decorator): Provider[] => [
  providePart(() => ({ decorator: bindToInjector(decorator) })),
  // Only a route's injector runs initializers. A component's ignores this provider.
  { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: () => buildServicesOf(decorator) },
];
