// Describes an element for a step, such as `button "Remove" in item 2 of 3`.
import { truncate } from '../../base/unicode';
import { accessibleName, hintOf, labelOf, textIn } from './accessible-name';
import { ancestryOf, controlRoleOf, isPrivate } from './elements';
import type { TypedText } from './typed-text';

const MAX_NAME_LENGTH = 80;

/** How far above a control its list item may be. */
const MAX_ITEM_DEPTH = 6;
/** Counting the items of a longer list would delay the click. */
const MAX_ITEMS = 200;

/** The attributes that help to find a nameless element in the source, the most telling first. */
const IDENTIFIERS = ['data-testid', 'formcontrolname', 'name', 'id', 'class'];

const shorten = (text: string): string => truncate(text, MAX_NAME_LENGTH);

/** Such as `<i class="icon-trash">`. */
function tagOf(element: Element): string {
  // A form's classes mostly tell its state, such as `ng-dirty`.
  const isState = (attribute: string): boolean => attribute === 'class' && element.localName === 'form';
  const name = IDENTIFIERS.find((each) => element.getAttribute(each) && !isState(each));
  return `<${element.localName}${name ? ` ${name}="${shorten(element.getAttribute(name) ?? '')}"` : ''}>`;
}

/** An element that is no control is named by its text only if that is short. It may hold the whole page. */
function nameOf(element: Element): string {
  if (controlRoleOf(element)) return accessibleName(element);
  const text = element.matches('form,body,html') ? '' : textIn(element);
  return labelOf(element) || (text.length > MAX_NAME_LENGTH ? '' : text) || hintOf(element);
}

/** Returns the position of the list item that holds a control, if the other items have the same control. */
function positionOf(control: Element): string {
  const isTwin = (other: Element): boolean =>
    other.textContent === control.textContent &&
    ['aria-label', 'title', 'type', 'class'].every((name) => other.getAttribute(name) === control.getAttribute(name)) &&
    nameOf(other) === nameOf(control);

  for (const item of ancestryOf(control).slice(1, MAX_ITEM_DEPTH + 1)) {
    const isItem = (other: Element | null): boolean =>
      other?.localName === item.localName && [...other.getElementsByTagName(control.localName)].some(isTwin);
    const siblings = item.parentElement?.children ?? [];
    if (siblings.length > MAX_ITEMS) break;
    if (!isItem(item.previousElementSibling) && !isItem(item.nextElementSibling)) continue;
    const items = [...siblings].filter(isItem);
    return items.includes(item) ? ` in item ${items.indexOf(item) + 1} of ${items.length}` : '';
  }
  return '';
}

export function describeElement(element: Element, typed: TypedText): string {
  const role = controlRoleOf(element);
  const kind = role ?? element.localName;
  if (isPrivate(element)) return `${kind} (private)`;
  const name = shorten(typed.hideInName(nameOf(element), element));
  const nameless = role ? `${role} ${tagOf(element)}` : tagOf(element);
  const state = element.matches(':disabled,[aria-disabled=true]') ? ' (disabled)' : '';
  return (name ? `${kind} "${name}"` : nameless) + state + positionOf(element);
}
