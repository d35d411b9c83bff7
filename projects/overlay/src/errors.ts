// This file imports no code, so that the launcher's extras need no further chunk.
import type { Entry } from 'trueline';

export const isError = ({ level }: Entry): boolean => level === 'error' || level === 'fatal';

/** Keeps the top of a stack, because its later frames differ with the caller. JSON has no bigints. */
const comparedPart = (key: string, value: unknown): unknown =>
  key === 'stack' || typeof value === 'bigint' ? `${value}`.split('\n', 2) : value;

/** A text that is the same for each repeat of an error. A request's duration, headers and bodies do not count. */
export function errorKey({ id, context, args, fields }: Entry): string {
  const { method, url, status, operation } = fields;
  const isRequest = url && /(^|:)network$/.test(context);
  const compared = isRequest ? [method, url, status, operation] : args;
  try {
    return context + JSON.stringify(compared, comparedPart);
  } catch {
    // A value from a file can be nested too deeply for JSON.
    return `${id}`;
  }
}
