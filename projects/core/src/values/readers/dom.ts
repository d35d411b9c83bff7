import { extendsOneOf, opaque, typed, type Reader } from '../reader';
import { viewAs } from '../value-type';

// The ends of a copy: from any of these, the whole page could be reached.

const NODE_TYPES = ['Element', 'CharacterData', 'Node'];

/** Puts `mark` before each word, as a CSS selector does. */
const marked = (mark: string, words: unknown = ''): string => `${words}`.replace(/^(?=.)| +/g, mark);

/** Shows a node as `<button#pay.big>` or `#text "Pay"`. Not its own properties, where frameworks keep whole trees. */
export const nodeReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(NODE_TYPES),
  read(object, type, copy) {
    const node = viewAs(object, type, NODE_TYPES);
    const name = node.get('localName') ?? node.get('nodeName');
    if (type.builtIns.has('CharacterData')) return typed(type.name, `${name} "${copy.text(node.get('data'))}"`);
    return typed(type.name, copy.text(`<${name}${marked('#', node.get('id'))}${marked('.', node.get('classList'))}>`));
  },
};

export const windowReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Window', 'WorkerGlobalScope']),
  read: (object, type, copy) => typed(type.name, copy.text(`${type.name} ${(object as Window).location}`)),
};

/** A computed style forces a layout for most properties. It has no `cssText`. */
export const styleReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['CSSStyleDeclaration']),
  read(object, type, copy) {
    const text = viewAs(object, type, ['CSSStyleDeclaration']).get<string>('cssText');
    return text ? typed(type.name, copy.text(text)) : opaque(type.name);
  },
};
