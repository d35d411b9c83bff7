// Moving the list to an error.
import type { Entry } from 'trueline';
import { keepEntry } from '#core/capture/steps/kept-entries';
import { errorKey as keyOf } from '../../errors';
import { pluralize } from './format';
import { indexOfKey, type Item } from './item';
import type { Store } from './store';

/** Makes the list open on the first of the errors that the launcher has counted. */
export function openOnUnseenError(store: Store): void {
  const { hub, launcher } = store.host;
  const counted = [...(launcher?.unseen ?? [])];
  // A noisy app may have pushed them out of the history. Those of an earlier page load are in the archive.
  for (const entry of counted) if (entry.time >= Math.floor(performance.timeOrigin)) keepEntry(hub.history, entry);
  // A paused list would not have them.
  if (counted.length) store.paused = false;
  store.whenComplete = counted.length ? () => showFirstOf(store, counted) : undefined;
}

/** The filter stays as the user left it. */
function showFirstOf(store: Store, counted: readonly Entry[]): void {
  // In reverse, so that each error keeps the time of its first entry.
  const unseen = new Map(counted.map((entry) => [keyOf(entry), entry.time] as const).reverse());
  const isUnseen = ({ errorKey = '', entry }: Item): boolean => entry.time >= (unseen.get(errorKey) ?? Infinity);
  const shown = store.selection.matched.find(isUnseen);
  if (shown) return store.jumpTo(shown);
  const hidden = store.items.find(isUnseen);
  const errors = pluralize(unseen.size, 'new error', 'new errors');
  const notice = hidden
    ? { text: `The filter hides ${errors}.`, action: { label: 'Show', run: () => store.showAll(hidden) } }
    : { text: `The app has cleared ${errors}.` };
  store.set({ notice });
}

/** Goes to the next or the previous different error, and wraps round. If the filter hides them all, it is lifted. */
export function stepToError(store: Store, direction: 1 | -1): void {
  const { selection, items, activeKey = Infinity } = store;
  const errors = selection.errors.length ? selection.errors : selection.hiddenErrors;
  const active = items[indexOfKey(items, activeKey)];
  const current = active?.key === activeKey ? errors.findIndex(({ errorKey }) => errorKey === active.errorKey) : -1;
  // From a row that is no error, the next is the first one after it.
  const following = indexOfKey(errors, activeKey);
  const at = current >= 0 ? current + direction : following + Math.min(0, direction);
  const target = errors[(at + errors.length) % errors.length];
  if (!target) return;
  if (selection.errors.length) store.jumpTo(target);
  else store.showAll(target);
}
