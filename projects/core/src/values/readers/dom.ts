import { builtInReaders, opaqueCopy, typedCopy } from '../reader';

// These objects are shown as one line of text, because their properties lead to the whole page.

/** Puts `prefix` before each word, as a CSS selector does. */
const prefixed = (prefix: string, words: unknown = ''): string => `${words}`.replace(/^(?=.)| +/g, prefix);

/** Shows a node as `<button#pay.big>` or `#text "Pay"`. Its properties are left out: frameworks keep whole trees there. */
export const nodeReaders = /* @__PURE__ */ builtInReaders(
  ['Element', 'CharacterData', 'Node'],
  (_node, type, copy, get, builtInName) => {
    const name = get('localName') ?? get('nodeName');
    if (builtInName === 'CharacterData') return typedCopy(type.name, `${name} "${copy.text(get('data'))}"`);
    return typedCopy(type.name, copy.text(`<${name}${prefixed('#', get('id'))}${prefixed('.', get('classList'))}>`));
  },
);

export const windowReaders = /* @__PURE__ */ builtInReaders(['Window', 'WorkerGlobalScope'], (object, type, copy) =>
  typedCopy(type.name, copy.text(`${type.name} ${(object as Window).location}`)),
);

/** Reads only `cssText`, which is empty for a computed style. Most other properties of a computed style force a layout. */
export const styleReaders = /* @__PURE__ */ builtInReaders(['CSSStyleDeclaration'], (_style, type, copy, get) => {
  const text = get<string>('cssText');
  return text ? typedCopy(type.name, copy.text(text)) : opaqueCopy(type.name);
});
