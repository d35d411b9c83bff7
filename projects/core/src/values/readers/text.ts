import { toText } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { builtInReaders, typedCopy, type Method, type Reader } from '../reader';

// Built-in objects that are shown as their text.

export const textReaders = /* @__PURE__ */ builtInReaders(
  ['RegExp', 'URL', 'Number', 'String', 'Boolean', 'BigInt'],
  (object, type, copy, get) => typedCopy(type.name, copy.text(get<Method<string>>('toString').call(object))),
);

export const dateReaders = /* @__PURE__ */ builtInReaders(['Date'], (date, type, _copy, get) => {
  const isInvalid = Number.isNaN(get<Method<number>>('getTime').call(date));
  return typedCopy(type.name, isInvalid ? 'Invalid Date' : get<Method<string>>('toISOString').call(date));
});

export const temporalReader: Reader = {
  appliesTo: ({ name, builtIns }) =>
    toText(ownValue(builtIns.get(name) ?? {}, Symbol.toStringTag)).startsWith('Temporal.'),
  read: (object, type, copy) => typedCopy(type.name, copy.text(object.toString())),
};
