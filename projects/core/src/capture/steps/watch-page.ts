// Records what happens to the page as a whole: its route, its visibility and its connection.
import { hasOwn } from '../../base/objects';
import { truncate } from '../../base/unicode';
import { URL_REQUEST } from '../../base/url-request';
import type { Hub } from '../../hub/hub';
import { patch } from '../patch';
import { LOGS_ROUTES } from './step';
import type { StepRecorder } from './step-recorder';

const MAX_ROUTE_LENGTH = 500;

/** For a browser without the Navigation API, where these methods fire no event. Returns its undo. */
function watchHistoryMethod(name: 'pushState' | 'replaceState', onCall: () => void): () => void {
  const original = history[name];
  const wasInherited = !hasOwn(history, name);
  let isActive = true;
  const undo = patch(history, name, function (this: History, ...args) {
    const result = original.apply(this, args);
    if (isActive) onCall();
    return result;
  });
  return () => {
    isActive = false;
    undo?.();
    if (wasInherited && history[name] === original) Reflect.deleteProperty(history, name);
  };
}

function isReload(): boolean {
  const [load] = (performance.getEntriesByType?.('navigation') ?? []) as PerformanceNavigationTiming[];
  return load?.type === 'reload';
}

function watchRoutes({ record, recordStart, listen, typed }: StepRecorder, hub: Hub): (() => void)[] {
  let lastRoute = currentRoute();

  function currentRoute(): string {
    // Next.js puts `#trueline` back after the tools have removed it. The tester has not gone anywhere.
    const hash = location.hash.replace(URL_REQUEST, '');
    const route = typed.hideInUrl(location.pathname + location.search + hash);
    return truncate(route, MAX_ROUTE_LENGTH);
  }

  function onChange({ navigationType }: { navigationType?: string } = {}): void {
    const route = currentRoute();
    if (route === lastRoute) return;
    lastRoute = route;
    if (Reflect.get(hub, LOGS_ROUTES)?.()) return;
    record(`Navigated ${navigationType === 'traverse' ? 'back or forward ' : ''}to ${route}`);
  }

  recordStart(`${isReload() ? 'Reloaded' : 'Opened'} ${lastRoute}`);

  const { navigation } = globalThis as { navigation?: EventTarget & { currentEntry?: unknown } };
  if (navigation?.currentEntry) {
    return [listen<Event & { navigationType?: string }>(navigation, 'currententrychange', onChange)];
  }
  return [
    watchHistoryMethod('pushState', onChange),
    watchHistoryMethod('replaceState', onChange),
    listen(window, 'popstate', () => onChange()),
  ];
}

/** Returns the functions that stop it. */
export function watchPage(recorder: StepRecorder, hub: Hub): (() => void)[] {
  const { record, listen } = recorder;
  return [
    ...watchRoutes(recorder, hub),
    listen(window, 'visibilitychange', () => record(document.hidden ? 'The page was hidden' : 'The page was shown')),
    listen(window, 'offline', () => record('The browser went offline')),
    listen(window, 'online', () => record('The browser came back online')),
  ];
}
