import type { Entry } from 'trueline';
import { isRequest, tellingArgs } from '#core/model/entry';

function comparedPart(_key: string, value: unknown): unknown {
  // JSON has no bigints.
  if (typeof value === 'bigint') return `${value}`;
  const { $type, name, message, stack } = Object(value);
  // An error's later frames differ with the caller, and its other properties may hold a duration or an id.
  return $type === 'Error' ? [name, message, `${stack}`.split('\n', 2)] : value;
}

/** A text that is the same for each repeat of an error. A request's duration, headers and bodies do not count. */
export function errorKey(entry: Entry): string {
  const { id, context, fields } = entry;
  const { method, url, status, operation } = fields;
  const compared = isRequest(entry) ? [method, url, status, operation] : tellingArgs(entry);
  try {
    return context + JSON.stringify(compared, comparedPart);
  } catch {
    // A value from a file can be nested too deeply for JSON.
    return `${id}`;
  }
}
