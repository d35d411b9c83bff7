import { inject, Injector, runInInjectionContext } from '@angular/core';
import { createHub, type Decorator, type Logger } from 'trueline';
import { applyDecorator } from '#core/logger/apply-decorator';

/** NG0200 means that a service is still being built. NG0205 means that the injector is destroyed. */
const isUnavailable = (error: unknown): boolean =>
  [200, 205].includes(Math.abs(Number((error as { code?: number } | null)?.code)));

/** Makes `decorator` run in the current injection context. While its services are unavailable, calls skip it. */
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
            if (isUnavailable(error)) return undefined;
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
 * Builds the decorator's services at start-up. If a logging call in a constructor built them, Angular could find a
 * dependency cycle, and the services in that cycle would stay broken.
 */
export function buildServicesOf(decorator: Decorator): void {
  decorator(createHub({ console: false }).logger());
}
