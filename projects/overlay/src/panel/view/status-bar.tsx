/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { isError } from '#core/model/entry';
import { THIS_LOAD } from '../model/earlier-items';
import { stepToError } from '../model/error-navigation';
import { indexOfKey, type Item } from '../model/item';
import { contextTerm } from '../model/query-text';
import type { Store } from '../model/store';
import { pluralize, formatCount } from '../model/format';
import { focusList } from './focus-list';
import { IconButton } from './icon';

const NOTICE_MS = 4000;
const ACTION_NOTICE_MS = 20_000;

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
    if (!item.divider && isError(item.entry)) return item;
  }
  return last;
}

function ErrorButtons({ store }: { store: Store }): VNode | null {
  const { errors, hiddenErrors } = store.selection;
  const count = errors.length + hiddenErrors.length;
  if (!count) return null;
  const hiddenNote = store.isComplete && hiddenErrors.length > 0 && ` (${formatCount(hiddenErrors.length)} hidden)`;
  return (
    <span class="errors">
      <button onClick={() => stepToError(store, 1)}>
        {pluralize(count, 'error', 'errors')}
        {hiddenNote}
      </button>
      <IconButton icon="up" label="Previous error" onClick={() => stepToError(store, -1)} />
      <IconButton icon="down" label="Next error" onClick={() => stepToError(store, 1)} />
    </span>
  );
}

function StepsButton({ store }: { store: Store }): VNode | null {
  const { onlySteps } = store.filter.choice;
  if (!onlySteps && !store.selection.hasSteps) return null;
  function toggle(): void {
    // A hidden level would hide the steps or the errors, and a failed request is an error.
    store.setFilter({ onlySteps: !onlySteps, hiddenLevels: [], hideNetwork: false });
    const key = store.activeKey;
    if (key !== undefined && !store.following) store.set({ reveal: { key, isCentered: true } });
  }
  return (
    <button class="steps" title="Show only steps and errors" aria-pressed={onlySteps} onClick={toggle}>
      Steps
    </button>
  );
}

/** The context that the query's last term chose, as a click on a context does. */
function chosenContext({ filter, selection }: Store): string | undefined {
  const context = selection.matched[0]?.entry.context;
  return context && ` ${filter.text}`.endsWith(` ${contextTerm(context)}`) ? context : undefined;
}

export function StatusBar({ store }: { store: Store }): VNode {
  const { selection, notice, files, following, newCount } = store;
  const { dropped, muted } = store.host.hub.history;
  const { pendingCount } = store.extraItems;
  const hidden = selection.total - selection.matched.length;
  const earlier = following && !hidden && endOfLastLoad(store);
  const context = chosenContext(store);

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
          {context && (
            <button class="link" onClick={thenFocusList(() => store.hideContext(context))}>
              Hide this instead
            </button>
          )}
        </span>
      )}
      {!files && pendingCount > 0 && <span>{formatCount(pendingCount)} pending</span>}
      {!files && dropped > 0 && (
        <span title="The history was full, so the oldest entries were dropped">{formatCount(dropped)} dropped</span>
      )}
      {!files && muted > 0 && <span title="Messages that the app has muted">{formatCount(muted)} muted</span>}
      {!files && store.paused && <b>Paused</b>}
      {!files && store.host.stopRecording && (
        <span>
          Recording{' '}
          <button class="link" title="Stop recording, and delete what was recorded" onClick={store.host.stopRecording}>
            Stop
          </button>
        </span>
      )}
      {!files && store.host.hub.levels.saved() && (
        <button
          class="link"
          title="Levels saved in this browser override the app's"
          onClick={() => store.set({ sheet: 'contexts' })}
        >
          Levels changed
        </button>
      )}
      <b role="status">{!notice?.isError && !notice?.action && notice?.text}</b>
      <span class="moves">
        {earlier && !newCount && (
          <button class="link" onClick={thenFocusList(() => store.jumpTo(earlier))}>
            ↑ Before this load
          </button>
        )}
        {(newCount > 0 || !following) && (
          <button class="newest" onClick={thenFocusList(() => store.set({ following: true, paused: false }))}>
            ↓ {newCount ? `${formatCount(newCount)} new` : 'Latest'}
          </button>
        )}
        <StepsButton store={store} />
        <ErrorButtons store={store} />
      </span>
    </div>
  );
}
