import { createHub, hub as defaultHub, outsideZone, type Entry, type Hub } from 'trueline';
import type { Archive, PanelControl } from './contract';
import { createLauncher } from './launcher';
import { checkOptions, type OverlayOptions } from './options';
import { createShell } from './shell';

/** The handle of an installed overlay. */
export interface Overlay {
  /** Opens the panel, loading its code the first time. */
  open(): void;
  close(): void;
  toggle(): void;
  /** Gives up this handle. The overlay is removed with its last one. */
  destroy(): void;
}

interface Installed {
  users: number;
  /** Opens, closes, or with no argument toggles. */
  show(open?: boolean): void;
  remove(): void;
}

/** On the hub, so that duplicate copies of the package find the same overlay. */
const INSTALLED = Symbol.for('trueline.overlay');

function install(hub: Hub, options: OverlayOptions): Installed {
  const stop = new AbortController();
  const { signal } = stop;
  let isOpen = false;
  let panel: PanelControl | undefined;
  let archive: Archive | undefined;

  const reportFailure = (error: unknown): void => {
    show(false);
    hub.logger('trueline').error('The overlay failed to load. Open it again to retry.', error);
  };

  function show(open = !isOpen): void {
    isOpen = open;
    launcher.setCovered(open);
    if (panel) panel.show(open);
    else if (open) {
      import('./panel/mount')
        .then(({ mountPanel }) => {
          if (signal.aborted) return;
          panel ??= mountPanel({
            hub,
            createHub,
            options,
            shell,
            launcher,
            signal,
            close: () => show(false),
            archive: () => archive,
          });
          panel.show(isOpen);
        })
        .catch(reportFailure);
    }
  }

  const shell = createShell(signal, options.hotkey === false ? undefined : show, () => panel?.refresh());
  const launcher = createLauncher(shell.layer, show);
  launcher.button.hidden = options.launcher === false;

  const count = (entries: readonly Entry[]): void =>
    launcher.addErrors(entries.filter(({ level }) => level === 'error' || level === 'fatal').length);
  count(hub.history.entries());
  const undos = [hub.history.subscribe(count), hub.configure({ sites: hub.options.sites ?? 'trace' })];

  if (options.persist) {
    import('./persist/archive')
      .then(({ startArchive }) => {
        if (!signal.aborted) archive = startArchive(hub, options.persist, signal);
        panel?.refresh();
      })
      .catch(reportFailure);
  }

  return {
    users: 0,
    show,
    remove() {
      stop.abort();
      for (const undo of undos) undo();
    },
  };
}

/**
 * Adds the overlay to the page; with no page, as on a server, it does nothing. A hub has one
 * overlay, with the options of the call that made it.
 */
export function installOverlay(options: OverlayOptions = {}): Overlay {
  checkOptions(options);
  const hub: Hub & { [INSTALLED]?: Installed } = options.hub ?? defaultHub;
  let installed: Installed | undefined;
  if (globalThis.document) {
    installed = hub[INSTALLED] ?? outsideZone(() => install(hub, options));
    installed.users++;
    hub[INSTALLED] = installed;
  }

  function destroy(): void {
    if (!installed) return;
    installed.users--;
    if (!installed.users) {
      installed.remove();
      delete hub[INSTALLED];
    }
    installed = undefined;
  }

  const show = (open?: boolean) => (): void => outsideZone(() => installed?.show(open));
  return { open: show(true), close: show(false), toggle: show(), destroy };
}
