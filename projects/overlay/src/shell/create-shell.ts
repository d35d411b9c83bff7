import type { Shell } from '../contract';
import { followViewport } from './follow-viewport';
import { keepOnTop } from './keep-on-top';
import { isolateEvents } from './isolate-events';
import css from './shell.css';
import { addStyles } from './styles';

/** `onHotkey` returns whether it handled the key. */
export function createShell(signal: AbortSignal, onHotkey?: () => boolean): Shell {
  const host = document.createElement('trueline-overlay');
  const root = host.attachShadow({ mode: 'open' });
  const layer = root.appendChild(document.createElement('div'));

  const shell: Shell = { layer, eventParts: [], addStyles: (text) => addStyles(root, text) };

  function onKeyDown(event: KeyboardEvent): void {
    const isHotkey = event.ctrlKey && (event.code === 'Backquote' || event.key === '`');
    if (isHotkey && onHotkey?.()) event.preventDefault();
  }

  addStyles(root, css);
  addEventListener('keydown', onKeyDown, { capture: true, signal });
  isolateEvents(root, shell, signal);
  followViewport(layer, signal);
  keepOnTop(host, shell, signal);
  return shell;
}
