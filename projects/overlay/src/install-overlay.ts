import { hub as defaultHub, outsideZone, type Hub } from 'trueline';
import { requestFrom } from '#core/hub/feature-request';
import type { PanelHost } from './contract';
import { INSTALLED } from './installed';
import { createLauncher } from './launcher';
import { checkOptions, type OverlayOptions } from './options';
import { createShell } from './shell/create-shell';

/** The handle of an installed overlay. */
export interface Overlay {
  /** Opens the panel, loading its code the first time. */
  open(): void;
  /** Closes the panel. */
  close(): void;
  /** Opens the panel if it is closed, and closes it otherwise. */
  toggle(): void;
  /** Releases this handle. The overlay is removed when its last handle is released. */
  destroy(): void;
}

interface Installed {
  users: number;
  /** Opens, closes, or with no argument toggles. */
  show(open?: boolean): void;
  remove(): void;
  /** The overlay of an earlier release has none. */
  readonly host?: PanelHost;
}

export const hostOf = (hub: Hub): PanelHost | undefined => Reflect.get(hub, INSTALLED)?.host;

function install(hub: Hub, options: OverlayOptions, stop: AbortController): Installed {
  const { signal } = stop;
  let isOpen = false;
  let isRevealed = false;

  const reportFailure = (error: unknown): void => {
    show(false);
    hub.logger('trueline').error('The overlay failed to load. Open it to retry.', error);
  };

  function reveal(): void {
    if (isRevealed) return;
    isRevealed = true;
    launcher.button.hidden = options.launcher === false;
    // If the extras fail to load, the launcher still counts errors and opens the panel.
    import('./launcher-extras').then(
      ({ addExtras }) => addExtras(launcher, shell),
      () => {},
    );
  }

  function show(open = !isOpen): void {
    isOpen = open;
    if (open) reveal();
    launcher.setCovered(open);
    if (host.panel) host.panel.show(open);
    else if (open) {
      import('./panel/mount')
        .then(({ mountPanel }) => {
          if (signal.aborted) return;
          host.panel ??= mountPanel(host);
          host.panel.show(isOpen);
        })
        .catch(reportFailure);
    }
  }

  function onHotkey(): boolean {
    const isOn = isRevealed && options.hotkey !== false;
    if (isOn) show();
    return isOn;
  }

  const shell = createShell(signal, onHotkey);
  const launcher = createLauncher(shell.layer, show, options.launcher);
  const host: PanelHost = { hub, options, shell, launcher, signal, show };
  launcher.button.hidden = true;
  if (options.reveal !== 'on-request') reveal();
  else import('./request').then(({ watchForRequest }) => watchForRequest(reveal, signal), reportFailure);

  launcher.addErrors(hub.history.entries());
  const unsubscribe = hub.history.subscribe(launcher.addErrors);
  const releaseSites = requestFrom(hub, { sites: 'trace' });

  if (options.persist) {
    import('./persist/archive').then(({ startArchive }) => signal.aborted || startArchive(host)).catch(reportFailure);
  }

  return {
    users: 0,
    host,
    show,
    remove() {
      stop.abort();
      unsubscribe();
      releaseSites();
    },
  };
}

let hasWarned = false;

function tryToInstall(hub: Hub, options: OverlayOptions): Installed | undefined {
  const stop = new AbortController();
  try {
    return install(hub, options, stop);
  } catch (error) {
    stop.abort();
    if (!hasWarned) hub.logger('trueline').warn('The overlay is off: this page does not allow it.', error);
    hasWarned = true;
    return undefined;
  }
}

/**
 * Adds the overlay to the page: a button that opens a panel with the history. With no page, as on a server, it does
 * nothing. A hub has only one overlay, so a second call returns another handle to it, and its options are ignored.
 *
 * @example
 * ```ts
 * import { installOverlay } from 'trueline/overlay';
 *
 * const overlay = installOverlay({ launcher: 'bottom-left', persist: true });
 * overlay.open();
 * ```
 */
export function installOverlay(options: OverlayOptions = {}): Overlay {
  checkOptions(options);
  const hub: Hub & { [INSTALLED]?: Installed } = options.hub ?? defaultHub;
  let installed = globalThis.document && (hub[INSTALLED] ?? outsideZone(() => tryToInstall(hub, options)));
  if (installed) {
    installed.users++;
    Reflect.set(hub, INSTALLED, installed);
  }

  function destroy(): void {
    if (!installed) return;
    installed.users--;
    if (!installed.users) {
      installed.remove();
      Reflect.deleteProperty(hub, INSTALLED);
    }
    installed = undefined;
  }

  const show = (open?: boolean) => (): void => outsideZone(() => installed?.show(open));
  return { open: show(true), close: show(false), toggle: show(), destroy };
}
