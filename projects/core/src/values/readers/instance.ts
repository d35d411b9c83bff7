import { descriptorOf } from '../../base/properties';
import { NO_PUBLIC_FIELDS, NOTE_KEY, PRIVATE_FIELDS } from '../../model/markers';
import type { Copy, Reader } from '../reader';
import type { ValueType } from '../value-type';

/** Adds a marker if the instance's class has `#fields`, which cannot be read. */
export function withPrivateNote(fields: Copy, type: ValueType): Copy {
  if (type.privateNames.length) fields[NOTE_KEY] ??= PRIVATE_FIELDS;
  return fields;
}

/** Symbol keys are shown only for a plain object. A class uses them for its internals. */
const keysOfPlain = (object: object): (string | symbol)[] => [
  ...Object.keys(object),
  ...Object.getOwnPropertySymbols(object).filter((key) => descriptorOf(object, key)?.enumerable),
];

/** A class with methods or getters probably has state, perhaps in a closure, in a WeakMap or under a symbol. */
const hasMembers = ({ prototypes }: ValueType): boolean =>
  prototypes.slice(0, -1).some((link) => Object.getOwnPropertyNames(link).some((key) => key !== 'constructor'));

/** Any other object shows its own properties. */
export const instanceReader: Reader = {
  appliesTo: () => true,
  read(object, type, copy) {
    if (type.isPlain) {
      const keys = keysOfPlain(object);
      // An object such as `Math` has only properties that are not enumerable.
      return copy.properties(object, {}, keys.length ? keys : Object.getOwnPropertyNames(object));
    }
    const keys = Object.keys(object);
    const isNamed = type.name !== '' && type.name !== 'Object';
    const fields = withPrivateNote(copy.properties(object, isNamed ? { $type: type.name } : {}, keys), type);
    if (!keys.length && hasMembers(type)) fields[NOTE_KEY] ??= NO_PUBLIC_FIELDS;
    return fields;
  },
};
