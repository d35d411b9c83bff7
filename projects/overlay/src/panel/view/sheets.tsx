/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Sheet, Store } from '../model/store';
import { ContextsSheet } from './contexts-sheet';
import { HelpSheet } from './help-sheet';
import { MenuSheet } from './menu-sheet';
import { ShareSheet } from './share-sheet';

type Content = (props: { store: Store; isSmall: boolean }) => VNode;

const SHEETS: Record<Sheet, readonly [label: string, Content]> = {
  help: ['Filters', HelpSheet],
  contexts: ['Levels by context', ContextsSheet],
  menu: ['More', MenuSheet],
  share: ['Share a report', ShareSheet],
};

/** The one sheet that is open over the list. It takes the focus, and gives it back. */
export function Sheets({ store, isSmall }: { store: Store; isSmall: boolean }): VNode | null {
  const { sheet } = store;
  const element = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const root = store.host.shell.layer.getRootNode() as ShadowRoot;
    const opener = root.activeElement as HTMLElement | null;
    const opened = element.current;
    opened?.focus();
    return () => {
      if (opened && (!root.activeElement || opened.contains(root.activeElement))) opener?.focus();
    };
  }, [sheet]);

  if (!sheet) return null;
  const [label, Content] = SHEETS[sheet];
  return (
    <>
      <div class="scrim" onClick={() => store.set({ sheet: undefined })} />
      <div key={sheet} ref={element} class="sheet" role="dialog" aria-label={label} tabIndex={0}>
        <Content store={store} isSmall={isSmall} />
      </div>
    </>
  );
}
