import { extendsOneOf, typed, type Reader } from '../reader';
import { viewAs } from '../value-type';

const TEXT_TYPES = ['RegExp', 'URL', 'Number', 'String', 'Boolean'];

/** Built-ins that are best known by their text. */
export const textReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(TEXT_TYPES),
  read: (object, type, copy) => typed(type.name, copy.text(viewAs(object, type, TEXT_TYPES).call('toString'))),
};

export const dateReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Date']),
  read(object, type) {
    const date = viewAs(object, type, ['Date']);
    return typed(type.name, Number.isNaN(date.call('getTime')) ? 'Invalid Date' : date.call('toISOString'));
  },
};
