import { DestroyRef, inject, InjectionToken, PLATFORM_ID, untracked } from '@angular/core';
import { hub as defaultHub, outsideZone, type Hub } from 'trueline';
import { writerOf } from '#core/hub/writer';
import { serializeAngular } from './values/serializer';

export const isServer = (): boolean => inject(PLATFORM_ID) === 'server';

/** The app's hub: the default one in a browser, and one for each request on a server. Provide it to use your own. */
export const LOG_HUB = /* @__PURE__ */ new InjectionToken<Hub>('LOG_HUB', {
  factory: () => (isServer() ? (writerOf(defaultHub)?.branch() ?? defaultHub) : defaultHub),
});

/** Has `undo` run when the current injector is destroyed. */
export function undoOnDestroy(undo: (() => void) | void): void {
  if (undo) inject(DestroyRef).onDestroy(undo);
}

/** A request's hub goes with its request. Undoing its options would close sinks that other requests still use. */
export function undoInBrowser(undo: () => void): void {
  if (!isServer()) undoOnDestroy(undo);
}

/** `LOG_HUB`, taught to read Angular's objects and to stay out of change detection. */
export const PREPARED_HUB = /* @__PURE__ */ new InjectionToken<Hub>('PREPARED_HUB', {
  factory() {
    const hub = inject(LOG_HUB);
    undoOnDestroy(hub.configure({ isolate: (work) => outsideZone(() => untracked(work)) }));
    undoOnDestroy(hub.addSerializer(serializeAngular));
    return hub;
  },
});
