import { readProperty } from '../../base/properties';
import type { Library } from './library';

const BRAND = /* @__PURE__ */ Symbol.for('preact-signals');

const isSignal = (object: object): object is { peek(): unknown } =>
  'brand' in object && readProperty(object, 'brand') === BRAND;

export const preactSignals: Library = {
  // A signal's own `toJSON` and `toString` would make the running effect depend on the signal. `peek` does not.
  conversionsOf: (object) =>
    isSignal(object) ? { toJSON: () => object.peek(), toString: () => String(object.peek()) } : undefined,
};
