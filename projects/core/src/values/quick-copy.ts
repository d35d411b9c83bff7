// Most calls log a little plain data with no secret key. Such data needs neither readers nor a budget, which are most of
// the cost of a `Copier`. A property test checks that both give the same result.
import { descriptorOf, hasGetter, prototypeOf } from '../base/properties';
import { ENTRY_BYTES, VALUE_BYTES } from './budget';
import { askLibraries } from './libraries/list';
import { copyText } from './limits';
import type { Copy, CopyRules } from './reader';

/** These are far below the default limits, so a `Copier` would cut nothing either. The depth limit also ends a cycle. */
const MAX_BYTES = 2000;
const MAX_DEPTH = 4;

const needsLibrary = /* @__PURE__ */ askLibraries((library) => library.needsRead);

/** The copies of one call's arguments and of each source of its fields, and their estimated size. */
export type Copies = readonly [args: unknown[], fields: readonly unknown[], bytes: number];

/** Returns `undefined` if any of the values needs a `Copier`. */
export function copyQuickly(
  args: readonly unknown[],
  fields: readonly unknown[],
  rules: CopyRules,
): Copies | undefined {
  let bytes = ENTRY_BYTES;

  /** A value that needs a `Copier` counts as too large, which stops all further copying. */
  function giveUp(): void {
    bytes = Infinity;
  }

  function copyValue(value: unknown, depth: number): unknown {
    bytes += typeof value === 'string' ? VALUE_BYTES + value.length : VALUE_BYTES;
    if (bytes > MAX_BYTES || typeof value === 'function' || typeof value === 'symbol') return giveUp();
    if (typeof value === 'string') return copyText(value, MAX_BYTES, rules.redactor.scrub);
    if (typeof value !== 'object' || !value) return value;
    if (depth === MAX_DEPTH) return giveUp();
    return Array.isArray(value) ? copyArray(value, depth + 1) : copyObject(value, depth + 1);
  }

  function copyObject(object: object, depth: number): unknown {
    if (prototypeOf(object) !== Object.prototype || needsLibrary(object)) return giveUp();
    const keys = Object.keys(object);
    // An object with no keys may have properties that are not enumerable, as `Math` does.
    if (!keys.length || Object.getOwnPropertySymbols(object).length) return giveUp();
    const copy: Copy = {};
    for (const key of keys) {
      const property = descriptorOf(object, key);
      // A getter's descriptor has no value, and a Proxy may leave the value out.
      const hasValue = property && (property.writable || property.value !== undefined);
      if (bytes > MAX_BYTES || !hasValue || !rules.keyInfo(key).isOrdinary) return giveUp();
      bytes += key.length;
      copy[key] = copyValue(property.value, depth);
    }
    return copy;
  }

  function copyArray(array: unknown[], depth: number): unknown {
    const { length } = array;
    if (length * VALUE_BYTES > MAX_BYTES || Object.keys(array).length !== length) return giveUp();
    const copy: unknown[] = Array(length);
    for (let at = 0; at < length; at++) {
      const item = hasGetter(array, at) ? undefined : array[at];
      // A hole could hide an extra key from the count, and an inner list could be a secret's name and value.
      if (item === undefined || Array.isArray(item)) return giveUp();
      copy[at] = copyValue(item, depth);
    }
    return copy;
  }

  try {
    const copyArgument = (value: unknown): unknown => copyValue(value, 0);
    const copies = args.map(copyArgument);
    const fieldCopies = fields.length ? fields.map(copyArgument) : fields;
    return bytes > MAX_BYTES ? undefined : [copies, fieldCopies, bytes];
  } catch {
    return undefined;
  }
}
