/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { openFiles } from '../model/open-files';
import type { Store } from '../model/store';
import { Controls } from './controls';
import { copySelectedRows } from './copy-selection';
import { SharedFieldsBar } from './fields';
import { FileBar } from './file-bar';
import { LogList } from './log-list';
import { Prompt } from './prompt';
import { Resizer } from './resizer';
import { Sheets } from './sheets';
import { NoticeBar, StatusBar } from './status-bar';
import { useDark, usePanelSize } from './use-appearance';
import { useRoomBelowPage } from './use-room-below-page';

export function Panel({ store }: { store: Store }): VNode {
  const { prefs, host, files, sheet, isViewer } = store;
  const element = useRef<HTMLElement>(null);
  const isDark = useDark(prefs.theme);
  const { isNarrow, isShort } = usePanelSize(element, host.shell.layer);
  const isSmall = isNarrow || isShort;
  const place = isViewer ? 'whole' : prefs.dock;
  useRoomBelowPage(element, place === 'bottom');

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing) return;
    // Or else it would also close a dialog that the panel is over.
    event.preventDefault();
    if (sheet) store.set({ sheet: undefined });
    else if (store.filter.choice.query) store.setFilter({ query: '' });
    else host.show(false);
  }

  function onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void openFiles(store, [...event.dataTransfer.files]);
  }

  const classes = [place, isDark && 'dark', isNarrow && 'narrow', isShort && 'short', isSmall && 'small'];
  return (
    <section
      ref={element}
      class={`panel ${classes.filter(Boolean).join(' ')}`}
      style={`--height:${prefs.height}%;--width:${prefs.width}%`}
      aria-label="Trueline logs"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onDragOver={onDrop}
      onDrop={onDrop}
      onCopy={(event) => copySelectedRows(store, event)}
    >
      <Controls store={store} isSmall={isSmall} />
      {files && <FileBar store={store} files={files} />}
      <SharedFieldsBar store={store} />
      <div class="body">
        <Sheets store={store} isSmall={isSmall} />
        <LogList key={files?.lines} store={store} />
      </div>
      <NoticeBar store={store} />
      <div class="foot">
        {host.options.prompt && !files && <Prompt store={store} />}
        <StatusBar store={store} />
      </div>
      {!isViewer && <Resizer store={store} />}
    </section>
  );
}
