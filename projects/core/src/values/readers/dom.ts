import { extendsOneOf, typed, type Reader } from '../reader';
import { viewAs } from '../value-type';

const NODE_TYPES = ['Element', 'Node'];

/** Puts `mark` before each word, as a CSS selector does. */
const marked = (mark: string, words: unknown = ''): string => `${words}`.replace(/^(?=.)| +/g, mark);

/** Shows a node as `<button#pay.big>`. Not its own properties, where frameworks keep whole trees. */
export const nodeReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(NODE_TYPES),
  read(object, type, copy) {
    const node = viewAs(object, type, NODE_TYPES);
    const tag = node.get('localName') ?? node.get('nodeName');
    return typed(type.name, copy.text(`<${tag}${marked('#', node.get('id'))}${marked('.', node.get('classList'))}>`));
  },
};
