import { inject, Injector, runInInjectionContext } from '@angular/core';
import { createHub, type Decorator, type Logger } from 'trueline';
import { applyDecorator } from '#core/logger/apply-decorator';

/** NG0200 and NG0205: a service that it needs is still being built, or the injector is gone. */
const isUntimely = (error: unknown): boolean =>
  [200, 205].includes(Math.abs(Number((error as { code?: number } | null)?.code)));

/** Makes `decorator` run in the current injection context. While it cannot, calls pass through. */
export function bindToInjector(decorator: Decorator): Decorator {
  const injector = inject(Injector);
  return ($delegate) => {
    let methods: Partial<Logger> | undefined;
    return new Proxy(
      {},
      {
        get(_target, name: keyof Logger) {
          if (typeof name === 'symbol') return undefined;
          try {
            methods ??= runInInjectionContext(injector, () => applyDecorator(decorator, $delegate));
          } catch (error) {
            if (isUntimely(error)) return undefined;
            methods = {};
            throw error;
          }
          return methods[name];
        },
      },
    );
  };
}

/**
 * Builds the decorator's services now, while none is half built. If a constructor's logging call
 * built them, Angular could find a cycle, and it never recovers the services on that path.
 */
export function buildServicesOf(decorator: Decorator): void {
  decorator(createHub({ console: false }).logger());
}
