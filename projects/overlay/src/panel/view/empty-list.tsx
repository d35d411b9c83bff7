/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Store } from '../model/store';

const NOTHING = 'Nothing has been logged yet.';

function emptyText({ selection, paused, isComplete, filter, isViewer, files }: Store): string | undefined {
  if (isViewer && !files) return 'Opening…';
  if (!isComplete) return filter.query ? 'Searching…' : '';
  if (selection.total) return 'No entry matches the filter.';
  if (files) return 'This report has no entries.';
  return paused ? 'Paused.' : undefined;
}

/** A level may be why nothing is logged, and a saved one is easily forgotten. */
function NothingLogged({ store }: { store: Store }): VNode {
  const { hub } = store.host;
  const saved = hub.levels.saved();
  const level = hub.levels.get('');
  if (saved) {
    return (
      <>
        Nothing has been logged. The levels saved in this browser are: <b>{saved}</b>
        <button class="plain" onClick={() => hub.setLevels('', { save: true })}>
          Reset the levels
        </button>
      </>
    );
  }
  if (hub.logger().isEnabled('info')) return <>{NOTHING}</>;
  return (
    <>
      {NOTHING} The level is <b>{level}</b>.
      <button class="plain" onClick={() => store.set({ sheet: 'contexts' })}>
        Change the level
      </button>
    </>
  );
}

/** Says why the list has no rows. */
export const EmptyList = ({ store }: { store: Store }): VNode => (
  <p class="empty">{emptyText(store) ?? <NothingLogged store={store} />}</p>
);
