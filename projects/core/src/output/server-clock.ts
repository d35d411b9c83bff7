/** Next.js puts a bound function in its place, which under Cache Components fails any page that is being prerendered. */
const isDateWatched = (): boolean => Date.now.name === 'bound now';

/**
 * The time, without making a page dynamic. A new file is stamped by the real clock, where `performance.now()` would fall
 * behind whenever the machine sleeps.
 */
export const serverNow = (): number =>
  isDateWatched() && globalThis.File ? new File([], '').lastModified : Date.now();
