import { attempt } from '../base/attempt';
import { checkFunction, checkThat } from '../base/checks';
import { warnOfFault } from '../base/guard';
import { isObject } from '../base/objects';
import { inCallerZone } from '../base/outside-zone';
import { escapeControls } from '../formats/escape-controls';
import { toJson } from '../formats/to-json';
import type { Entry } from '../model/entry';
import { loadId } from './ids';
import { toKeyValues, toLogRecord, type TraceIds } from './otlp-record';
import { byteLength, shorten, type EncodedBody, type PartialSuccess } from './protocol';
import type { Item } from './queue';
import { checkShipping, type ShippingOptions } from './shipping-options';
import { createShippingSink, type ShippingSink } from './shipping-sink';

/** The options of `otlpSink`. `url` is the full address, which usually ends in `/v1/logs`. */
export interface OtlpOptions extends ShippingOptions {
  /** Attributes that describe the app, such as `service.name`. Default: a `service.name` of `unknown_service`. */
  resource?: Readonly<Record<string, string | number | boolean>>;
  /**
   * Returns the trace that an entry belongs to. It is called when the sink receives the entry, in the caller's zone. A
   * request with a `traceparent` header keeps that trace. Default: none.
   */
  trace?: (entry: Entry) => TraceIds | undefined;
}

/** A logger's name is the instrumentation scope. */
const scopeLogs = (context: string, items: readonly Item[]): string =>
  `{"scope":{"name":${toJson(context || 'trueline')}},"logRecords":[${items.map(({ text }) => text).join()}]}`;

function groupBy(items: readonly Item[], keyOf: (item: Item) => string): [key: string, items: Item[]][] {
  const groups = new Map<string, Item[]>(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return [...groups];
}

function resourceLogs(resource: string, items: readonly Item[]): string {
  const scopes = groupBy(items, ({ context }) => context).map((group) => scopeLogs(...group));
  return `{"resource":${resource},"scopeLogs":[${scopes.join()}]}`;
}

function wrap(items: readonly Item[]): EncodedBody {
  const resources = groupBy(items, ({ resource = '{}' }) => resource).map((group) => resourceLogs(...group));
  return { body: `{"resourceLogs":[${resources.join()}]}`, contentType: 'application/json' };
}

/** A message with no rejected records is a warning. */
function readPartialSuccess(body: string): PartialSuccess {
  // The server accepted the batch, so an unreadable body is no reason to send it again.
  const { rejectedLogRecords, errorMessage } = Object(attempt(() => JSON.parse(body).partialSuccess));
  const dropped = Math.max(0, Math.floor(Number(rejectedLogRecords))) || 0;
  const message = errorMessage && typeof errorMessage === 'string' ? ` "${escapeControls(shorten(errorMessage))}"` : '';
  if (dropped)
    return { dropped, reason: `The server accepted only part of a batch${message}, so entries were dropped` };
  return message ? { reason: `The server accepted a batch, with the warning${message}` } : {};
}

/**
 * Creates a sink that posts batches of entries as OTLP/HTTP JSON, to an OpenTelemetry Collector or a compatible server.
 *
 * @example
 * ```ts
 * import { hub, otlpSink } from 'trueline';
 *
 * hub.addSink(otlpSink({ url: 'https://otel.shop.test/v1/logs', resource: { 'service.name': 'shop' } }));
 * ```
 */
export function otlpSink(options: OtlpOptions): ShippingSink {
  checkShipping('otlpSink', options, {
    resource: checkThat(isObject, 'an object of attributes'),
    trace: checkFunction,
  });
  const resource = toJson({
    attributes: toKeyValues(Object.entries({ 'service.name': 'unknown_service', ...options.resource })),
  });

  function traceOf(entry: Entry): TraceIds | undefined {
    try {
      // Under Angular, the hub has left the zone before it calls a sink.
      return inCallerZone(() => options.trace?.(entry));
    } catch (error) {
      return void warnOfFault(error);
    }
  }

  return createShippingSink(options, {
    name: 'otlp',
    encode(entry, uid) {
      const sessionId = options.resource?.['session.id'] ?? loadId();
      const text = toJson(toLogRecord(entry, { uid, sessionId, trace: traceOf(entry) }));
      // At worst a record has a scope of its own, and a comma.
      return { text, bytes: byteLength(text + scopeLogs(entry.context, [])) + 1, resource };
    },
    wrap,
    readPartialSuccess,
  });
}
