/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { loadViewer } from '../model/report';
import type { Sheet, Store } from '../model/store';
import { FilterBox } from './filter-box';
import { Histogram } from './histogram';
import { IconButton, type IconName } from './icon';
import { LevelBar } from './level-bar';
import { startSharing } from './share-sheet';

/** A small panel has one row of controls. The others move into the sheets. */
export function Controls({ store, isSmall }: { store: Store; isSmall: boolean }): VNode {
  const { host, files, paused, sheet, filter, isViewer } = store;
  const sheetButton = (name: Sheet, icon: IconName, label: string): VNode => (
    <IconButton
      icon={icon}
      label={label}
      expanded={sheet === name}
      onClick={() => store.set({ sheet: sheet === name ? undefined : name })}
    />
  );
  const isLive = !files && !isViewer;
  const clear = isLive && <IconButton icon="clear" label="Clear" onClick={() => store.clear()} />;
  const hasHiddenRows = filter.choice.hiddenLevels.length > 0 || filter.choice.hideNetwork;

  return (
    <>
      <div class={`bar ${hasHiddenRows ? 'hides' : ''}`}>
        <b class="brand">Trueline</b>
        {/* Clear is far from Share, so that a missed tap cannot erase the logs. */}
        {isSmall && clear}
        <FilterBox store={store} isSmall={isSmall} />
        {isSmall
          ? sheetButton('help', 'funnel', 'Filter by level, help and saved filters')
          : sheetButton('help', 'help', 'Filter help and saved filters')}
        {/* A browser allows sharing only soon after a tap, so the viewer starts to load on pointer down. */}
        <span onPointerDown={() => void loadViewer().catch(() => {})}>
          <IconButton icon="share" label="Share a report" onClick={() => startSharing(store)} />
        </span>
        {sheetButton('menu', 'menu', 'More')}
        {!isViewer && <IconButton icon="close" label="Close" onClick={() => host.show(false)} />}
      </div>
      {filter.error && (
        <p class="banner bad" id="query-error" role="alert">
          {filter.error} The last valid filter still applies.
        </p>
      )}
      {!isSmall && (
        <div class="bar second">
          <LevelBar store={store} />
          <Histogram store={store} />
          {isLive && sheetButton('contexts', 'levels', 'Levels by context')}
          {isLive && (
            <IconButton
              icon={paused ? 'play' : 'pause'}
              label={paused ? 'Resume' : 'Pause'}
              onClick={() => store.set({ paused: !paused, following: true })}
            />
          )}
          {clear}
        </div>
      )}
    </>
  );
}
