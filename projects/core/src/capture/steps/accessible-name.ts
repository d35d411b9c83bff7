// Computes an accessible name in the order of https://www.w3.org/TR/accname/. Unlike that algorithm and the libraries
// that follow it, this reads no styles and never includes the value of a field.
import { ancestryOf, EDITABLE, isElement, isField, isInput, isPrivate, PRIVATE } from './elements';

/** No more text than this is read from an element, so that a click on a large one stays quick. */
const MAX_READ_LENGTH = 1000;
const MAX_READ_NODES = 500;

const NEVER_READ = 'script,style,noscript,trueline-overlay';
const HIDDEN = '[hidden],[aria-hidden=true]';

/** These may split a word. Any other element has a space on each side. */
const INLINE = 'b,i,em,strong,u,mark,sub,sup';

const BUTTON_INPUT = '[type=button],[type=submit],[type=reset]';

/** Collapses white space, as a page does when it shows text. */
export const tidy = (text: string | null | undefined): string => text?.replace(/\s+/g, ' ').trim() ?? '';

const attributeOf = (element: Element, name: string): string => tidy(element.getAttribute(name));

function renderedChildren(element: Element): Iterable<Node> {
  const assigned = (element as Partial<HTMLSlotElement>).assignedNodes?.();
  return assigned?.length ? assigned : (element.shadowRoot ?? element).childNodes;
}

/** Whether an element's text must not be read, because it is private or is what the user has typed. */
const isOffLimits = (element: Element): boolean =>
  isField(element) ||
  !!(element as HTMLElement).isContentEditable ||
  ancestryOf(element).some((each) => each.matches(`${EDITABLE},${PRIVATE}`));

/** Returns the text in an element. `withHidden` includes what is hidden from screen readers, such as an icon's name. */
export function textIn(root: Element, withHidden = false): string {
  let text = '';
  let nodeCount = 0;

  function readChildren(parent: Element): void {
    for (const node of renderedChildren(parent)) {
      nodeCount++;
      if (text.length > MAX_READ_LENGTH || nodeCount > MAX_READ_NODES) return;
      if (isElement(node)) readElement(node);
      else if (node.nodeType === Node.TEXT_NODE) text += node.nodeValue?.slice(0, MAX_READ_LENGTH).replace(/\s+/g, ' ');
    }
  }

  function readElement(element: Element): void {
    if (isField(element) || element.matches(`${NEVER_READ},${PRIVATE}`)) return;
    if (!withHidden && element.matches(HIDDEN)) return;
    const gap = element.matches(INLINE) ? '' : ' ';
    const label = attributeOf(element, 'aria-label') || attributeOf(element, 'alt');
    text += gap + label;
    if (!label) readChildren(element);
    text += gap;
  }

  if (!isOffLimits(root)) readChildren(root);
  return tidy(text);
}

function textOfLabels(labels: readonly (Element | null | undefined)[]): string {
  const readable = labels.filter(isElement).filter((label) => !isPrivate(label));
  return tidy(readable.map((label) => attributeOf(label, 'aria-label') || textIn(label)).join(' '));
}

/** Returns the name that the page has given an element, other than by its content. */
export function labelOf(element: Element): string {
  const root = element.getRootNode() as Partial<Document>;
  const ids = attributeOf(element, 'aria-labelledby').split(' ');
  const caption = isInput(element) && element.matches(BUTTON_INPUT) ? attributeOf(element, 'value') : '';
  return (
    textOfLabels(ids.map((id) => root.getElementById?.(id))) ||
    attributeOf(element, 'aria-label') ||
    textOfLabels([...((element as Partial<HTMLInputElement>).labels ?? [])]) ||
    caption ||
    attributeOf(element, 'alt')
  );
}

const HINTS = ['title', 'placeholder', 'aria-placeholder'];

/** Returns the name of last resort. */
export const hintOf = (element: Element): string => HINTS.map((name) => attributeOf(element, name)).find(Boolean) ?? '';

export const accessibleName = (control: Element): string =>
  labelOf(control) || textIn(control) || hintOf(control) || textIn(control, true);
