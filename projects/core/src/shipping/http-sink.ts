import { checkFunction } from '../base/checks';
import { fromJsonLine } from '../formats/from-json-line';
import { toJsonLine } from '../formats/json-line';
import type { Entry } from '../model/entry';
import { loadId } from './ids';
import type { EncodedBody } from './protocol';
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

/** The queue holds JSON lines, because text can be measured and stored. The `encode` option needs entries again. */
function toShipped({ text }: Item): ShippedEntry {
  const { uid, loadId, ...rest } = JSON.parse(text);
  return { ...fromJsonLine(JSON.stringify(rest)), uid, loadId };
}

/** Posts entries as JSON Lines, each with a `uid` that stays the same on a retry, and the page load's `loadId`. */
export function httpSink(options: HttpOptions): ShippingSink {
  checkShipping('httpSink', options, { encode: checkFunction });
  const { encode, headers, fetch, persist } = options;
  const mayGetNewCredentials = typeof headers === 'function' || !!fetch;
  // Stored entries may be sent after the session has expired, so they wait until the user has logged in again.
  const loginRetries = persist ? Infinity : Number(mayGetNewCredentials);
  return createShippingSink(options, {
    name: 'http',
    encode: (entry, uid) => `${toJsonLine(entry).slice(0, -1)},"loadId":"${loadId()}","uid":"${uid}"}\n`,
    overhead: () => 0,
    wrap: encode ? (items) => encode(items.map(toShipped) as [ShippedEntry]) : asJsonLines,
    retries: { 401: loginRetries, 408: MAX_RETRIES, 500: MAX_RETRIES },
  });
}
