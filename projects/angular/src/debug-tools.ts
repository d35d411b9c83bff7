import { ApplicationInitStatus, inject, InjectionToken, Injector, isDevMode } from '@angular/core';
import { outsideZone } from 'trueline';
import type { DebugTools, DebugToolsOptions } from 'trueline/tools';
import type { StartTools } from '#tools/contract';
import { loadTools } from '#tools/loader';
import { isServer, PREPARED_HUB } from './hub';
import type { LoggerFeature } from './provide-logger';

/** Holds nothing on a server. */
export const DEBUG_TOOLS = /* @__PURE__ */ new InjectionToken<DebugTools | undefined>('DEBUG_TOOLS');

/** Members of `ApplicationInitStatus` that Angular does not export. The consumer tests check them in each version. */
interface InitStatus {
  runInitializers(): void;
  reject(error: unknown): void;
}

/** Initializers run side by side, so one of our own could not keep the others from making the app's first requests. */
function delayInitializers(ready: Promise<void>): void {
  const status = inject(ApplicationInitStatus) as unknown as InitStatus;
  const run = status.runInitializers;
  status.runInitializers = () => void ready.then(() => run.call(status)).catch(status.reject);
}

/**
 * Adds the debug tools. They record the app's logs from `debug` up, its errors, console calls and requests, and the
 * user's steps. They keep that history across reloads, and show it in the overlay.
 *
 * The tools are always on in development, and the option `production` decides for other builds. The app's initializers
 * wait for them to start. On a server this does nothing.
 *
 * @example
 * ```ts
 * import { provideLogger, withDebugTools } from 'trueline/angular';
 *
 * const providers = [provideLogger({ level: 'warn' }, withDebugTools({ production: 'on-request' }))];
 * ```
 */
export function withDebugTools(options: Omit<DebugToolsOptions, 'hub'> = {}): LoggerFeature {
  let isLoading = false;

  function load(): Promise<{ startTools: StartTools }> {
    isLoading = true;
    return import('#angular/start-tools');
  }

  function install(): DebugTools | undefined {
    if (isServer()) return undefined;
    const given = { ...options, hub: inject(PREPARED_HUB), injector: inject(Injector) };
    return outsideZone(() => loadTools(given, isDevMode(), load));
  }

  function setup(): (() => void) | undefined {
    const tools = inject(DEBUG_TOOLS);
    if (tools && isLoading) delayInitializers(tools.ready);
    return tools?.destroy;
  }

  return { setup, providers: [{ provide: DEBUG_TOOLS, useFactory: install }] };
}
