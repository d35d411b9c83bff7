import type { Library } from './library';

export const zoneJs: Library = {
  // zone.js stores its tasks on the event targets and requests that they belong to.
  addsKey: (key) => key.startsWith('__zone'),
};
