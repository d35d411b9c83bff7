import type { Launcher } from './contract';

/** Stores the position as `x y`. The `v1` is the format's version. */
const KEY = 'trueline.v1.launcher';

export function createLauncher(layer: HTMLElement, open: () => void): Launcher {
  const button = layer.appendChild(document.createElement('button'));
  button.id = 'launcher';
  let covered = false;
  let errors = 0;
  let pressed: PointerEvent | undefined;

  function draw(): void {
    button.className = errors ? 'errors' : '';
    button.textContent = errors > 99 ? '99+' : `${errors || '>_'}`;
    button.title = `Open logs${errors ? ` (new errors: ${errors})` : ''}`;
    button.setAttribute('aria-label', button.title);
    button.style.visibility = covered ? 'hidden' : '';
  }

  /** With no arguments, restores the saved position. */
  function moveTo(...position: number[]): void {
    try {
      if (position.length) localStorage.setItem(KEY, position.join(' '));
      else position = `${localStorage.getItem(KEY)}`.split(' ').map(Number);
    } catch {
      // Storage may be blocked. Importing `attempt` here would add a chunk to what every page loads.
    }
    const clamp = (percent = NaN): string => `clamp(12px,${isNaN(percent) ? 100 : percent}% - 22px,100% - 56px)`;
    button.style.left = clamp(position[0]);
    button.style.top = clamp(position[1]);
  }

  button.onpointerdown = (event) => {
    pressed = event;
    button.setPointerCapture(event.pointerId);
  };
  // Keeps the focus in the page, so that the panel knows where to return it on closing.
  button.onmousedown = (event) => event.preventDefault();
  button.onpointermove = ({ x, y, buttons }) => {
    // A move of more than a few pixels is a drag, and must not end in a click.
    if (pressed && Math.hypot(x - pressed.x, y - pressed.y) > 8) pressed = undefined;
    if (!buttons || pressed) return;
    const area = layer.getBoundingClientRect();
    moveTo(((x - area.x) / area.width) * 100, ((y - area.y) / area.height) * 100);
  };
  // A click by keyboard or by script has no detail.
  button.onclick = ({ detail }) => (pressed || !detail) && open();
  moveTo();
  draw();

  return {
    button,
    moveTo,
    setCovered(value) {
      covered = value;
      if (covered) errors = 0;
      draw();
    },
    addErrors(count) {
      if (!count || covered) return;
      errors += count;
      draw();
    },
  };
}
