/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Rank } from '#core/model/level';
import { THIS_LOAD } from '../model/earlier-items';
import { indexOfKey, type Item } from '../model/item';
import type { Store } from '../model/store';
import { pluralize, formatCount } from '../model/format';
import { IconButton } from './icon';

const NOTICE_MS = 4000;
const ACTION_NOTICE_MS = 20_000;

const focusList = (store: Store): void => store.host.shell.layer.querySelector<HTMLElement>('.list')?.focus();

/** Shows a notice that is an error or has an action. Other notices appear in the status bar. */
export function NoticeBar({ store }: { store: Store }): VNode | null {
  const { notice } = store;
  const dismiss = (): void => store.set({ notice: undefined });

  useLayoutEffect(() => {
    const timer =
      notice && !notice.isError ? setTimeout(dismiss, notice.action ? ACTION_NOTICE_MS : NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);

  if (!notice?.isError && !notice?.action) return null;
  const { text, isError, action } = notice;
  function accept(): void {
    dismiss();
    action?.run();
    focusList(store);
  }
  return (
    <div class={`banner ${isError ? 'bad' : ''}`} role="alert">
      <span>{text}</span>
      {action && (
        <button class="link" onClick={accept}>
          {action.label}
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}

/** The last error of the page load before this one, or else its last entry. */
function endOfLastLoad({ items }: Store): Item | undefined {
  // Live items have keys from 0 up, and the divider comes just before them.
  const divider = indexOfKey(items, -1);
  if (items[divider]?.divider !== THIS_LOAD) return undefined;
  const last = items[divider - 1];
  for (let at = divider - 1; at >= 0 && items[at]?.from === last?.from; at--) {
    const item = items[at] as Item;
    if (!item.divider && Rank[item.entry.level] >= Rank.error) return item;
  }
  return last;
}

export function StatusBar({ store }: { store: Store }): VNode {
  const { selection, notice, files, following, newCount } = store;
  const { dropped, muted } = store.host.hub.history;
  const { pendingCount } = store.extraItems;
  const hidden = selection.total - selection.matched.length;
  const earlier = following && !hidden && endOfLastLoad(store);

  const thenFocusList = (action: () => void) => (): void => {
    action();
    focusList(store);
  };

  return (
    <div class="status">
      <span>{pluralize(selection.matched.length, 'entry', 'entries')}</span>
      {hidden > 0 && (
        <span class="hiding">
          {store.isComplete ? `${formatCount(hidden)} hidden by the filter` : 'Searching…'}{' '}
          <button class="link" onClick={thenFocusList(() => store.showAll())}>
            Show all
          </button>
        </span>
      )}
      {!files && pendingCount > 0 && <span>{formatCount(pendingCount)} pending</span>}
      {!files && dropped > 0 && (
        <span title="Older entries that made room for newer ones">{formatCount(dropped)} dropped</span>
      )}
      {!files && muted > 0 && <span title="Messages that the app has muted">{formatCount(muted)} muted</span>}
      {!files && store.paused && <b>Paused</b>}
      <b role="status">{!notice?.isError && !notice?.action && notice?.text}</b>
      {earlier && !newCount && (
        <button class="link jump" onClick={thenFocusList(() => store.jumpTo(earlier))}>
          ↑ Before this load
        </button>
      )}
      {(newCount > 0 || !following) && (
        <button class="newest jump" onClick={thenFocusList(() => store.set({ following: true, paused: false }))}>
          ↓ {newCount ? `${formatCount(newCount)} new` : 'Latest'}
        </button>
      )}
    </div>
  );
}
