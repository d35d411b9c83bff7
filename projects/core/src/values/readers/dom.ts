import { extendsOneOf, opaqueCopy, typedCopy, type Reader } from '../reader';
import { viewAs } from '../value-type';

// These objects are shown as one line of text, because their properties lead to the whole page.

const NODE_TYPES = ['Element', 'CharacterData', 'Node'];

/** Puts `prefix` before each word, as a CSS selector does. */
const prefixed = (prefix: string, words: unknown = ''): string => `${words}`.replace(/^(?=.)| +/g, prefix);

/** Shows a node as `<button#pay.big>` or `#text "Pay"`. Its properties are left out: frameworks keep whole trees there. */
export const nodeReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(NODE_TYPES),
  read(object, type, copy) {
    const node = viewAs(object, type, NODE_TYPES);
    const name = node.get('localName') ?? node.get('nodeName');
    if (type.builtIns.has('CharacterData')) return typedCopy(type.name, `${name} "${copy.text(node.get('data'))}"`);
    return typedCopy(
      type.name,
      copy.text(`<${name}${prefixed('#', node.get('id'))}${prefixed('.', node.get('classList'))}>`),
    );
  },
};

export const windowReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Window', 'WorkerGlobalScope']),
  read: (object, type, copy) => typedCopy(type.name, copy.text(`${type.name} ${(object as Window).location}`)),
};

/** Reads only `cssText`, which is empty for a computed style. Most other properties of a computed style force a layout. */
export const styleReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['CSSStyleDeclaration']),
  read(object, type, copy) {
    const text = viewAs(object, type, ['CSSStyleDeclaration']).get<string>('cssText');
    return text ? typedCopy(type.name, copy.text(text)) : opaqueCopy(type.name);
  },
};
