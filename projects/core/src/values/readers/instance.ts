import { NO_PUBLIC_FIELDS, NOTE_KEY, PRIVATE_FIELDS } from '../../model/markers';
import { descriptorOf } from '../property';
import type { Copy, Reader } from '../reader';
import type { ValueType } from '../value-type';

/** Says so if an instance's class has `#fields`, which nothing can read. */
export function withPrivateNote(fields: Copy, type: ValueType): Copy {
  if (type.privateNames.length) fields[NOTE_KEY] ??= PRIVATE_FIELDS;
  return fields;
}

const isEnumerable = (object: object, key: symbol): boolean => !!descriptorOf(object, key)?.enumerable;

/** A class keeps its internals under symbols, but in a literal they are content. */
function keysOfPlain(object: object): (string | symbol)[] {
  const keys = Object.keys(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length ? [...keys, ...symbols.filter((key) => isEnumerable(object, key))] : keys;
}

/** With methods or getters, it has state somewhere: in a closure, a WeakMap or a symbol. */
const hasMembers = ({ prototypes }: ValueType): boolean =>
  prototypes.slice(0, -1).some((link) => Object.getOwnPropertyNames(link).some((key) => key !== 'constructor'));

/** Any other object shows its own properties. */
export const instanceReader: Reader = {
  matches: () => true,
  read(object, type, copy) {
    if (type.isPlain) {
      const keys = keysOfPlain(object);
      // Such as `Math`, whose properties cannot be enumerated.
      return copy.properties(object, {}, keys.length ? keys : Object.getOwnPropertyNames(object));
    }
    const keys = Object.keys(object);
    const isNamed = type.name !== '' && type.name !== 'Object';
    const fields = withPrivateNote(copy.properties(object, isNamed ? { $type: type.name } : {}, keys), type);
    if (!keys.length && hasMembers(type)) fields[NOTE_KEY] ??= NO_PUBLIC_FIELDS;
    return fields;
  },
};
