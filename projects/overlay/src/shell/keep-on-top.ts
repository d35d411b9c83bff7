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

function fullscreenParentIn(root: FullscreenRoot | null): Element | ShadowRoot | undefined {
  const element = root?.fullscreenElement ?? root?.webkitFullscreenElement;
  if (!element || element.matches(`html,${REPLACED}`)) return undefined;
  const inner = element.shadowRoot as (ShadowRoot & FullscreenRoot) | null;
  if (!inner) return element;
  return inner.fullscreenElement ? fullscreenParentIn(inner) : inner;
}

export function keepOnTop(host: HTMLElement, shell: Shell, signal: AbortSignal): void {
  // Saved now, because a test environment may remove the global before the last mutation is reported.
  const { document } = globalThis;
  const popover: Popover = shell.layer;
  const parentWatcher = new MutationObserver(() => place());
  const attributeWatcher = new MutationObserver(() => HIDING_ATTRIBUTES.forEach((name) => host.removeAttribute(name)));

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
    const dialogs = [...document.querySelectorAll('dialog')].reverse();
    const modal = [...path, host.isConnected && host.parentNode, ...dialogs].find(isModal);
    const fullscreen = fullscreenParentIn(document);
    const isModalOnTop = modal && (!fullscreen || !modal.contains(fullscreen));
    const cover = isModalOnTop ? modal : fullscreen;
    const parent = cover ?? document.body ?? document.documentElement;
    if (host.parentNode === parent) return;
    parent.append(host);
    showLast();
    shell.onMove?.();
    parentWatcher.disconnect();
    // The dialog may close or be removed, and the app may replace the body's content.
    parentWatcher.observe(cover?.getRootNode() ?? parent, {
      childList: true,
      subtree: !!cover,
      attributeFilter: ['open'],
    });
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
    parentWatcher.disconnect();
    attributeWatcher.disconnect();
    host.remove();
  });

  attributeWatcher.observe(host, { attributeFilter: HIDING_ATTRIBUTES });
  popover.popover = 'manual';
  place();
  shell.raise = raise;
}
