import { GETTER, isNative } from '../../base/objects';
import { hasGetter, ownValue, readProperty } from '../../base/properties';
import { askLibraries } from '../libraries/list';
import { opaqueCopy, type Reader } from '../reader';
import type { ValueType } from '../value-type';
import { withPrivateNote } from './instance';

// A platform object keeps its state behind getters. Those are safe to run, except for the ones that this file lists.

/** Reading these recalculates styles or layout, or reveals a secret whose key does not look secret. */
const UNSAFE_TYPES = [
  ...['Selection', 'VisualViewport', 'FontFaceSet', 'StylePropertyMapReadOnly', 'SVGLength'],
  ...['CanvasRenderingContext2D', 'Animation', 'ScrollTimeline', 'ViewTransition'],
  ...['Credential', 'PaymentResponse', 'CookieChangeEvent'],
  // Next.js takes any look at the keys of a page's `params` for a use of them, and makes the route dynamic.
  'Promise',
];

const UNSAFE_KEYS = [
  // These force a layout.
  /\.(offset|layer)[XY]$/,
  // Bodies are left for the app to read.
  /\.(body|response(Text|XML)?)$/,
  // Reading these creates a promise, whose rejection nobody would handle.
  /\.(ready|finished|opened|closed|committed|completed|handled|preloadResponse)$|^FontFace\.loaded/,
];

/** The most useful keys, which are shown first and in this order. */
const LEADING_KEYS = [
  ...['name', 'type', 'message', 'stack', 'code', 'reason', 'error', 'cause', 'errors'],
  ...['method', 'status', 'url', 'href'],
  ...['data', 'detail', 'key', 'target', 'userAgent', 'size'],
];

/** Deprecated getters, which make browsers warn. */
const LEFT_OUT = /^(webkit|moz|deprecated)(?!RelativePath)[A-Z]|^protectedAudience$/;

const isLibraryKey = /* @__PURE__ */ askLibraries((library) => library.addsKey);

const HANDLER = /^on[a-z]+$/;

const gettersOf = (prototype: object): string[] =>
  Object.getOwnPropertyNames(prototype).filter((key) => hasGetter(prototype, key));

const isMethod = ({ prototypes }: ValueType, key: string): boolean =>
  prototypes.some((link) => typeof ownValue(link, key) === 'function');

/** An object's own keys and its platform's getters, with the most useful first. */
export function keysWorthShowing(object: object, type: ValueType): string[] {
  const leading = LEADING_KEYS.filter((key) => key in object && !isMethod(type, key));
  const own = Object.keys(object).filter((key) => !isLibraryKey(key));
  const getters = [...type.builtIns.values()].flatMap(gettersOf).filter((key) => !LEFT_OUT.test(key));
  const isUnsetHandler = (key: string): boolean => HANDLER.test(key) && typeof readProperty(object, key) !== 'function';
  return [...new Set([...leading, ...own, ...getters.filter((key) => !isUnsetHandler(key))])];
}

export const opaqueReader: Reader = {
  // Reading an iterator would consume it.
  appliesTo: (type) =>
    UNSAFE_TYPES.some((name) => type.builtIns.has(name)) ||
    type.prototypes.some((link) => isNative(ownValue(link, 'next'))),
  read: (_object, type) => opaqueCopy(type.name),
};

export const platformReader: Reader = {
  appliesTo: (type) => type.builtIns.size > 0,
  read(object, type, copy) {
    const keys = keysWorthShowing(object, type);
    if (!keys.length) return opaqueCopy(type.name);
    function skipIfUnsafe(key: string): string | undefined {
      const property = `${type.name}.${key}`;
      const isUnsafe = UNSAFE_KEYS.some((pattern) => pattern.test(property));
      return isUnsafe && hasGetter(object, key) ? GETTER : undefined;
    }
    return withPrivateNote(copy.properties(object, { $type: type.name }, keys, skipIfUnsafe), type);
  },
};
