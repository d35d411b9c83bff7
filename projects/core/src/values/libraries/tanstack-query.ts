import { hasOwn } from '../../base/objects';
import { ownValue } from '../../base/properties';
import type { Library } from './library';

const MISSING_KEY = /* @__PURE__ */ Symbol();

/** In Angular, a query's result is a Proxy. It has a descriptor for every key, even a missing one, and none has a value. */
const isQueryResult = (object: object): boolean => hasOwn(object, MISSING_KEY) && !ownValue(object, MISSING_KEY);

export const tanstackQuery: Library = {
  // Spreading reads the values through the Proxy.
  read: (object, _type, copy) => (isQueryResult(object) ? copy.properties({ ...object }, {}) : undefined),
};
