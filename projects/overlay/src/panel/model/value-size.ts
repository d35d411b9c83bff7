import type { ValueDescription } from 'trueline';
import { lastOf } from '#core/base/lists';
import { formatCount } from './format';

const CUT = /^… (?:(\d+) )?more$/;

/** How many items or keys the original value had, such as `1,500`. It is `100+` if an unknown number were cut off. */
export function sizeOf({ kind, children }: ValueDescription): string {
  // An array may have named properties after its items.
  const members = kind === 'list' ? children.filter(([key], at) => key === `${at}`) : children;
  const last = lastOf(members)?.[1];
  const cut = typeof last === 'string' && CUT.exec(last);
  if (!cut) return formatCount(members.length);
  const [, cutCount] = cut;
  return formatCount(members.length - 1 + Number(cutCount ?? 0)) + (cutCount ? '' : '+');
}
