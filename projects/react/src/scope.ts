import { createContext, useContext, useRef, type RefObject } from 'react';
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

/** Set while rendering, not in an effect, so that what children log in the same render sees it. */
export function useLatest<T>(value: T): RefObject<T> {
  const ref = useRef(value);
  ref.current = value;
  return ref;
}

/** Fields that follow a ref, so that a new object on each render needs no new logger. */
export const fieldsFrom =
  (ref: RefObject<Fields | undefined>): Fields =>
  () =>
    typeof ref.current === 'function' ? ref.current() : ref.current;

/** The hub of the nearest provider that has one, or the default hub. */
export const useHub = (): Hub => useContext(ScopeContext).hub;
