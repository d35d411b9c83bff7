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
 * Records what the app logs from `debug` up, its errors, its console, its requests and the user's steps, keeps that
 * across reloads, and installs the overlay. The tools are on in development, and the app's initializers wait for them.
 * On a server this does nothing.
 *
 * @example
 * provideLogger({ level: 'warn' }, withDebugTools({ production: 'on-request' }));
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
