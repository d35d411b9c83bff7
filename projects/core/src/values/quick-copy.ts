// Most calls log a little plain data with no secret key. That needs no readers and no sharing of a budget, which are most
// of the cost of a `Copier`. A property test holds the two to the same result.
import { valueIn } from '../base/objects';
import { ENTRY_BYTES, VALUE_BYTES } from './budget';
import type { CopyRules } from './copier';
import { copyText } from './limits';
import { descriptorOf, hasGetter, prototypeOf } from './property';
import type { Copy } from './reader';

/** So far inside the default limits that nothing would be cut. The depth also ends a cycle. */
const MAX_BYTES = 2000;
const MAX_DEPTH = 4;

/** Stands for a value that needs a `Copier`. */
const GIVE_UP = /* @__PURE__ */ Symbol();

export class QuickCopier {
  /** The estimated size of the copies so far. */
  bytes = ENTRY_BYTES;
  readonly #rules: CopyRules;

  constructor(rules: CopyRules) {
    this.#rules = rules;
  }

  /** Copies of all the values, or nothing if one needs a `Copier`. */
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
    if (prototypeOf(object) !== Object.prototype || '$el' in object) return GIVE_UP;
    const keys = Object.keys(object);
    // With no keys to list, it may be such as `Math`.
    if (!keys.length || Object.getOwnPropertySymbols(object).length) return GIVE_UP;
    const copy: Copy = {};
    for (const key of keys) {
      const property = descriptorOf(object, key);
      if (!property || property.get || !this.#rules.factsOf(key).isOrdinary) return GIVE_UP;
      this.bytes += key.length;
      const member = this.#value(valueIn(object, key, property), depth);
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
