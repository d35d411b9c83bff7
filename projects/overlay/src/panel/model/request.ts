// Parses an entry that `logRequest` or the network capture wrote.
import { describeValue, formatMessage, formatValue, type Entry } from 'trueline';
import { lastOf } from '#core/base/lists';
import { keyText } from '#core/formats/map-keys';
import { isRequest } from '#core/model/entry';
import { NOTE_KEY } from '#core/model/markers';

export type Pairs = readonly (readonly [name: string, value: unknown])[];

export interface ParsedRequest {
  readonly method: string;
  readonly url: string;
  /** The names of its GraphQL operations, or `''`. */
  readonly operation: string;
  /** The status, or a word such as `failed`, `pending` or `sent`. */
  readonly outcome: string;
  /** Such as `12 ms`, or a message's size. */
  readonly remark: string;
  /** The errors that were logged with it, such as a network failure. */
  readonly errors: readonly unknown[];
  readonly details: Readonly<Record<string, unknown>>;
  /** True for a WebSocket or an EventSource. */
  readonly isStream: boolean;
}

/** The fields that a request's row shows in its own way. */
export const REQUEST_FIELDS = ['method', 'url', 'status', 'duration', 'event'];

const ENDING = / (\d+|[a-z]+)(?: \(([^()]*)\))?$/;

const isPlainObject = (value: unknown): boolean =>
  describeValue(value).kind === 'object' && !describeValue(value).label;

export function parseRequest(entry: Entry): ParsedRequest | undefined {
  const { method, url } = entry.fields;
  const [first, ...rest] = entry.args;
  if (typeof method !== 'string' || typeof url !== 'string' || typeof first !== 'string') return undefined;
  const [ending = '', outcome, remark = ''] = ENDING.exec(first.slice(-100)) ?? [];
  if (!outcome || !(isRequest(entry) || remark.endsWith(' ms'))) return undefined;
  // A message with any other text was written by the app, so it is shown as an ordinary message.
  const text = formatMessage({ method: entry.method, args: rest.length ? [first, ''] : [first] }).trimEnd();
  const start = `${method} ${url}`;
  const operation = entry.fields['operation'] ? text.slice(start.length + 1, -ending.length) : '';
  if (text !== `${start}${operation && ` ${operation}`}${ending}`) return undefined;
  const details = (isPlainObject(lastOf(rest)) ? rest.pop() : {}) as ParsedRequest['details'];
  return {
    method,
    url,
    operation,
    outcome,
    remark,
    errors: rest,
    details,
    isStream: method === 'WS' || method === 'SSE',
  };
}

/** Returns the names and values of recorded headers or form data. */
export function pairsOf(value: unknown): Pairs {
  const { kind, children } = describeValue(value);
  return children.map(([key, child]) => [keyText(kind, key), child]);
}

/** A body that was cut is recorded as `{ start, '…': reason }`. Any other body is recorded as it is. */
export function unwrapBody(recorded: unknown): { value: unknown; cutNote?: unknown } {
  const { start, [NOTE_KEY]: cutNote } = Object(recorded);
  return cutNote && start !== undefined ? { value: start, cutNote } : { value: recorded };
}

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : formatValue(value));

export const queryOf = (url: string): Pairs => [...new URLSearchParams(/\?([^#]*)/.exec(url)?.[1])];
