import type { Guard } from '../base/guard';
import { memoize } from '../base/memoize';
import { toText } from '../base/objects';
import { isPlainObject, readProperty } from '../base/properties';
import type { Replacer } from './reader';
import { classOf } from './readers/list';

/**
 * Returns what to record in place of a class instance or a function, or `undefined` to record it as usual. If it
 * returns a plain object, that is shown under the original's class name. Set `$type` in it for another name.
 *
 * @example
 * ```ts
 * import { configure } from 'trueline';
 *
 * class Money {
 *   cents = 0;
 * }
 * configure({ serializers: [(value) => (value instanceof Money ? `€${value.cents / 100}` : undefined)] });
 * ```
 */
export type Serializer = (value: object) => unknown;

/** Marks an adapter's serializer. It runs last, so that the app's own serializers win even if they are added later. */
const FALLBACK = /* @__PURE__ */ Symbol.for('trueline.fallback');

const prototypeNamed = /* @__PURE__ */ memoize((name) => ({ constructor: { name } }));

/** Gives a serializer's plain object a prototype with a class name, so that it is copied as an instance of that class. */
function withClassName(original: object, replacement: Record<string, unknown>): object {
  const { $type: name = classOf(original).type.name, ...properties } = replacement;
  return Object.setPrototypeOf(properties, prototypeNamed(toText(name)));
}

/** Returns `undefined` if the options never replace an object. */
export function createReplacer(
  serializers: readonly Serializer[],
  usesToJson: boolean | undefined,
  guard: Guard,
): Replacer | undefined {
  if (!serializers.length && !usesToJson) return undefined;

  const inOrder = [...serializers].sort((a, b) => Number(FALLBACK in a) - Number(FALLBACK in b));

  function serialize(object: object): unknown {
    if (Array.isArray(object) || isPlainObject(object)) return undefined;
    for (const serializer of inOrder) {
      const replacement = guard(serializer, () => serializer(object));
      if (replacement !== undefined)
        return isPlainObject(replacement) ? withClassName(object, replacement) : replacement;
    }
    return undefined;
  }

  function asJson(object: object): unknown {
    const toJson = readProperty(object, 'toJSON');
    if (typeof toJson !== 'function') return object;
    const keepOriginal = (): object => object;
    return guard(toJson, () => toJson.call(object), keepOriginal);
  }

  return (object) => {
    const replacement = serialize(object);
    if (replacement !== undefined) return replacement;
    return usesToJson ? asJson(object) : object;
  };
}
