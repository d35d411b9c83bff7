import { describeValue } from 'trueline';
import { uniqueChildren } from '#core/formats/map-keys';

/** Converts a recorded value to plain JSON data, without `$type` tags. A value that JSON lacks becomes text. */
export function toPlain(value: unknown): unknown {
  const description = describeValue(value);
  const { kind, label, children } = description;
  if (typeof value === 'number') return Number.isFinite(value) ? value : label;
  if (typeof value !== 'object' || !value) return value;
  if (kind === 'text') return label;
  if (kind === 'list' && children.every(([key], at) => key === `${at}`))
    return children.map(([, item]) => toPlain(item));
  const { name, message, stack } = value as Partial<Error>;
  const parts = uniqueChildren(description).map(([key, child]) => [key, toPlain(child)]);
  return { ...(kind === 'error' && { name, message, stack }), ...Object.fromEntries(parts) };
}

const BIG_MARK = '\0big ';
const MARKED_BIG = /"\\u0000big (-?\d+)"/g;

/** `JSON.stringify`, with each bigint as its digits. */
export const stringify = (plain: unknown, indent?: number): string =>
  JSON.stringify(
    plain ?? null,
    (_key, value) => (typeof value === 'bigint' ? BIG_MARK + value : value),
    indent,
  ).replace(MARKED_BIG, '$1');

export const toPlainJson = (value: unknown): string => stringify(toPlain(value), 2);
