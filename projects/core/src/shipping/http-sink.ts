import { toJsonLine } from '../formats/json-line';
import { checkShipping, type ShippingOptions } from './shipping-options';
import { createShippingSink, type ShippingSink } from './shipping-sink';

/** Posts entries as JSON Lines, each with a `uid` that stays the same on a retry. */
export function httpSink(options: ShippingOptions): ShippingSink {
  checkShipping('httpSink', options);
  return createShippingSink(options, {
    contentType: 'application/x-ndjson',
    encode: (entry, uid) => `${toJsonLine(entry).slice(0, -1)},"uid":"${uid}"}\n`,
    overhead: () => 0,
    wrap: (items) => items.map((item) => item.text).join(''),
  });
}
