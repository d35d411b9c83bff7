/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Sheet, Store } from '../model/store';
import { FilterBox } from './filter-box';
import { Histogram } from './histogram';
import { IconButton } from './icon';
import { LevelBar } from './level-bar';
import { LogList } from './log-list';
import { Prompt } from './prompt';
import { Resizer } from './resizer';
import { Sheets } from './sheets';
import { FileBar, StatusBar } from './status-bar';
import { useDark, useNarrow } from './use-looks';

export function Panel({ store }: { store: Store }): VNode {
  const { prefs, host, file, paused, sheet } = store;
  const element = useRef<HTMLElement>(null);
  const isDark = useDark(prefs.theme);
  const isNarrow = useNarrow(element);
  const sheetButton = (name: Sheet, icon: 'help' | 'levels' | 'menu', label: string): VNode => (
    <IconButton
      icon={icon}
      label={label}
      expanded={sheet === name}
      onClick={() => store.set({ sheet: sheet === name ? undefined : name })}
    />
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    // Or else it would also close a dialog that the panel is over.
    event.preventDefault();
    if (sheet) store.set({ sheet: undefined });
    else host.close();
  }

  function onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void store.open(event.dataTransfer.files[0]);
  }

  return (
    <section
      ref={element}
      class={`panel ${prefs.dock} ${isDark ? 'dark' : ''} ${isNarrow ? 'narrow' : ''}`}
      style={`--height:${prefs.height}%;--width:${prefs.width}%`}
      aria-label="Trueline logs"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onDragOver={onDrop}
      onDrop={onDrop}
    >
      <div class="bar">
        <b class="brand">Trueline</b>
        <FilterBox store={store} />
        {sheetButton('help', 'help', 'Filter help and saved filters')}
        {sheetButton('menu', 'menu', 'More')}
        <IconButton icon="close" label="Close" onClick={host.close} />
      </div>
      {store.queryError && (
        <p class="banner bad" id="query-error" role="alert">
          {store.queryError} The last good filter still applies.
        </p>
      )}
      <div class="bar second">
        <LevelBar store={store} />
        <Histogram store={store} />
        {!file && sheetButton('contexts', 'levels', 'Levels by context')}
        {!file && (
          <IconButton
            icon={paused ? 'play' : 'pause'}
            label={paused ? 'Resume' : 'Pause'}
            onClick={() => store.set({ paused: !paused, following: true })}
          />
        )}
        {!file && <IconButton icon="clear" label="Clear" onClick={() => store.clear()} />}
      </div>
      {file && <FileBar store={store} file={file} />}
      <div class="body">
        <Sheets store={store} />
        <LogList key={file} store={store} />
      </div>
      {host.options.prompt && !file && <Prompt store={store} />}
      <StatusBar store={store} />
      <Resizer store={store} />
    </section>
  );
}
