import { assertInInjectionContext, inject, Injectable, InjectionToken } from '@angular/core';
import type { Decorator, Fields, Logger as CoreLogger } from 'trueline';
import { completeDouble, isDouble } from './doubles';
import { INJECTOR_HUB, injectParentHub } from './injector-hub';

/** What one `provideLogContext` or `provideLogDecorator` adds to the loggers of its subtree. */
export interface LoggerPart {
  readonly context?: string;
  readonly fields?: Fields;
  readonly decorator?: Decorator;
}

/** The parts of this injector and of all above it, the outermost first. */
export const PARTS = /* @__PURE__ */ new InjectionToken<readonly LoggerPart[]>('PARTS', { factory: () => [] });

/** Angular's builds define it as `false` for production, which drops the code that it guards. */
declare const ngDevMode: unknown;

/** The platform's injector stands above every app, so it has no app's hub or options. */
function assertInApp(): void {
  if (inject(PARTS, { optional: true })) return;
  throw Error(
    "trueline: a logger can be injected only inside an app, and not in a service that is providedIn: 'platform'. " +
      "Use createLogger from 'trueline' there.",
  );
}

export function buildLogger(): CoreLogger {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInApp();
  const parts = inject(PARTS);
  const decorators = parts.flatMap((part) => part.decorator ?? []);
  const root = inject(INJECTOR_HUB).logger('', undefined, decorators);
  return parts.reduce((log, { context = '', fields }) => log.child(context, fields), root);
}

/** An injector shares its parent's logger, unless it has a later `provideLogger`. A test's double always stays. */
function chooseLogger(): CoreLogger {
  const parentHub = injectParentHub();
  if (!parentHub) return buildLogger();
  const parent = inject(Logger, { skipSelf: true });
  return parentHub === inject(INJECTOR_HUB) || isDouble(parent) ? parent : buildLogger();
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface Logger extends CoreLogger {}

/**
 * The token and the type of an injected logger, with all the members of the core's `Logger`. It needs no provider.
 *
 * @example
 * ```ts
 * import { inject } from '@angular/core';
 * import { Logger } from 'trueline/angular';
 *
 * class Cart {
 *   private readonly log = inject(Logger);
 * }
 * ```
 */
// With `any`, each route's injector runs the factory. A provider in `provideLogger` would do that too, but would replace
// an app's own provider that stands before it. With `deps`, Angular builds a subclass by its own constructor.
@Injectable({ providedIn: 'any', useFactory: chooseLogger, deps: [] })
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class Logger {}

/**
 * Injects a logger with the given context and fields. It needs no provider.
 *
 * @example
 * ```ts
 * import { injectLogger } from 'trueline/angular';
 *
 * class Cart {
 *   private readonly log = injectLogger('Cart');
 *
 *   add(item: string) {
 *     this.log.info('added %s', item);
 *   }
 * }
 * ```
 */
export function injectLogger(context: string, fields?: Fields): Logger {
  assertInInjectionContext(injectLogger);
  const log = inject(Logger);
  // A test's double may have no `child`, or a spy there that returns nothing.
  const child = log.child?.(context, fields) ?? log;
  return isDouble(child) ? completeDouble(child) : child;
}
