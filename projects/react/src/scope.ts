import { createContext, useContext } from 'react';
import { hub as defaultHub, type Decorator, type Fields, type Hub, type Logger } from 'trueline';

/** What the providers above a component add up to. */
export interface Scope {
  readonly hub: Hub;
  readonly steps: readonly { readonly context?: string; readonly fields: Fields }[];
  readonly decorators: readonly Decorator[];
}

export const scopeOf = (hub: Hub): Scope => ({ hub, steps: [], decorators: [] });

export const ScopeContext = /* @__PURE__ */ createContext(/* @__PURE__ */ scopeOf(defaultHub));

export const loggerIn = ({ hub, steps, decorators }: Scope): Logger =>
  steps.reduce((log, { context = '', fields }) => log.child(context, fields), hub.logger('', undefined, decorators));

/** The hub of the nearest provider that has one, or the default hub. */
export const useHub = (): Hub => useContext(ScopeContext).hub;
