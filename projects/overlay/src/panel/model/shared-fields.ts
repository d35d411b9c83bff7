import { describeValue, type Entry } from 'trueline';
import { hasOwn } from '#core/base/objects';
import { isRequest } from '#core/model/entry';
import { isSameValue } from '#core/model/same-value';
import type { Item } from './item';
import { REQUEST_FIELDS } from './request';

export type SharedFields = Entry['fields'];

/** An error, or a request's method, belongs in its row even if every row has it. */
const belongsInRow = (entry: Entry, key: string): boolean =>
  describeValue(entry.fields[key]).kind === 'error' || (isRequest(entry) && REQUEST_FIELDS.includes(key));

/** The fields that all items so far share. Each item is compared once, so a long list stays quick. */
interface Comparison {
  readonly fields: SharedFields;
  keys: string[];
  count: number;
}

/**
 * Returns the function that gives the fields that have the same value in every entry. A single entry shares nothing.
 * A field that has differed stays in the rows until the list has all new items, so that rows do not keep changing.
 */
export function createFieldSharing(): (items: readonly Item[]) => SharedFields {
  let last: Comparison | undefined;
  return (items) => {
    const first = items.find(({ divider }) => !divider)?.entry;
    if (!first) return {};
    const continued = last && items.some(({ comparedIn }) => comparedIn === last) ? last : undefined;
    const comparison = continued ?? {
      fields: first.fields,
      keys: Object.keys(first.fields).filter((key) => !belongsInRow(first, key)),
      count: 0,
    };
    last = comparison;
    for (const item of items) {
      if (item.divider || item.comparedIn === comparison) continue;
      item.comparedIn = comparison;
      comparison.count++;
      const { fields } = item.entry;
      const isShared = (key: string): boolean =>
        hasOwn(fields, key) && isSameValue(fields[key], comparison.fields[key]);
      if (!comparison.keys.every(isShared)) comparison.keys = comparison.keys.filter(isShared);
    }
    const { fields, keys, count } = comparison;
    return count > 1 ? Object.fromEntries(keys.map((key) => [key, fields[key]])) : {};
  };
}
