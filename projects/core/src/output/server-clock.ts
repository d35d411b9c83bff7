/** Next.js replaces `Date.now` with a bound function. Under Cache Components, calling it fails a prerendered page. */
const isDateWatched = (): boolean => Date.now.name === 'bound now';

/**
 * Reads the time without making a Next.js page dynamic. A new `File` gets its time from the real clock, whereas
 * `performance.now()` falls behind when the machine sleeps.
 */
export const serverNow = (): number =>
  isDateWatched() && globalThis.File ? new File([], '').lastModified : Date.now();
