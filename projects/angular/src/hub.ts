import { DestroyRef, inject, InjectionToken, PLATFORM_ID, untracked } from '@angular/core';
import { hub as defaultHub, outsideZone, type Hub } from 'trueline';
import { requestFrom } from '#core/hub/feature-request';
import { writerOf } from '#core/hub/writer';
import { serializeAngular } from './values/serializer';

/** See `build-constants.d.ts` in the core, which ng-packagr does not read. */
declare const TRUELINE_HISTORY: boolean | undefined;

export const isServer = (): boolean => inject(PLATFORM_ID) === 'server';

/** The app's hub: the default one in a browser, and one for each request on a server. Provide it to use your own. */
export const LOG_HUB = /* @__PURE__ */ new InjectionToken<Hub>('LOG_HUB', {
  factory: () => (isServer() ? (writerOf(defaultHub)?.branch() ?? defaultHub) : defaultHub),
});

/** Runs `undo` when the current injector is destroyed. */
export function undoOnDestroy(undo: (() => void) | void): void {
  if (undo) inject(DestroyRef).onDestroy(undo);
}

/** `LOG_HUB`, once it can read Angular's objects and stays out of change detection. */
export const PREPARED_HUB = /* @__PURE__ */ new InjectionToken<Hub>('PREPARED_HUB', {
  factory() {
    const hub = inject(LOG_HUB);
    undoOnDestroy(requestFrom(hub, { isolate: (work) => outsideZone(() => untracked(work)) }));
    if (typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY) undoOnDestroy(hub.addSerializer(serializeAngular));
    return hub;
  },
});
