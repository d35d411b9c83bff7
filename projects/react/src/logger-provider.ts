import { createElement, useContext, useMemo, type ReactElement, type ReactNode } from 'react';
import type { Decorator, Fields, Hub, Logger } from 'trueline';
import { applyDecorator } from '#core/logger/apply-decorator';
import { ScopeContext, scopeOf, type ProviderScope } from './scope';
import { fieldsFrom, useLatest } from './use-latest';

/** The props of `LoggerProvider`. `fields` and `decorators` may be written inline, with no `useMemo`. */
export interface LoggerProviderProps {
  /** Appended to the context of the providers above, as in `Shop:Checkout`. Default: none. */
  context?: string;
  /** Merged over the fields of the providers above. Default: none. */
  fields?: Fields;
  /** These wrap the decorators of the providers above, and the last is outermost. Default: none. */
  decorators?: readonly Decorator[];
  /**
   * Makes the subtree log to this hub, and inherit nothing from the providers above. Default: the hub of those
   * providers, or else the default hub.
   */
  hub?: Hub;
  /** The subtree. */
  children?: ReactNode;
}

/** A decorator that keeps its identity, and forwards to the latest one from the props. */
const forwardingTo =
  (latest: () => Decorator | undefined): Decorator =>
  ($delegate) => {
    let applied: Decorator | undefined;
    let methods: Partial<Logger> | undefined;
    return new Proxy(
      {},
      {
        get(_target, name: keyof Logger) {
          if (applied !== latest()) {
            applied = latest();
            methods = undefined;
            if (applied) methods = applyDecorator(applied, $delegate);
          }
          return methods?.[name];
        },
      },
    );
  };

/**
 * Gives the loggers of a subtree a context, fields, decorators or a hub.
 *
 * @example
 * ```tsx
 * import { LoggerProvider } from 'trueline/react';
 *
 * const checkout = (
 *   <LoggerProvider context="Checkout" fields={{ orderId: 12 }}>
 *     <main />
 *   </LoggerProvider>
 * );
 * ```
 */
export function LoggerProvider({ context, fields, decorators = [], hub, children }: LoggerProviderProps): ReactElement {
  const above = useContext(ScopeContext);
  const latestFields = useLatest(fields);
  const latestDecorators = useLatest(decorators);
  const { length } = decorators;

  const scope = useMemo((): ProviderScope => {
    const base = hub ? scopeOf(hub) : above;
    const own = Array.from({ length }, (_, at) => forwardingTo(() => latestDecorators.current[at]));
    return {
      hub: base.hub,
      steps: [...base.steps, { context, fields: fieldsFrom(latestFields) }],
      decorators: [...base.decorators, ...own],
    };
  }, [above, hub, context, length, latestFields, latestDecorators]);

  return createElement(ScopeContext.Provider, { value: scope }, children);
}
