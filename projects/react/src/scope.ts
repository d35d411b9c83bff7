import { createContext, useContext } from 'react';
import { hub as defaultHub, type Decorator, type Fields, type Hub, type Logger } from 'trueline';
import { writerOf } from '#core/hub/writer';

/** The combined props of all the providers above a component. */
export interface ProviderScope {
  readonly hub: Hub;
  readonly steps: readonly { readonly context?: string; readonly fields: Fields }[];
  readonly decorators: readonly Decorator[];
}

export const scopeOf = (hub: Hub): ProviderScope => ({ hub, steps: [], decorators: [] });

export const ScopeContext = /* @__PURE__ */ createContext(/* @__PURE__ */ scopeOf(defaultHub));

const loggers = /* @__PURE__ */ new WeakMap<ProviderScope, Logger>();

/** The parent of the loggers in a scope. */
export function loggerIn(scope: ProviderScope): Logger {
  const known = loggers.get(scope);
  if (known) return known;
  const { hub, steps, decorators } = scope;
  // A hub of another release has no writer.
  const root = writerOf(hub)?.lightLogger(decorators) ?? hub.logger('', undefined, decorators);
  const logger = steps.reduce((log, { context = '', fields }) => log.child(context, fields), root);
  loggers.set(scope, logger);
  return logger;
}

/** Returns the hub of the nearest provider that has one, or else the default hub. */
export const useHub = (): Hub => useContext(ScopeContext).hub;
