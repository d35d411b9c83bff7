import { formatMessage, toTextLine } from 'trueline';
import type { Item } from './item';
import { withOriginalSite } from './original-entry';
import { parseRequest } from './request';
import type { Store } from './store';

/** A row as one line of text. It has what a closed row shows, and so no stack, body or shared field. */
export function rowLine({ resolver, sharedFields }: Store, item: Item): string {
  if (item.divider) return `--- ${item.divider.replace(/\s+/g, ' ')} ---`;
  const entry = withOriginalSite(resolver, item);
  const request = parseRequest(entry);
  const args = request ? entry.args.slice(0, 1 + request.errors.length) : entry.args;
  // A request's text is escaped as a format string, which is undone only if another argument follows.
  const isEscaped = !!request && entry.args.length > 1;
  const message = formatMessage({ method: entry.method, args: isEscaped ? [...args, ''] : args });
  const text = message.trim().replace(/[\r\n]+[ \t]*/g, ' ') + (item.count > 1 ? ` (×${item.count})` : '');
  const ownFields = request ? [] : Object.entries(entry.fields).filter(([key]) => !(key in sharedFields));
  const lines = toTextLine({ ...entry, method: 'log', args: [text], fields: Object.fromEntries(ownFields) });
  return lines.split('\n', 1).join();
}
