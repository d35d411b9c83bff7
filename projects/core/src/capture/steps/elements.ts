// Tells kinds of elements apart by their tags and attributes. Reading a style or a size would force a layout.

/** Hides the names of an element and of everything in it. */
export const PRIVATE = '[data-trueline-private]';

/** Elements whose content is what the user has typed. */
export const EDITABLE =
  'textarea,[contenteditable]:not([contenteditable=false]),[role=textbox],[role=searchbox],[role=spinbutton]';

/** A field's content is a value, and so is no part of a name. */
export const isField = (element: Element): boolean =>
  element.matches(`${EDITABLE},input,select,[role=combobox],[role=slider]`);

const CONTROL_ROLES = [
  'button',
  'link',
  'checkbox',
  'radio',
  'switch',
  'tab',
  'option',
  'treeitem',
  'menuitem',
  'menuitemcheckbox',
  'menuitemradio',
  'textbox',
  'searchbox',
  'spinbutton',
  'combobox',
  'slider',
];

const TAG_ROLES = new Map([
  ['button', 'button'],
  ['summary', 'button'],
  ['a', 'link'],
  ['area', 'link'],
  ['select', 'combobox'],
  ['textarea', 'textbox'],
]);

/** An input of any other type is a textbox. */
const INPUT_ROLES = new Map([
  ['button', 'button'],
  ['submit', 'button'],
  ['reset', 'button'],
  ['image', 'button'],
  ['checkbox', 'checkbox'],
  ['radio', 'radio'],
  ['range', 'slider'],
  ['number', 'spinbutton'],
  ['search', 'searchbox'],
  ['file', 'file input'],
  ['color', 'color input'],
]);

export const isElement = (node: unknown): node is Element => (node as Node | null)?.nodeType === Node.ELEMENT_NODE;

export const isInput = (element: Element): element is HTMLInputElement => element.localName === 'input';

/** A native checkbox or radio button. */
export const isToggle = (element: Element): element is HTMLInputElement =>
  isInput(element) && (element.type === 'checkbox' || element.type === 'radio');

/** Whether the user can type in this element. */
export function takesText(element: Element): boolean {
  if (!isInput(element)) return element.matches(EDITABLE) || !!(element as HTMLElement).isContentEditable;
  return element.type === 'number' || element.type === 'search' || !INPUT_ROLES.has(element.type);
}

/** Returns `undefined` for an element that is no control. */
export function controlRoleOf(element: Element): string | undefined {
  const stated = element.getAttribute('role')?.split(' ');
  const role = stated?.find((each) => CONTROL_ROLES.includes(each));
  if (role) return role;
  if (isInput(element)) return INPUT_ROLES.get(element.type) ?? 'textbox';
  return element.matches(EDITABLE) ? 'textbox' : TAG_ROLES.get(element.localName);
}

/** Returns an element and its ancestors as they are rendered, through slots and shadow roots. */
export function ancestryOf(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return isElement(parent) ? [element, ...ancestryOf(parent)] : [element];
}

export const isPrivate = (element: Element): boolean => ancestryOf(element).some((each) => each.matches(PRIVATE));

/** Returns the control that an event on `target` operates, if there is one. */
export function controlAround(target: Element): Element | undefined {
  const ancestry = ancestryOf(target);
  // A link or a mention in an editor is typed text too, so the editor stands for it.
  const editor = ancestry.find((each) => each.matches(EDITABLE));
  if (editor) return editor;
  for (const element of ancestry) {
    if (controlRoleOf(element)) return element;
    const labelled = element.localName === 'label' && (element as HTMLLabelElement).control;
    if (labelled) return labelled;
  }
  return undefined;
}
