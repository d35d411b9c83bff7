// Small questions about a value of unknown type.

/** Recorded in place of a value that could not be read. */
export const UNREADABLE = '[Unreadable]';

/** Recorded in place of a property whose getter was not run. */
export const GETTER = '[Getter]';

/** Functions count too. */
export const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

/** Goes by the tag, because zone.js has its own class, and calling `then` would start a lazy thenable such as a query. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  isObject(value) && Symbol.toStringTag in value && value[Symbol.toStringTag] === 'Promise';

/** `Object.hasOwn`, which Safari has only from 15.4. */
export const hasOwn = (object: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(object, key);

export const sourceOf = (fn: unknown): string => Function.prototype.toString.call(fn);

/** Whether a function is built into the engine. A bound function counts too. */
export const isNative = (fn: unknown): boolean => typeof fn === 'function' && /\[native code]\s*}$/.test(sourceOf(fn));

export function toText(value: unknown): string {
  try {
    return String(value);
  } catch {
    return UNREADABLE;
  }
}

/** Whether `text` contains a string, or matches a pattern. Unlike `test`, it ignores a pattern's `lastIndex`. */
export const finds = (pattern: string | RegExp, text: string): boolean =>
  typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0;

/** `hasToken: true` and `token: undefined` reveal nothing, and often show the bug. A promise is never opened. */
export const isNeverSecret = (value: unknown): boolean =>
  (value ?? '') === '' || typeof value === 'boolean' || value instanceof Promise;
