import { checkFunction } from '../base/checks';
import { formatMessage } from '../formats/format-message';
import { toJsonLineWith } from '../formats/json-line';
import type { Entry } from '../model/entry';
import { loadId } from './ids';
import { byteLength, shorten, type EncodedBody } from './protocol';
import type { Item } from './queue';
import { checkShipping, type ShippingOptions } from './shipping-options';
import { createShippingSink, type ShippingSink } from './shipping-sink';

/** An entry as `encode` gets it. */
export interface ShippedEntry extends Entry {
  /** A unique id. It stays the same on a retry, so that a server can drop duplicates. */
  readonly uid: string;
  /** An id that all entries of one page load share. */
  readonly loadId: string;
}

type NonEmptyBatch = readonly [ShippedEntry, ...ShippedEntry[]];

/** The options of `httpSink`. */
export interface HttpOptions extends ShippingOptions {
  /**
   * Turns a batch into a request's body, for an endpoint that has a format of its own. The batch is an array of at
   * least one {@link ShippedEntry}. Default: JSON Lines.
   */
  encode?: (entries: NonEmptyBatch) => EncodedBody;
}

/** A 408 or a 500 may be temporary. The retries are limited so that a lasting error does not block the queue. */
const MAX_RETRIES = 4;

const asJsonLines = (items: readonly Item[]): EncodedBody => ({
  body: items.map((item) => item.text).join(''),
  contentType: 'application/x-ndjson',
});

/**
 * Creates a sink that posts batches of entries as JSON Lines, and retries when that fails. Each line has a `uid`, which
 * stays the same on a retry, and the `loadId` of its page load.
 *
 * @example
 * ```ts
 * import { httpSink, hub } from 'trueline';
 *
 * hub.addSink(httpSink({ url: '/api/logs', persist: true }), { level: 'warn' });
 * ```
 */
export function httpSink(options: HttpOptions): ShippingSink {
  checkShipping('httpSink', options, { encode: checkFunction });
  const { encode, headers, fetch, persist } = options;
  const mayGetNewCredentials = typeof headers === 'function' || !!fetch;
  // Stored entries may be sent after the session has expired, so they wait until the user has logged in again.
  const loginRetries = persist ? Infinity : Number(mayGetNewCredentials);
  return createShippingSink(options, {
    name: 'http',
    encode(entry, uid) {
      const ids = { loadId: loadId(), uid };
      const text = `${toJsonLineWith(entry, shorten(formatMessage(entry)), ids)}\n`;
      return { text, bytes: byteLength(text), entry: encode && { ...entry, ...ids } };
    },
    wrap: encode ? (items) => encode(items.map((item) => item.entry) as [ShippedEntry]) : asJsonLines,
    retries: { 401: loginRetries, 408: MAX_RETRIES, 500: MAX_RETRIES },
  });
}
