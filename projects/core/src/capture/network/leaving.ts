// When the user leaves a page, its pending requests fail with the same error as when the network is down.
import { outsideZone } from '../../base/outside-zone';

/** Firefox and Safari cancel requests at `beforeunload`. If the page is still here after this long, it is staying. */
const AFTER_START_MS = 1000;

const EVENTS = ['beforeunload', 'pagehide'];

/**
 * Call it when a request starts. The returned function stops watching, and says whether the user is leaving the page.
 * The listeners last only as long as the request, because `beforeunload` disables an older Firefox's back-forward
 * cache.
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
