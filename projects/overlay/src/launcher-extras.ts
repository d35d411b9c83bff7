// Dragging, counting repeats once and restoring scroll positions. To keep the first chunk small, these load when the
// launcher is revealed.
import type { Entry } from 'trueline';
import type { Launcher, Shell } from './contract';
import { errorKey } from './errors';
import { rememberScrollPositions } from './scroll-positions';

/** A move of more pixels than this is a drag, and must not end in a click. */
const DRAG_START = 8;

function makeDraggable({ button, moveTo }: Launcher, { layer, eventParts }: Shell): void {
  eventParts.push('x', 'y', 'buttons', 'pointerId', 'detail');
  const open = button.onclick;
  let pressed: PointerEvent | undefined;
  let isDragged = false;

  button.onpointerdown = (event) => {
    pressed = event;
    isDragged = false;
    button.setPointerCapture(event.pointerId);
  };
  button.onpointermove = ({ x, y, buttons }) => {
    if (!pressed || !buttons) return;
    isDragged ||= Math.hypot(x - pressed.x, y - pressed.y) > DRAG_START;
    if (!isDragged) return;
    const area = layer.getBoundingClientRect();
    moveTo(((x - area.x) / area.width) * 100, ((y - area.y) / area.height) * 100);
  };
  // A click by keyboard or by script has no detail.
  button.onclick = (event) => (!isDragged || !event.detail) && open?.call(button, event);
}

function countRepeatsOnce(launcher: Launcher): void {
  const { unseen } = launcher;
  const keys = new Set<string>();
  launcher.isRepeat = (error: Entry): boolean => {
    // The list is emptied when the errors have been seen.
    if (!unseen.length) keys.clear();
    const key = errorKey(error);
    if (keys.has(key)) return true;
    keys.add(key);
    return false;
  };
  const counted = unseen.splice(0);
  for (const error of counted) if (!launcher.isRepeat(error)) unseen.push(error);
  // Every one is a repeat now, so this only draws the new count.
  launcher.addErrors(counted);
}

export function addExtras(launcher: Launcher, shell: Shell): void {
  makeDraggable(launcher, shell);
  countRepeatsOnce(launcher);
  shell.restoreScroll = rememberScrollPositions(shell.layer);
}
