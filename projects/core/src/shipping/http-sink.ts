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
  /** Stays the same on a retry, so that a receiver can drop duplicates. */
  readonly uid: string;
  /** The same for all entries of one page load. */
  readonly loadId: string;
}

type NonEmptyBatch = readonly [ShippedEntry, ...ShippedEntry[]];

/** What `httpSink` takes. */
export interface HttpOptions extends ShippingOptions {
  /** Makes a batch's body, for an endpoint that has a format of its own. Default: JSON Lines. */
  encode?: (entries: NonEmptyBatch) => EncodedBody;
}

/** A 408 or a 500 may be temporary. The retries are limited so that a lasting error does not block the queue. */
const MAX_RETRIES = 4;

const asJsonLines = (items: readonly Item[]): EncodedBody => ({
  body: items.map((item) => item.text).join(''),
  contentType: 'application/x-ndjson',
});

/** Posts entries as JSON Lines, each with a `uid` that stays the same on a retry, and the page load's `loadId`. */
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
