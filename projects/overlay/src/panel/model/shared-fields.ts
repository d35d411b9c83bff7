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

/** The fields that have the same value in every entry. A single entry shares nothing. */
export function sharedFieldsOf(items: readonly Item[]): SharedFields {
  const first = items.find(({ divider }) => !divider)?.entry;
  if (!first) return {};
  let keys = Object.keys(first.fields).filter((key) => !belongsInRow(first, key));
  let count = 0;
  let fields = first.fields;
  const isShared = (key: string): boolean => hasOwn(fields, key) && isSameValue(fields[key], first.fields[key]);
  for (const { entry, divider } of items) {
    if (!keys.length) break;
    if (divider) continue;
    count++;
    // Entries of one logger often hold the same object.
    if (entry.fields === fields) continue;
    fields = entry.fields;
    if (!keys.every(isShared)) keys = keys.filter(isShared);
  }
  return count > 1 ? Object.fromEntries(keys.map((key) => [key, first.fields[key]])) : {};
}
