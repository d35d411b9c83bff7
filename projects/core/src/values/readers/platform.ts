import { isNative } from '../../base/objects';
import { GETTER } from '../../model/markers';
import { descriptorOf, hasGetter, ownValue, readProperty } from '../property';
import { extendsOneOf, opaque, type Reader } from '../reader';
import type { ValueType } from '../value-type';
import { withPrivateNote } from './instance';

// The runtime keeps an object's state behind getters, which are safe to run with the exceptions here.

/** Reading these recalculates styles or layout, or gives away a secret under no telling key. */
const UNSAFE_TYPES = [
  ...[
    'Selection',
    'VisualViewport',
    'FontFaceSet',
    'StylePropertyMapReadOnly',
    'SVGLength',
    'CanvasRenderingContext2D',
  ],
  ...['Animation', 'ScrollTimeline', 'ViewTransition'],
  ...['Credential', 'PaymentResponse', 'CookieChangeEvent'],
];

const UNSAFE_KEYS = [
  // They force a layout.
  /\.(offset|layer)[XY]$/,
  // Bodies are the app's to read.
  /\.(body|response(Text|XML)?)$/,
  // Asking makes a promise, whose rejection nobody would handle.
  /\.(ready|finished|opened|closed|committed|completed|handled|preloadResponse)$|^FontFace\.loaded/,
  // Browsers warn of these.
  /^Navigator\.(protectedAudience|sharedStorage)/,
];

/** What one looks for first, in that order. */
const TELLING_KEYS = [
  ...[
    'name',
    'type',
    'message',
    'stack',
    'code',
    'reason',
    'error',
    'cause',
    'errors',
    'method',
    'status',
    'url',
    'href',
  ],
  ...['data', 'detail', 'key', 'target', 'userAgent', 'size'],
];

/** Old spellings, of which browsers warn, and what says nothing of the value at hand. */
const LEFT_OUT =
  /^(webkit|moz|ms|deprecated)(?!RelativePath)[A-Z]|^((src|to|from)Element|returnValue|cancelBubble|maxByteLength|resizable|detached)$/;

const HANDLER = /^on[a-z]+$/;

/** In a frame, a media query needs the layout of the page around it. */
const isMediaQueryInFrame = (property: string): boolean =>
  property === 'MediaQueryList.matches' && globalThis.parent !== globalThis.self;

const gettersOf = (prototype: object): string[] =>
  Object.getOwnPropertyNames(prototype).filter((key) => descriptorOf(prototype, key)?.get);

const isMethod = ({ prototypes }: ValueType, key: string): boolean =>
  prototypes.some((link) => typeof ownValue(link, key) === 'function');

/** An object's own keys and its platform's getters, the telling ones first. */
export function keysWorthShowing(object: object, type: ValueType): string[] {
  const telling = TELLING_KEYS.filter((key) => key in object && !isMethod(type, key));
  // zone.js keeps its tasks on the objects that they are for.
  const own = Object.keys(object).filter((key) => !key.startsWith('__zone'));
  const getters = [...type.builtIns.values()].flatMap(gettersOf).filter((key) => !LEFT_OUT.test(key));
  const isSetOrNoHandler = (key: string): boolean =>
    !HANDLER.test(key) || typeof readProperty(object, key) === 'function';
  return [...new Set([...telling, ...own, ...getters.filter(isSetOrNoHandler)])];
}

export const opaqueReader: Reader = {
  // An iterator would be used up.
  matches: (type) =>
    extendsOneOf(UNSAFE_TYPES)(type) || type.prototypes.some((link) => isNative(ownValue(link, 'next'))),
  read: (_object, type) => opaque(type.name),
};

export const platformReader: Reader = {
  matches: (type) => type.builtIns.size > 0,
  read(object, type, copy) {
    const keys = keysWorthShowing(object, type);
    if (!keys.length) return opaque(type.name);
    function skipIfUnsafe(key: string): string | undefined {
      const property = `${type.name}.${key}`;
      const isUnsafe = UNSAFE_KEYS.some((pattern) => pattern.test(property)) || isMediaQueryInFrame(property);
      return isUnsafe && hasGetter(object, key) ? GETTER : undefined;
    }
    return withPrivateNote(copy.properties(object, { $type: type.name }, keys, skipIfUnsafe), type);
  },
};
