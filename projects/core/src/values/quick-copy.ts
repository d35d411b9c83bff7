// Most calls log a little plain data with no secret key. Such data needs neither readers nor a budget, which are most of
// the cost of a `Copier`. A property test checks that both copiers give the same result.
import { valueOfDescriptor } from '../base/objects';
import { descriptorOf, hasGetter, prototypeOf } from '../base/properties';
import { ENTRY_BYTES, VALUE_BYTES } from './budget';
import type { CopyRules } from './copier';
import { LIBRARIES } from './libraries/list';
import { copyText } from './limits';
import type { Copy } from './reader';

/** These are far below the default limits, so a `Copier` would cut nothing either. The depth limit also ends a cycle. */
const MAX_BYTES = 2000;
const MAX_DEPTH = 4;

/** Returned for a value that needs a `Copier`. */
const GIVE_UP = /* @__PURE__ */ Symbol();

export class QuickCopier {
  /** The estimated size of the copies so far. */
  bytes = ENTRY_BYTES;
  readonly #rules: CopyRules;

  constructor(rules: CopyRules) {
    this.#rules = rules;
  }

  /** Copies of all the values, or `undefined` if any of them needs a `Copier`. */
  all(values: readonly unknown[]): unknown[] | undefined {
    const copies: unknown[] = Array(values.length);
    try {
      for (let at = 0; at < values.length; at++) {
        const copy = this.#value(values[at], 0);
        if (copy === GIVE_UP) return undefined;
        copies[at] = copy;
      }
      return copies;
    } catch {
      return undefined;
    }
  }

  #value(value: unknown, depth: number): unknown {
    this.bytes += typeof value === 'string' ? VALUE_BYTES + value.length : VALUE_BYTES;
    if (this.bytes > MAX_BYTES) return GIVE_UP;
    if (typeof value === 'string') return copyText(value, MAX_BYTES, this.#rules.redactor.scrub);
    if (typeof value !== 'object') return typeof value === 'function' || typeof value === 'symbol' ? GIVE_UP : value;
    if (value === null) return null;
    if (depth === MAX_DEPTH) return GIVE_UP;
    return Array.isArray(value) ? this.#array(value, depth + 1) : this.#object(value, depth + 1);
  }

  #object(object: object, depth: number): unknown {
    if (prototypeOf(object) !== Object.prototype || LIBRARIES.some((library) => library.needsRead?.(object)))
      return GIVE_UP;
    const keys = Object.keys(object);
    // An object with no keys may have properties that are not enumerable, as `Math` does.
    if (!keys.length || Object.getOwnPropertySymbols(object).length) return GIVE_UP;
    const copy: Copy = {};
    for (const key of keys) {
      const property = descriptorOf(object, key);
      if (!property || property.get || !this.#rules.factsOf(key).isOrdinary) return GIVE_UP;
      this.bytes += key.length;
      const member = this.#value(valueOfDescriptor(object, key, property), depth);
      if (member === GIVE_UP) return GIVE_UP;
      copy[key] = member;
    }
    return copy;
  }

  #array(array: unknown[], depth: number): unknown {
    const { length } = array;
    if (length * VALUE_BYTES > MAX_BYTES || Object.keys(array).length !== length) return GIVE_UP;
    const copy: unknown[] = Array(length);
    for (let at = 0; at < length; at++) {
      if (hasGetter(array, at)) return GIVE_UP;
      const item = array[at];
      // A hole could hide an extra key from the count, and an inner list could be a secret's name and value.
      if (item === undefined || Array.isArray(item)) return GIVE_UP;
      const member = this.#value(item, depth);
      if (member === GIVE_UP) return GIVE_UP;
      copy[at] = member;
    }
    return copy;
  }
}
