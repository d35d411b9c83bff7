import type { Launcher } from './contract';

/** Holds `x y`; the key carries the format version. */
const KEY = 'trueline.v1.launcher';

export function createLauncher(layer: HTMLElement, open: () => void): Launcher {
  const button = layer.appendChild(document.createElement('button'));
  let covered = false;
  let errors = 0;
  let pressed: PointerEvent | undefined;

  function draw(): void {
    button.id = 'launcher';
    button.className = errors ? 'errors' : '';
    button.textContent = errors > 99 ? '99+' : `${errors || '>_'}`;
    button.title = `Open logs${errors ? ` (new errors: ${errors})` : ''}`;
    button.setAttribute('aria-label', button.title);
    button.style.visibility = covered ? 'hidden' : '';
  }

  /** With no position, the remembered one. Blocked storage is no error. */
  function moveTo(...position: number[]): void {
    try {
      if (position.length) localStorage.setItem(KEY, position.join(' '));
      else position = `${localStorage.getItem(KEY)}`.split(' ').map(Number);
    } catch {
      // It is still placed.
    }
    const clamp = (percent = NaN): string => `clamp(12px,${isNaN(percent) ? 100 : percent}% - 22px,100% - 56px)`;
    button.style.left = clamp(position[0]);
    button.style.top = clamp(position[1]);
  }

  button.onpointerdown = (event) => {
    pressed = event;
    button.setPointerCapture(event.pointerId);
  };
  // The focus stays in the page until the panel takes it, and so can be given back.
  button.onmousedown = (event) => event.preventDefault();
  button.onpointermove = ({ x, y, buttons }) => {
    // A finger always wobbles a little; past that it is a drag, and no click.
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
