import { assertInInjectionContext, inject, Injectable, InjectionToken } from '@angular/core';
import type { Decorator, Fields, Logger as CoreLogger } from 'trueline';
import { completeDouble, isDouble } from './doubles';
import { PREPARED_HUB } from './hub';

/** What one `provideLogContext` or `provideLogDecorator` adds. */
export interface ScopePart {
  readonly context?: string;
  readonly fields?: Fields;
  readonly decorator?: Decorator;
}

/** The parts of this injector and all above it, the outermost first. */
export const SCOPE = /* @__PURE__ */ new InjectionToken<readonly ScopePart[]>('SCOPE', { factory: () => [] });

export function createScopedLogger(): CoreLogger {
  const parts = inject(SCOPE);
  const base = inject(PREPARED_HUB).logger(
    '',
    undefined,
    parts.flatMap((part) => part.decorator ?? []),
  );
  return parts.reduce((log, { context = '', fields }) => log.child(context, fields), base);
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface Logger extends CoreLogger {}

/** The logger to inject. It needs no provider. */
// With `deps`, Angular builds a subclass by its own constructor, not by this factory.
@Injectable({ providedIn: 'root', useFactory: createScopedLogger, deps: [] })
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class Logger {}

/** Injects a logger with a context of its own, and optionally fields. */
export function injectLogger(context: string, fields?: Fields): Logger {
  assertInInjectionContext(injectLogger);
  const log = inject(Logger);
  // A test's double may have no `child`, or a spy that returns nothing.
  const child = log.child?.(context, fields) ?? log;
  return isDouble(child) ? completeDouble(child) : child;
}
