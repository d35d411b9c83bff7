// Records what the user does to the page's controls. It starts from pointers and keys, and not from `click`, because
// many component libraries act on those and no click follows.
import { describeElement } from './describe-element';
import {
  ancestryOf,
  controlAround,
  controlRoleOf,
  isElement,
  isInput,
  isPrivate,
  isToggle,
  takesText,
} from './elements';
import type { StepRecorder } from './step-recorder';

/** A pointer that moves further than this between down and up was dragged. */
const MAX_TAP_DISTANCE = 10;

/** A click this soon after a pointer or a key is part of the same action. */
const SAME_ACTION_MS = 500;

/** Menus, selects and tabs often act as soon as the mouse button goes down. */
const ACTS_ON_PRESS = '[aria-haspopup],[role=combobox],[role=tab],select';

interface Press {
  readonly element: Element;
  /** Written when the pointer goes down, because the page may change the element at once. */
  readonly message: string;
  readonly x: number;
  readonly y: number;
}

/** Returns the element that an event is for, or `undefined` if the event is the overlay's. */
function elementOf(event: Event): Element | undefined {
  const [target] = event.composedPath();
  if (!isElement(target) || ancestryOf(target).some(({ localName }) => localName === 'trueline-overlay')) return;
  return controlAround(target) ?? target.closest('svg') ?? target;
}

function toggleVerb(toggle: Element, isChecked: boolean): string {
  if (isPrivate(toggle)) return 'Changed';
  return isChecked ? 'Checked' : 'Unchecked';
}

/** Returns the functions that stop it. */
export function watchControls({ record, listen, typed }: StepRecorder): (() => void)[] {
  let press: Press | undefined;
  let lastActionAt = -Infinity;
  /** The element of the last action, if that was a recorded press. */
  let pressedElement: Element | undefined;
  /** The field whose change is recorded already. Further keys in it are the same step. */
  let changedField: Element | undefined;
  let shadowUndos: (() => void)[] = [];

  function describe(element: Element): string {
    // A rich-text editor has its new text only after its event.
    if (changedField && takesText(changedField)) typed.note(changedField);
    return describeElement(element, typed);
  }

  function recordAction(message: string): void {
    changedField = undefined;
    pressedElement = undefined;
    record(message);
  }

  /** `submit` does not leave a shadow root, so this listens in the roots where the user is acting. */
  function followIntoShadowRoots(event: Event): void {
    for (const undo of shadowUndos) undo();
    const roots = event.composedPath().filter((node) => node instanceof ShadowRoot);
    shadowUndos = roots.map((root) => listen(root, 'submit', onSubmit));
  }

  function onPointerDown(event: PointerEvent): void {
    press = undefined;
    const element = elementOf(event);
    if (!element || event.button !== 0) return;
    followIntoShadowRoots(event);
    const willToggle = isToggle(element) && !element.disabled;
    const pressVerb = event.pointerType === 'touch' ? 'Tapped' : 'Clicked';
    const verb = willToggle ? toggleVerb(element, element.type === 'radio' || !element.checked) : pressVerb;
    const message = `${verb} ${describe(element)}`;
    if (event.pointerType === 'mouse' && element.matches(ACTS_ON_PRESS)) recordAction(message);
    else press = { element, message, x: event.clientX, y: event.clientY };
  }

  function onPointerUp(event: PointerEvent): void {
    lastActionAt = event.timeStamp;
    if (!press) return;
    const { element, message, x, y } = press;
    press = undefined;
    const isStill = Math.hypot(event.clientX - x, event.clientY - y) <= MAX_TAP_DISTANCE;
    // A touch always ends on the element where it began, so only a mouse shows that it has stayed on the control.
    const isOnControl = event.pointerType === 'mouse' && !!controlRoleOf(element) && elementOf(event) === element;
    // A drag over a checkbox's label selects its text.
    if (!isStill && (!isOnControl || isToggle(element))) return;
    recordAction(message);
    pressedElement = element;
  }

  /** The browser has taken the pointer over, as for a scroll. */
  function onPointerCancel(): void {
    press = undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, repeat, isComposing } = event;
    if ((key !== 'Enter' && key !== ' ' && key !== 'Escape') || repeat || isComposing) return;
    lastActionAt = event.timeStamp;
    pressedElement = undefined;
    const element = elementOf(event);
    if (!element) return;
    followIntoShadowRoots(event);
    if (key === 'Escape') return recordAction('Pressed Escape');
    if (takesText(element)) {
      // A space is typed text, and so is Enter in a field of several lines.
      if (key === 'Enter' && isInput(element)) recordAction(`Pressed Enter in ${describe(element)}`);
    } else if (controlRoleOf(element) && !isToggle(element)) {
      recordAction(`Pressed ${key === ' ' ? 'Space' : key} on ${describe(element)}`);
    }
  }

  function onKeyUp({ key, timeStamp }: KeyboardEvent): void {
    // Space clicks a button when it is released.
    if (key === ' ') lastActionAt = timeStamp;
  }

  function onClick(event: MouseEvent): void {
    const element = elementOf(event);
    if (!element) return;
    followIntoShadowRoots(event);
    const isSameAction = event.timeStamp - lastActionAt <= SAME_ACTION_MS;
    if (isToggle(element)) {
      // A click on the label is followed by one on the input, which by then has its new state.
      if (event.composedPath()[0] !== element) return;
      // A library may mirror its own checkbox in a hidden input, for the form's sake.
      const isRecorded = isSameAction && (element === pressedElement || element.matches('[aria-hidden=true]'));
      pressedElement = undefined;
      if (!isRecorded) recordAction(`${toggleVerb(element, element.checked)} ${describe(element)}`);
    } else if (!isSameAction) {
      recordAction(`Clicked ${describe(element)}${event.isTrusted ? '' : ', by a script'}`);
    }
  }

  /** `change` would come too late: only when the field is left, and so after the errors that typing causes. */
  function onInput(event: Event): void {
    const field = elementOf(event);
    if (!field || isToggle(field) || field.matches('[aria-hidden=true]')) return;
    if (takesText(field)) typed.note(field);
    if (field === changedField) return;
    record(`Changed ${describe(field)}`);
    changedField = field;
  }

  /** A rich-text editor cancels `beforeinput` and changes its content itself, so no `input` follows. */
  function onBeforeInput(event: Event): void {
    if ((elementOf(event) as HTMLElement | undefined)?.isContentEditable) onInput(event);
  }

  function onSubmit({ target, currentTarget }: Event): void {
    if (!isElement(target)) return;
    // The event of a slotted form also passes through the shadow root that shows it.
    const isOwnRoot = currentTarget === window || currentTarget === target.getRootNode();
    if (isOwnRoot) recordAction(`Submitted ${describe(target)}`);
  }

  return [
    listen(window, 'pointerdown', onPointerDown),
    listen(window, 'pointerup', onPointerUp),
    listen(window, 'pointercancel', onPointerCancel),
    listen(window, 'keydown', onKeyDown),
    listen(window, 'keyup', onKeyUp),
    listen(window, 'click', onClick),
    listen(window, 'beforeinput', onBeforeInput),
    listen(window, 'input', onInput),
    listen(window, 'submit', onSubmit),
    () => shadowUndos.forEach((undo) => undo()),
  ];
}
