import { URL_REQUEST } from '#core/base/url-request';

/** Calls `onRequest` when the URL has `#trueline`, now or later. */
export function watchForRequest(onRequest: () => void, signal: AbortSignal): void {
  function check(url = ''): void {
    if (URL_REQUEST.test(url)) onRequest();
  }
  check(location.hash);
  // A router may have redirected since the page was loaded.
  check(performance.getEntriesByType?.('navigation')[0]?.name);
  addEventListener('hashchange', ({ newURL }) => check(newURL), { signal });
  // `pushState` fires no `hashchange`.
  const { navigation } = globalThis as { navigation?: Partial<EventTarget> };
  navigation?.addEventListener?.('currententrychange', () => check(location.hash), { signal });
}
