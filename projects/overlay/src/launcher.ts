import type { Entry } from 'trueline';
import type { Launcher } from './contract';
import type { OverlayOptions } from './options';

/** Stores the position as `x y`. The `v1` is the format's version. */
const KEY = 'trueline.v1.launcher';

/** This bounds the memory, also while repeats are not yet dropped. */
const MAX_UNSEEN = 1000;

export function createLauncher(layer: HTMLElement, open: () => void, corner: OverlayOptions['launcher']): Launcher {
  const button = layer.appendChild(document.createElement('button'));
  button.id = 'launcher';
  const unseen: Entry[] = [];
  let covered = false;

  function draw(): void {
    const count = unseen.length;
    button.className = count ? 'errors' : '';
    button.textContent = count > 99 ? '99+' : `${count || '>_'}`;
    button.title = `Open logs${count ? ` (new errors: ${count})` : ''}`;
    button.setAttribute('aria-label', button.title);
    button.style.visibility = covered ? 'hidden' : '';
  }

  /** With no arguments, restores the saved position. If there is none, it takes its corner. */
  function moveTo(...position: number[]): void {
    try {
      if (position.length) localStorage.setItem(KEY, position.join(' '));
      else position = `${localStorage.getItem(KEY)}`.split(' ').map(Number);
    } catch {
      // Storage may be blocked. Importing `attempt` here would add a chunk to what every page loads.
    }
    ['left', 'top'].forEach((side, axis) => {
      const inCorner = `${corner}`.includes(side) ? 0 : 100;
      const percent = isNaN(position[axis] as number) ? inCorner : position[axis];
      // The insets keep it clear of a phone's notch, status bar and home bar.
      const min = `12px + env(safe-area-inset-${side})`;
      const max = `100% - 56px - env(safe-area-inset-${axis ? 'bottom' : 'right'})`;
      button.style.setProperty(side, `clamp(${min},${percent}% - 22px,${max})`);
    });
  }

  // Keeps the focus in the page, so that the panel knows where to return it on closing.
  button.onmousedown = (event) => event.preventDefault();
  button.onclick = () => open();
  moveTo();
  draw();

  const launcher: Launcher = {
    button,
    moveTo,
    unseen,
    setCovered(value) {
      if (covered && !value) unseen.length = 0;
      covered = value;
      draw();
    },
    addErrors(entries) {
      const errors = entries.filter(({ level }) => level === 'error' || level === 'fatal');
      if (covered || !errors.length) return;
      for (const error of errors) if (unseen.length < MAX_UNSEEN && !launcher.isRepeat?.(error)) unseen.push(error);
      draw();
    },
  };
  return launcher;
}
