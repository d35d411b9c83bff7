import { extendsOneOf, type Reader } from '../reader';

/** Worth showing on errors, events and the like, where they are inherited or not enumerable. */
const HIDDEN_KEYS = [
  ...['name', 'message', 'stack', 'cause', 'errors'],
  ...['type', 'target', 'key', 'detail'],
  ...['method', 'url', 'status', 'size', 'byteLength'],
];

export const keysWorthShowing = (object: object): string[] => [
  ...new Set([...HIDDEN_KEYS.filter((key) => key in object), ...Object.keys(object)]),
];

export const platformReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Event', 'ArrayBuffer', 'Blob', 'Request', 'Response']),
  read: (object, type, copy) => copy.properties(object, { $type: type.name }, keysWorthShowing(object)),
};
