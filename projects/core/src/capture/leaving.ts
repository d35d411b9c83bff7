// A browser fails the requests of a page that is left, with the same error as for a broken network.
import { outsideZone } from '../base/outside-zone';

/** Firefox and Safari cancel requests as the navigation starts. Later than this, it was called off or was a download. */
const AFTER_START_MS = 1000;

const EVENTS = ['beforeunload', 'pagehide'];

/**
 * Call as a request starts. The function that it returns stops watching, and says whether the page is being left. No
 * listener outlives a request, because one for `beforeunload` keeps a page out of an older Firefox's back cache.
 */
export function watchLeaving(): () => boolean {
  let leavingUntil = -Infinity;
  function onEvent({ type }: Event): void {
    leavingUntil = type === 'pagehide' ? Infinity : performance.now() + AFTER_START_MS;
  }
  outsideZone(() => EVENTS.forEach((type) => globalThis.addEventListener?.(type, onEvent)));
  return () => {
    EVENTS.forEach((type) => globalThis.removeEventListener?.(type, onEvent));
    return performance.now() < leavingUntil;
  };
}
