import { attempt } from '#core/base/attempt';
import { URL_REQUEST } from '#core/base/url-request';
import { archiveOf, type PanelHost } from '#overlay/contract';
import { hostOf, installOverlay } from '#overlay/install-overlay';
import { eraseArchive, startArchive } from '#overlay/persist/archive';
import { REQUESTED, type Launch } from './contract';
import css from './recording.css';

/** Left in the URL, `#trueline` would confuse a hash router, and would undo a Stop on a reload or on Back. */
export function removeRequestFromUrl(): void {
  if (!URL_REQUEST.test(location.hash)) return;
  attempt(() => history.replaceState(history.state, '', location.href.replace(URL_REQUEST, '')));
}

/** Ends the tester's recording, and removes every trace of it. */
function stopAndErase({ hub, onStop }: Launch, host: PanelHost, stop: () => void): void {
  attempt(() => sessionStorage.removeItem(REQUESTED));
  removeRequestFromUrl();
  host.show(false);
  archiveOf(hub)?.clear();
  hub.history.clear();
  stop();
  eraseArchive(hub);
  onStop();
}

/** The app may have installed the overlay first, with other options. So the tools add their parts from outside. */
function addToOverlay(launch: Launch, host: PanelHost, button: HTMLButtonElement, stop: () => void): void {
  const { options, signal, isOnRequest } = launch;
  const { persist = true, launcher = true } = options;
  const wasHidden = button.hidden;
  button.hidden &&= !launcher;
  button.toggleAttribute('data-recording', true);
  button.setAttribute('aria-description', 'Recording');
  host.shell.addStyles(css);
  if (isOnRequest) host.stopRecording = () => stopAndErase(launch, host, stop);
  host.panel?.refresh();
  signal.addEventListener('abort', () => {
    button.hidden = wasHidden;
    button.removeAttribute('data-recording');
    button.removeAttribute('aria-description');
    host.stopRecording = undefined;
  });

  if (!persist || host.options.persist) return;
  startArchive(Object.create(host, { options: { value: { persist } }, signal: { value: signal } }));
}

/** Installs the overlay until the tools are removed. Returns the function that opens the panel. */
export function showOverlay(launch: Launch, stop: () => void): () => void {
  const { hub, options, signal } = launch;
  const { launcher, hotkey, prompt } = options;
  const overlay = installOverlay({ hub, launcher, hotkey, prompt });
  signal.addEventListener('abort', overlay.destroy);
  const host = hostOf(hub);
  if (host?.launcher) addToOverlay(launch, host, host.launcher.button, stop);
  return overlay.open;
}
