// A browser would copy each part of a row on a line of its own, or run two together.
import { attempt } from '#core/base/attempt';
import { indexOfKey } from '../model/item';
import { rowLine } from '../model/row-line';
import type { Store } from '../model/store';

/** Browsers differ in how they give a selection inside a shadow root. */
function selectedRange(root: ShadowRoot): Range | undefined {
  const ownSelection: Selection | undefined = Reflect.get(root, 'getSelection')?.call(root);
  const selection = ownSelection ?? document.getSelection();
  const composed: ((options: unknown) => StaticRange[]) | undefined = Reflect.get(selection ?? {}, 'getComposedRanges');
  if (!selection?.rangeCount) return undefined;
  if (ownSelection || !composed) return selection.getRangeAt(0);
  // Safari 17 takes the roots themselves.
  const [ends] = attempt(() => composed.call(selection, { shadowRoots: [root] })) ?? composed.call(selection, root);
  if (!ends) return undefined;
  const range = new Range();
  range.setStart(ends.startContainer, ends.startOffset);
  range.setEnd(ends.endContainer, ends.endOffset);
  return range;
}

/** Whether some of the element's text is selected. A range may touch an element and have none of it. */
function hasSelectedText(range: Range, element: Element): boolean {
  if (!range.intersectsNode(element)) return false;
  const part = new Range();
  part.selectNodeContents(element);
  if (element.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
  if (element.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
  return `${part}` !== '';
}

/** Copies one line for each selected row. A selection within one message or one label is left to the browser. */
export function copySelectedRows(store: Store, event: ClipboardEvent): void {
  const { layer } = store.host.shell;
  const range = selectedRange(layer.getRootNode() as ShadowRoot);
  const isInField = (event.target as Element).matches?.('input, textarea');
  if (!range || !event.clipboardData || isInField) return;
  const selected = (selector: string): HTMLElement[] =>
    [...layer.querySelectorAll<HTMLElement>(selector)].filter((each) => hasSelectedText(range, each));
  const rows = selected('.row');
  const labels = selected('.row :is(time, .level, .context)');
  const goesPastLabel = labels.some((label) => !label.contains(range.commonAncestorContainer));
  if (rows.length < 2 && !goesPastLabel) return;
  const { items } = store;
  const lines = rows
    .flatMap((row) => items[indexOfKey(items, Number(row.dataset['key']))] ?? [])
    .map((item) => rowLine(store, item));
  event.clipboardData.setData('text/plain', lines.join('\n'));
  event.preventDefault();
}
