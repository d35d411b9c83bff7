// Keeps the overlay in sight and usable, over dialogs, popovers and a fullscreen element.
import type { Shell } from '../contract';

/** The oldest supported browsers have no popovers. There, a z-index keeps the overlay on top. */
interface Popover {
  popover?: string | null;
  showPopover?(): void;
  hidePopover?(): void;
}

/** Safari before 16.4 has the prefixed name. */
type FullscreenRoot = { fullscreenElement?: Element | null; webkitFullscreenElement?: Element | null };

/** These elements do not render children, so the overlay cannot move into them. */
const REPLACED = 'video,canvas,iframe,img,object,embed,svg';

/** Dialog libraries set these on everything outside their dialog. */
const HIDING_ATTRIBUTES = ['inert', 'aria-hidden'];

function isModal(node: unknown): node is Element {
  const dialog = node as Element | undefined;
  if (dialog?.localName !== 'dialog' || !dialog.hasAttribute('open')) return false;
  try {
    return dialog.matches(':modal');
  } catch {
    // Early browsers with dialogs lack `:modal`. They give a modal dialog a fixed position.
    return getComputedStyle(dialog).position === 'fixed';
  }
}

function fullscreenParentIn(root: FullscreenRoot | null): Element | ShadowRoot | null {
  const element = root?.fullscreenElement ?? root?.webkitFullscreenElement;
  if (!element || element.matches(`html,${REPLACED}`)) return null;
  const inner = element.shadowRoot as (ShadowRoot & FullscreenRoot) | null;
  return inner?.fullscreenElement ? fullscreenParentIn(inner) : (inner ?? element);
}

export function keepOnTop(host: HTMLElement, shell: Shell, signal: AbortSignal): void {
  // Saved now, because a test environment may remove the global before the last mutation is reported.
  const { document } = globalThis;
  const popover: Popover = shell.layer;
  const watcher = new MutationObserver(() => place());

  /** In the top layer, the last to be shown is on top. */
  function showLast(): void {
    try {
      popover.hidePopover?.();
    } catch {
      // Early browsers with popovers throw when hiding one that is not shown.
    }
    if (host.isConnected) popover.showPopover?.();
  }

  /** Moves the host into any modal dialog or fullscreen element, because everything outside it is inert. */
  function place(path: unknown[] = []): void {
    for (const name of HIDING_ATTRIBUTES) host.removeAttribute(name);
    const dialogs = [...document.querySelectorAll('dialog')].reverse();
    const modal = [...path, host.isConnected && host.parentNode, ...dialogs].find(isModal);
    const fullscreen = fullscreenParentIn(document);
    const isModalOnTop = modal && !modal.contains(fullscreen);
    const cover = isModalOnTop ? modal : fullscreen;
    const parent = cover ?? document.body ?? document.documentElement;
    if (host.parentNode === parent) return;
    // A library such as Turbo restores a copy of the body on Back. The copy of a host has no shadow root.
    for (const other of document.querySelectorAll('trueline-overlay')) if (!other.shadowRoot) other.remove();
    parent.append(host);
    showLast();
    shell.restoreScroll?.();
    shell.onMove?.();
    watcher.disconnect();
    // The dialog may close, and the app may remove the host or anything around it, even the body.
    for (let node: Node | null = host; node; node = node.parentNode)
      watcher.observe(node, { childList: true, attributeFilter: [...HIDING_ATTRIBUTES, 'open'] });
  }

  function raise(): void {
    place();
    showLast();
  }

  const listen = (type: string, listener: (event: Event) => unknown): void =>
    addEventListener(type, listener, { capture: true, signal });

  // A `toggle` event does not leave a shadow root. A dialog that opens in one is noticed when it takes the focus.
  listen('focusin', (event) => {
    const path = event.composedPath();
    if (path.some(isModal)) place(path);
    else if (path.some((node) => (node as Popover).popover)) showLast();
  });
  listen('toggle', (event) => (event as Event & { newState?: string }).newState === 'open' && raise());
  listen('fullscreenchange', raise);
  listen('webkitfullscreenchange', raise);
  signal.addEventListener('abort', () => {
    watcher.disconnect();
    host.remove();
  });

  popover.popover = 'manual';
  place();
  shell.raise = raise;
}
