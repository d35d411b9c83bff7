import { isNative, isObject, toText } from '../../base/objects';
import { ownValue, prototypeOf, readProperty } from '../property';
import { hidesSecret, typed, type Copying, type Reader } from '../reader';
import { isPlatformType, type ValueType } from '../value-type';
import { isIterableType } from './collections';

/** What `Object.prototype.toString` gives, which says nothing. */
const BARE_TEXT = /^\[object [^\]]*]$/;

/** A text form would lose its stack. */
const holdsError = (object: object): boolean =>
  Object.keys(object).some((key) => ownValue(object, key) instanceof Error);

const PREACT_SIGNAL = /* @__PURE__ */ Symbol.for('preact-signals');

const isPreactSignal = (object: object): object is { peek(): unknown } =>
  'brand' in object && readProperty(object, 'brand') === PREACT_SIGNAL;

/** What an object stands for. A Preact signal's own `toJSON` and `toString` would make the running effect depend on it. */
export const unwrapped = (object: object): unknown => (isPreactSignal(object) ? object.peek() : object);

function callOwn(object: object, name: 'toJSON' | 'toString', copy: Copying): unknown {
  const method = readProperty(object, name);
  if (typeof method !== 'function' || isNative(method)) return undefined;
  return copy.attempt(method, () => {
    const inner = unwrapped(object);
    if (inner === object) return method.call(object);
    return name === 'toJSON' ? inner : toText(inner);
  });
}

/** The copy of the text that `ask` gives for an object, if that says anything and is safe to show. */
export function copyTextForm(object: object, type: ValueType, copy: Copying, ask: () => unknown): string | undefined {
  if (hidesSecret(type, copy)) return undefined;
  return copy.hidingSecretsOf(object, (areAllKnown) => {
    const text = areAllKnown ? ask() : undefined;
    return typeof text === 'string' && text && !BARE_TEXT.test(text) ? copy.text(text) : undefined;
  });
}

function readJson(object: object, json: object, type: ValueType, copy: Copying): unknown {
  return copy.hidingSecretsOf(object, () => {
    if (Array.isArray(json)) return typed(type.name, copy.items(json, json.length));
    return prototypeOf(json) === Object.prototype ? copy.properties(json, { $type: type.name }) : copy.value(json);
  });
}

const hasOwnText = (object: object): boolean => !isNative(readProperty(object, 'toString'));

/** An instance that has `toJSON` or a `toString` of its own shows that: a decimal, a moment, an id. */
export const ownFormReader: Reader = {
  matches: (type) => !type.isPlain && !isPlatformType(type),
  read(object, type, copy) {
    // A lazy sequence would have to be run, and may be endless.
    if (!copy.usesOwnForms || (isIterableType(type) && 'forEach' in object)) return undefined;
    const json = callOwn(object, 'toJSON', copy);
    if (isObject(json) && json !== object) return readJson(object, json, type, copy);

    const isScalar = json !== undefined && json !== null && json !== object;
    if (!(isScalar || hasOwnText(object)) || holdsError(object)) return undefined;
    const text = copyTextForm(object, type, copy, () => (isScalar ? toText(json) : callOwn(object, 'toString', copy)));
    if (text === undefined) return undefined;
    // `toJSON` is meant to say all. A `toString` may be a mere label, so the public fields go with it.
    const fields = isScalar ? [] : Object.keys(object).filter((key) => !key.startsWith('_'));
    return copy.properties(object, typed(type.name, text), fields);
  },
};
