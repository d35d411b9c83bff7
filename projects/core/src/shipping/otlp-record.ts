import { absoluteUrl } from '../base/absolute-url';
import { describeValue } from '../formats/describe-value';
import { errorsOf, stackLinesOf } from '../formats/errors';
import { formatMessage } from '../formats/format-message';
import { uniqueChildren } from '../formats/map-keys';
import type { Entry } from '../model/entry';
import type { Level } from '../model/level';
import { loadId } from './ids';
import { shorten } from './protocol';

// OTLP's JSON encoding: lowerCamelCase keys, enums as numbers, 64-bit integers as strings, ids in hex.

/** The trace that an entry belongs to. You can pass OpenTelemetry's `SpanContext` as it is. */
export interface TraceIds {
  /** The trace's id, as 32 hex digits. */
  readonly traceId: string;
  /** The span's id, as 16 hex digits. */
  readonly spanId?: string;
  /** The W3C trace flags, where 1 means sampled. */
  readonly traceFlags?: number;
}

/** OTLP gives each level a range of four numbers. These are the first of each range. */
const SEVERITY_NUMBERS: Record<Level, number> = { trace: 1, debug: 5, info: 9, warn: 13, error: 17, fatal: 21 };

type Pairs = readonly (readonly [string, unknown])[];

function toAnyValue(value: unknown): object {
  if (value === null || value === undefined) return {};
  if (typeof value === 'boolean') return { boolValue: value };
  if (typeof value === 'bigint')
    return BigInt.asIntN(64, value) === value ? { intValue: `${value}` } : { stringValue: `${value}` };
  if (typeof value === 'number') {
    return Number.isSafeInteger(value)
      ? { intValue: `${value}` }
      : { doubleValue: Number.isFinite(value) ? value : `${value}` };
  }
  const description = describeValue(value);
  const { kind, label, children } = description;
  // An array with extra keys is sent as a key-value list, so that those keys are kept.
  const isList = kind === 'list' && children.every(([key], at) => key === `${at}`);
  if (isList) return { arrayValue: { values: children.map(([, item]) => toAnyValue(item)) } };
  if (kind === 'object' || kind === 'map' || kind === 'list')
    return { kvlistValue: { values: toKeyValues(uniqueChildren(description)) } };
  return { stringValue: label };
}

/** Keys must be unique; the last wins. */
export const toKeyValues = (pairs: Pairs): object[] =>
  [...new Map(pairs)].flatMap(([key, value]) => (value === undefined ? [] : { key, value: toAnyValue(value) }));

/** A record has room for one exception, so the stacks of any other errors are appended to its stack. */
function exceptionOf(entry: Entry): Pairs {
  const [first, ...others] = errorsOf(entry);
  if (!first) return [];
  const { name, message, stack } = first.error;
  const titled = others.map((other) => ({ ...other, title: other.title ?? other.label }));
  const lines = [...(typeof stack === 'string' ? [stack.trimEnd()] : []), ...stackLinesOf(titled)];
  return [
    ['exception.type', name],
    ['exception.message', message],
    ['exception.stacktrace', lines.join('\n') || undefined],
  ];
}

/** A malformed id would make the server refuse the whole batch. */
const idOf = (id: unknown, length: number): string | undefined =>
  typeof id === 'string' && id.length === length && /^(?!0+$)[\da-f]+$/i.test(id) ? id.toLowerCase() : undefined;

/** The fields that `logRequest` gives an entry, whatever its context. */
interface RequestFields extends Partial<TraceIds> {
  readonly method: string;
  readonly url: string;
  readonly status: number;
}

function requestOf({ fields }: Entry): RequestFields | undefined {
  const { method, url, status } = fields;
  const isRequest = typeof method === 'string' && typeof url === 'string' && typeof status === 'number';
  return isRequest ? { ...fields, method, url, status } : undefined;
}

/** OpenTelemetry's semantic conventions for an HTTP client. */
function httpAttributesOf({ method, url, status }: RequestFields): Pairs {
  const isAbsolute = /^[a-z][\w+.-]*:/i.test(url);
  return [
    ['http.request.method', method],
    ['url.full', isAbsolute ? url : absoluteUrl(url)],
    // 0 means that there was no response.
    ['http.response.status_code', status || undefined],
  ];
}

/** The body repeats the objects in `trueline.args`, so a long one is cut. The other arguments then go there too. */
function bodyAndArgsOf(entry: Entry): { body: string; args?: readonly unknown[] } {
  const message = formatMessage(entry);
  const objects = entry.args.filter((arg) => /^(object|list|map)$/.test(describeValue(arg).kind));
  if (!objects.length) return { body: message };
  const body = shorten(message);
  return { body, args: body === message ? objects : entry.args };
}

interface RecordIds {
  readonly uid: string;
  readonly sessionId: unknown;
  readonly trace?: Partial<TraceIds>;
}

export function toLogRecord(entry: Entry, ids: RecordIds): object {
  const { site, stack, fields } = entry;
  const request = requestOf(entry);
  // A request is logged when it ends, and another trace may be active by then.
  const trace = request?.traceId ? request : ids.trace;
  const { body, args } = bodyAndArgsOf(entry);
  const time = `${Math.round(entry.time)}000000`;
  const traceId = idOf(trace?.traceId, 32);
  return {
    timeUnixNano: time,
    observedTimeUnixNano: time,
    severityNumber: SEVERITY_NUMBERS[entry.level],
    severityText: entry.level.toUpperCase(),
    body: { stringValue: body },
    attributes: toKeyValues([
      ...describeValue(fields).children,
      ['trueline.args', args],
      ['code.file.path', site?.file],
      ['code.line.number', site?.line],
      ['code.column.number', site?.column],
      ['code.function.name', site?.function],
      ['code.stacktrace', stack],
      ...exceptionOf(entry),
      ...(request ? httpAttributesOf(request) : []),
      ['session.id', fields['session.id'] ?? ids.sessionId],
      ['trueline.load.id', loadId()],
      ['log.record.uid', ids.uid],
    ]),
    ...(traceId && { traceId, spanId: idOf(trace?.spanId, 16), flags: (trace?.traceFlags ?? 0) & 0xff }),
  };
}
