/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { clampSize } from '../model/prefs';
import type { Store } from '../model/store';

const STEP = 5;

export function Resizer({ store }: { store: Store }): VNode {
  const { dock } = store.prefs;
  const side = dock === 'bottom' ? 'height' : 'width';
  const resize = (percent: number): void => store.setPrefs({ [side]: clampSize(percent) });

  function onPointer(event: PointerEvent): void {
    const handle = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') return handle.setPointerCapture(event.pointerId);
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const area = store.host.shell.layer.getBoundingClientRect();
    const share = dock === 'bottom' ? (event.y - area.y) / area.height : (event.x - area.x) / area.width;
    resize(100 * (dock === 'left' ? share : 1 - share));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const grow = dock === 'left' ? 'ArrowRight' : dock === 'right' ? 'ArrowLeft' : 'ArrowUp';
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    resize(store.prefs[side] + (event.key === grow ? STEP : -STEP));
  }

  return (
    <div
      class="resizer"
      role="separator"
      tabIndex={0}
      aria-label="Panel size"
      aria-orientation={dock === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(store.prefs[side])}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onKeyDown={onKeyDown}
    />
  );
}
