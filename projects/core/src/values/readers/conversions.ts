import { isNative, isObject, toText } from '../../base/objects';
import { isPlainObject, ownValue, readProperty } from '../../base/properties';
import { askLibraries } from '../libraries/list';
import { hasSecretName, typedCopy, type Copying, type Reader } from '../reader';
import { isPlatformType, type ValueType } from '../value-type';
import { isIterableType } from './collections';

/** The result of `Object.prototype.toString`, which is not worth showing. */
const GENERIC_TEXT = /^\[object [^\]]*]$/;

/** An object that holds an error is not shown as text, because the error's stack would be lost. */
const holdsError = (object: object): boolean =>
  Object.keys(object).some((key) => ownValue(object, key) instanceof Error);

export const libraryConversionsOf = /* @__PURE__ */ askLibraries((library) => library.conversionsOf);

function callConversion(object: object, name: 'toJSON' | 'toString', copy: Copying): unknown {
  const method = readProperty(libraryConversionsOf(object) ?? object, name);
  return typeof method === 'function' && !isNative(method)
    ? copy.tryHook(method, () => method.call(object))
    : undefined;
}

/** Copies the text that an object converts to. Returns `undefined` if the text is empty or generic, or could hold an unknown secret. */
export function copyTextForm(
  object: object,
  type: ValueType,
  copy: Copying,
  getText: () => unknown,
): string | undefined {
  if (hasSecretName(type, copy)) return undefined;
  return copy.hidingSecretsOf(object, (foundAll) => {
    const text = foundAll ? getText() : undefined;
    return typeof text === 'string' && text && !GENERIC_TEXT.test(text) ? copy.text(text) : undefined;
  });
}

function readJson(object: object, json: object, type: ValueType, copy: Copying): unknown {
  return copy.hidingSecretsOf(object, () => {
    if (Array.isArray(json)) return typedCopy(type.name, copy.items(json, json.length));
    return isPlainObject(json) ? copy.properties(json, { $type: type.name }) : copy.value(json);
  });
}

/** Shows an instance by its own `toJSON` or `toString`. That suits a decimal, a date or an id. */
export const conversionReader: Reader = {
  appliesTo: (type) => !type.isPlain && !isPlatformType(type),
  read(object, type, copy) {
    // A lazy sequence would have to be run, and may be endless.
    if (copy.rules.toJSON === false || (isIterableType(type) && 'forEach' in object)) return undefined;
    const json = callConversion(object, 'toJSON', copy);
    if (isObject(json) && json !== object) return readJson(object, json, type, copy);

    const isScalar = json !== undefined && json !== null && json !== object;
    if ((!isScalar && isNative(readProperty(object, 'toString'))) || holdsError(object)) return undefined;
    const text = copyTextForm(object, type, copy, () =>
      isScalar ? toText(json) : callConversion(object, 'toString', copy),
    );
    if (text === undefined) return undefined;
    // `toJSON` describes the whole object. `toString` may give only a label, so the public fields are added to it.
    const fields = isScalar ? [] : Object.keys(object).filter((key) => !key.startsWith('_'));
    return copy.properties(object, typedCopy(type.name, text), fields);
  },
};
