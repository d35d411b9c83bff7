import { checkFunction } from '../base/checks';
import { fromJsonLine, toJsonLine } from '../formats/json-line';
import type { Entry } from '../model/entry';
import { loadId } from './ids';
import type { EncodedBody } from './protocol';
import type { Item } from './queue';
import { checkShipping, type ShippingOptions } from './shipping-options';
import { createShippingSink, type ShippingSink } from './shipping-sink';

/** An entry as `encode` gets it. */
export interface ShippedEntry extends Entry {
  /** The same each time that it is sent, so that a receiver can drop repeats. */
  readonly uid: string;
  /** The same for all entries of one page load. */
  readonly loadId: string;
}

/** It is never empty. */
type Batch = readonly [ShippedEntry, ...ShippedEntry[]];

/** What `httpSink` takes. */
export interface HttpOptions extends ShippingOptions {
  /** Makes a batch's body, for an endpoint that has a format of its own. Default: JSON Lines. */
  encode?: (entries: Batch) => EncodedBody;
}

/** A timeout or a fault of the server may pass. One that stays must not block the queue for ever. */
const BOUNDED_RETRIES = 4;

const asJsonLines = (items: readonly Item[]): EncodedBody => ({
  body: items.map((item) => item.text).join(''),
  contentType: 'application/x-ndjson',
});

/** The queue holds lines, which is what can be measured and stored. */
function toShipped({ text }: Item): ShippedEntry {
  const { uid, loadId, ...rest } = JSON.parse(text);
  return { ...fromJsonLine(JSON.stringify(rest)), uid, loadId };
}

/** Posts entries as JSON Lines, each with a `uid` that stays the same on a retry, and the page load's `loadId`. */
export function httpSink(options: HttpOptions): ShippingSink {
  checkShipping('httpSink', options, { encode: checkFunction });
  const { encode, headers, fetch, persist } = options;
  const mayGetNewCredentials = typeof headers === 'function' || !!fetch;
  // What is stored may meet a session that has ended, before its user has had the chance to log in.
  const loginRetries = persist ? Infinity : Number(mayGetNewCredentials);
  return createShippingSink(options, {
    name: 'http',
    encode: (entry, uid) => `${toJsonLine(entry).slice(0, -1)},"loadId":"${loadId()}","uid":"${uid}"}\n`,
    overhead: () => 0,
    wrap: encode ? (items) => encode(items.map(toShipped) as [ShippedEntry]) : asJsonLines,
    retries: { 401: loginRetries, 408: BOUNDED_RETRIES, 500: BOUNDED_RETRIES },
  });
}
