import type { Store } from './store';

/** What the tester has put in the share sheet. It outlasts the sheet, so that closing that loses nothing. */
export interface ReportDraft {
  note: string;
  /** When the note was last changed. It cannot be about a later error. */
  editedAt: number;
  screenshot?: HTMLCanvasElement;
  /** After a report has gone out, the next one starts empty. */
  isSent: boolean;
}

const drafts = new WeakMap<Store, ReportDraft>();

export const lastDraft = (store: Store): ReportDraft | undefined => drafts.get(store);

/** Returns the draft of the next report. */
export function openDraft(store: Store): ReportDraft {
  const last = lastDraft(store);
  const draft = last && !last.isSent ? last : { note: '', editedAt: 0, isSent: false };
  drafts.set(store, draft);
  return draft;
}
