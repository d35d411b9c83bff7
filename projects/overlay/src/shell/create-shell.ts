import type { Shell } from '../contract';
import { keepOnTop } from './keep-on-top';
import { sealEvents } from './seal-events';
import css from './shell.css';
import { addStyles } from './styles';

export interface ShellOptions {
  readonly signal: AbortSignal;
  /** Says whether it took the key. */
  onHotkey(): boolean;
  /** The host has been put somewhere else, which resets its scroll positions. */
  onMove(): void;
}

export function createShell({ signal, onHotkey, onMove }: ShellOptions): Shell {
  const host = document.createElement('trueline-overlay');
  const root = host.attachShadow({ mode: 'open' });
  const layer = root.appendChild(document.createElement('div'));

  function onKeyDown(event: KeyboardEvent): void {
    const isHotkey = event.ctrlKey && (event.code === 'Backquote' || event.key === '`');
    if (isHotkey && onHotkey()) event.preventDefault();
  }

  addStyles(root, css);
  addEventListener('keydown', onKeyDown, { capture: true, signal });
  sealEvents(root, signal, (event) => shell.onPageFocus?.(event));
  const raise = keepOnTop({ host, layer, signal, onMove });
  const shell: Shell = { layer, raise, addStyles: (text) => addStyles(root, text) };
  return shell;
}
