import { APP_INITIALIZER, inject, InjectionToken, Injector, isDevMode } from '@angular/core';
import { outsideZone } from 'trueline';
import type { DebugTools, DebugToolsOptions } from 'trueline/tools';
import { loadTools } from '#tools/loader';
import { isServer, PREPARED_HUB, undoOnDestroy } from './hub';
import type { LoggerFeature } from './provide-logger';

/** Holds nothing on a server. */
export const DEBUG_TOOLS = /* @__PURE__ */ new InjectionToken<DebugTools | undefined>('DEBUG_TOOLS');

/**
 * Records what the app logs from `debug` up, its errors, its console and its requests, keeps that across reloads, and
 * installs the overlay. The tools are on in development, and the app's start waits for them. On a server this does nothing.
 *
 * @example
 * provideLogger({ level: 'warn' }, withDebugTools({ production: 'on-request' }));
 */
export function withDebugTools(options: Omit<DebugToolsOptions, 'hub'> = {}): LoggerFeature {
  function install(): DebugTools | undefined {
    if (isServer()) return undefined;
    const given = { ...options, hub: inject(PREPARED_HUB), injector: inject(Injector) };
    const tools = outsideZone(() => loadTools(given, isDevMode(), () => import('#angular/start-tools')));
    undoOnDestroy(tools.destroy);
    return tools;
  }

  function createInitializer(): () => unknown {
    const tools = inject(DEBUG_TOOLS);
    return () => tools?.ready;
  }

  return {
    setup: () => void inject(DEBUG_TOOLS),
    providers: [
      { provide: DEBUG_TOOLS, useFactory: install },
      // `provideAppInitializer` would need Angular 19.
      { provide: APP_INITIALIZER, multi: true, useFactory: createInitializer },
    ],
  };
}
