// Identifies the page load, the tab and the hub in saved histories.
import type { Hub } from 'trueline';
import { sharedAs } from '#core/base/shared';
import { DEFAULT_HUB } from '../drafts';
import { read, write } from './storage';

/** In sessionStorage, which a tab keeps across its page loads. */
export const TAB = 'trueline.v1.tab';

const OTHER_HUBS = Symbol.for('trueline.savedHubs.1');

export const loadId = (): string => `${Math.round(performance.timeOrigin * 10)}`;

export function tabId(): string {
  const id = read(TAB, 'sessionStorage') ?? loadId();
  write(TAB, id, 'sessionStorage');
  return id;
}

/** Returns `''` for the default hub. Other hubs have no names, so they are numbered in the order they first save. */
export function suffixOf(hub: Hub): string {
  if (hub === Reflect.get(globalThis, DEFAULT_HUB)) return '';
  const known = sharedAs(OTHER_HUBS, () => ({ count: 0, numbers: new WeakMap<Hub, number>() }));
  if (!known.numbers.has(hub)) known.numbers.set(hub, ++known.count);
  return `.${known.numbers.get(hub)}`;
}
