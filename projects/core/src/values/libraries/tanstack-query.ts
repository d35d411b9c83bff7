import { descriptorOf } from '../../base/properties';
import type { Library } from './library';

const MISSING_KEY = /* @__PURE__ */ Symbol();

/** In Angular, a query's result is a Proxy. It has a descriptor for every key, even a missing one, and none has a value. */
function isQueryResult(object: object): boolean {
  const property = descriptorOf(object, MISSING_KEY);
  return !!property && !property.value;
}

export const tanstackQuery: Library = {
  // Spreading reads the values through the Proxy.
  read: (object, _type, copy) => (isQueryResult(object) ? copy.properties({ ...object }, {}) : undefined),
};
