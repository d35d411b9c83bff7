import type { Shell } from './contract';
import css from './shell.css';

export function createShell(signal: AbortSignal, onHotkey: (() => void) | undefined, onMove: () => void): Shell {
  // Kept, because a test environment may remove the global before its last mutation is reported.
  const { document } = globalThis;
  const host = document.createElement('trueline-overlay');
  const root = host.attachShadow({ mode: 'open' });
  const layer = root.appendChild(document.createElement('div'));
  const listen = <E extends Event>(type: string, listener: (event: E) => void): void =>
    addEventListener(type, listener as EventListener, { capture: true, signal });

  // A constructed sheet needs no 'unsafe-inline'. jsdom has none.
  function addStyles(text: string): void {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync?.(text);
    root.adoptedStyleSheets?.push(sheet);
  }

  // All outside a modal dialog is inert, even in the top layer, so the host moves into it.
  const isModal = (node: unknown): node is Element =>
    (node as HTMLDialogElement).open === true && (node as Element).matches('dialog:modal');
  const watcher = new MutationObserver(() => place());
  function place(path: unknown[] = []): void {
    const candidates = [
      ...path,
      host.isConnected && host.parentNode,
      ...[...document.querySelectorAll('dialog')].reverse(),
    ];
    const modal = candidates.find(isModal);
    const parent = modal ?? document.body ?? document.documentElement;
    if (host.parentNode === parent) return;
    parent.append(host);
    layer.showPopover?.();
    onMove();
    watcher.disconnect();
    // The dialog may close or be removed, and so may the body's content.
    watcher.observe(modal?.getRootNode() ?? parent, { childList: true, subtree: !!modal, attributeFilter: ['open'] });
  }

  // Opening a modal dialog moves the focus into it, in any shadow root.
  listen('focusin', (event) => event.composedPath().some(isModal) && place(event.composedPath()));
  for (const type of ['keydown', 'keypress', 'keyup']) {
    listen(type, (event: KeyboardEvent) => {
      if (onHotkey && type === 'keydown' && event.ctrlKey && (event.code === 'Backquote' || event.key === '`')) {
        event.preventDefault();
        onHotkey();
      } else if (event.composedPath().includes(root)) {
        // The page's shortcuts never see our keys. Our own handlers get a copy that stays in the shadow root.
        event.stopImmediatePropagation();
        const { key, ctrlKey, metaKey, isComposing } = event;
        // Not a KeyboardEvent, which Firefox always lets out of a shadow root.
        const copy = Object.assign(new Event(type, { bubbles: true, cancelable: true }), {
          key,
          ctrlKey,
          metaKey,
          isComposing,
        });
        if (!root.activeElement?.dispatchEvent(copy)) event.preventDefault();
      }
    });
  }
  signal.addEventListener('abort', () => {
    watcher.disconnect();
    host.remove();
  });

  layer.popover = 'manual';
  addStyles(css);
  place();
  return { layer, addStyles };
}
