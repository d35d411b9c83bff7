import { ENVIRONMENT_INITIALIZER, inject, InjectionToken, type Provider } from '@angular/core';
import type { Decorator, Fields } from 'trueline';
import { bindToInjector, buildServicesOf } from './injectable-decorator';
import { isDouble } from './doubles';
import { createScopedLogger, Logger, SCOPE, type ScopePart } from './logger';

const OWN_PARTS = /* @__PURE__ */ new InjectionToken<ScopePart[]>('OWN_PARTS');

/** A test's double stays in force in the subtree. */
function createSubtreeLogger(): Logger {
  const above = inject(Logger, { skipSelf: true, optional: true });
  return above && isDouble(above) ? above : createScopedLogger();
}

const providePart = (useFactory: () => ScopePart): Provider[] => [
  { provide: OWN_PARTS, multi: true, useFactory },
  {
    provide: SCOPE,
    useFactory: () => [
      ...(inject(SCOPE, { skipSelf: true, optional: true }) ?? []),
      ...inject(OWN_PARTS, { self: true }),
    ],
  },
  { provide: Logger, useFactory: createSubtreeLogger },
];

/** Gives the loggers injected in a route's or component's subtree a context, and optionally fields. */
export const provideLogContext = (context: string, fields?: Fields): Provider[] =>
  providePart(() => ({ context, fields }));

/** Decorates the loggers injected in a route's or component's subtree. The decorator may call `inject()`. */
export const provideLogDecorator = (decorator: Decorator): Provider[] => [
  providePart(() => ({ decorator: bindToInjector(decorator) })),
  // A component's injector ignores this one.
  { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: () => buildServicesOf(decorator) },
];
