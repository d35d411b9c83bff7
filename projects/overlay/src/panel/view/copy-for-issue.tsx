/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { copyForIssue } from '../model/export';
import { isOpen } from '../model/item';
import { parseRequest } from '../model/request';
import type { RowContext } from './row-context';

/** Stands last in the content of an error's row. A failed request stays on one line until it is opened. */
export function CopyForIssue({ row: { store, item, tabIndex } }: { row: RowContext }): VNode | null {
  if (parseRequest(item.entry) && !isOpen(item, 'request')) return null;
  return (
    <button class="link issue" tabIndex={tabIndex} onClick={() => void copyForIssue(store, item)}>
      Copy for an issue
    </button>
  );
}
