import { toText } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { extendsOneOf, typedCopy, type Reader } from '../reader';
import { viewAs, type ValueType } from '../value-type';

const TEXT_TYPES = ['RegExp', 'URL', 'Number', 'String', 'Boolean', 'BigInt'];

const isTemporal = ({ name, builtIns }: ValueType): boolean =>
  toText(ownValue(builtIns.get(name) ?? {}, Symbol.toStringTag)).startsWith('Temporal.');

/** Built-in objects that are shown as their text. */
export const textReader: Reader = {
  matches: (type) => extendsOneOf(TEXT_TYPES)(type) || isTemporal(type),
  read: (object, type, copy) =>
    typedCopy(type.name, copy.text(viewAs(object, type, [...TEXT_TYPES, type.name]).call('toString'))),
};

export const dateReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Date']),
  read(object, type) {
    const date = viewAs(object, type, ['Date']);
    return typedCopy(type.name, Number.isNaN(date.call('getTime')) ? 'Invalid Date' : date.call('toISOString'));
  },
};
