import { isNative, isObject, toText } from '../../base/objects';
import { ownValue, prototypeOf, readProperty } from '../property';
import { typed, type Copying, type Reader } from '../reader';
import { isPlatformType, type ValueType } from '../value-type';
import { isIterableType } from './collections';

/** What `Object.prototype.toString` gives, which says nothing. */
const BARE_TEXT = /^\[object [^\]]*]$/;

/** A text form would show a secret that we cannot see, and so cannot take out. */
const hidesSecret = ({ name, privateNames }: ValueType, { redactor }: Copying): boolean =>
  [name, ...privateNames].some(redactor.isSecretName);

/** A text form would lose its stack. */
const holdsError = (object: object): boolean =>
  Object.keys(object).some((key) => ownValue(object, key) instanceof Error);

function callOwn(object: object, name: string, copy: Copying): unknown {
  const method = readProperty(object, name);
  return typeof method === 'function' && !isNative(method)
    ? copy.attempt(method, () => method.call(object))
    : undefined;
}

/** The copy of what an object says it is as text, if that says anything and is safe to show. */
export function copyTextForm(object: object, text: unknown, type: ValueType, copy: Copying): string | undefined {
  if (typeof text !== 'string' || BARE_TEXT.test(text) || hidesSecret(type, copy)) return undefined;
  return copy.hidingSecretsOf(object, () => copy.text(text));
}

/** An instance that has `toJSON` or a `toString` of its own shows that: a decimal, a moment, an id. */
export const ownFormReader: Reader = {
  matches: (type) => !type.isPlain && !isPlatformType(type),
  read(object, type, copy) {
    // A lazy sequence would have to be run, and may be endless.
    if (!copy.usesOwnForms || (isIterableType(type) && 'forEach' in object)) return undefined;
    const json = callOwn(object, 'toJSON', copy);

    if (isObject(json) && json !== object) {
      return copy.hidingSecretsOf(object, () => {
        if (Array.isArray(json)) return typed(type.name, copy.items(json, json.length));
        return prototypeOf(json) === Object.prototype ? copy.properties(json, { $type: type.name }) : copy.value(json);
      });
    }

    if (holdsError(object)) return undefined;
    const isScalar = json !== undefined && json !== null && json !== object;
    const text = copyTextForm(object, isScalar ? toText(json) : callOwn(object, 'toString', copy), type, copy);
    return text ? typed(type.name, text) : undefined;
  },
};
