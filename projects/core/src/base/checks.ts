import { refuse } from './mistake';

/** Throws an error that names the option and the fix, unless the value is valid. */
export type Check = (value: unknown, name: string) => void;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Makes a check from a predicate. `wanted` completes the sentence "Use …". */
export const checkThat =
  (accepts: (value: unknown) => boolean, wanted: string): Check =>
  (value, name) => {
    if (!accepts(value)) refuse(name, value, wanted);
  };

export const isWholeNumber = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** Checks `source` and not the class, because a RegExp may come from another frame. */
const isPattern = (value: unknown): boolean => typeof ((value as RegExp | null)?.source ?? value) === 'string';

export const checkFlag = /* @__PURE__ */ checkThat((value) => typeof value === 'boolean', 'true or false');
export const checkString = /* @__PURE__ */ checkThat((value) => typeof value === 'string', 'a string');
export const checkFunction = /* @__PURE__ */ checkThat((value) => typeof value === 'function', 'a function');
export const checkCount = /* @__PURE__ */ checkThat(isWholeNumber, 'a whole number from 0');
export const checkPattern = /* @__PURE__ */ checkThat(isPattern, 'a string or a RegExp');

export const listOf =
  (check: Check): Check =>
  (value, name) => {
    if (!Array.isArray(value)) refuse(name, value, 'an array');
    value.forEach((item, at) => check(item, `${name}[${at}]`));
  };

/** Checks an object key by key. Each key is optional, and any other key is an error. */
export const shapeOf =
  (checks: Record<string, Check>): Check =>
  (value, name) => {
    if (typeof value !== 'object' || value === null) refuse(name, value, 'an object');
    const keys = Object.keys(checks);
    for (const [key, each] of Object.entries(value)) {
      if (!keys.includes(key)) refuse(`key of ${name}`, key, `one of ${keys.join(', ')}`);
      if (each !== undefined) checks[key]?.(each, `${name}.${key}`);
    }
  };
