// What can be asked of any value without letting it throw.

/** Stands for what could not be read. */
export const UNREADABLE = '[Unreadable]';

/** Functions count too. */
export const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

/** `Object.hasOwn`, which Safari has only from 15.4. */
export const hasOwn = (object: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(object, key);

export const sourceOf = (fn: unknown): string => Function.prototype.toString.call(fn);

/** Whether a function is the engine's own, or bound. */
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

/** The value of a property that has no getter. A Proxy may describe one and leave its value out, as TanStack Query's does. */
export function valueIn(
  object: object,
  key: PropertyKey,
  { value, writable, configurable }: PropertyDescriptor,
): unknown {
  const isLeftOut = value === undefined && writable === false && configurable;
  return isLeftOut ? Reflect.get(object, key) : value;
}

/** `hasToken: true` and `token: undefined` give nothing away, and are often the bug. */
export const tellsNothing = (value: unknown): boolean =>
  value === undefined || value === null || value === '' || typeof value === 'boolean';
