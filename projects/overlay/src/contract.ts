// The interfaces between the installer and the parts that it loads on demand.
import type { Entry, Hub } from 'trueline';
import type { OverlayOptions } from './options';

/** The overlay's host element, and the controls that keep it usable in any page. */
export interface Shell {
  /** The parent of everything that the overlay shows. It is in the shadow root and in the top layer. */
  readonly layer: HTMLElement;
  addStyles(text: string): void;
  /** The overlay's listeners get copies of events, with these properties. Add the ones that a listener reads. */
  readonly eventParts: string[];
  /** Hides more event types from the page, when they happen inside the overlay. */
  isolate?(types: readonly string[]): void;
  /** Moves the overlay above any dialog or popover that the page has opened. */
  raise?(): void;
  /** Set by the launcher's extras. Called after the host element has moved in the DOM, which resets scroll positions. */
  restoreScroll?(): void;
  /** Set by the panel. Called after the host element has moved. */
  onMove?(): void;
  /** Set by the panel, to see the page's focus events before any of the page's listeners. */
  onPageFocus?(event: FocusEvent): void;
}

/** The button that opens the panel. */
export interface Launcher {
  readonly button: HTMLButtonElement;
  /** The errors that it counts. */
  readonly unseen: Entry[];
  /** Whether it already counts this error. Set once the launcher's extras have loaded. */
  isRepeat?(error: Entry): boolean;
  /** While the panel is open, the button is hidden and counts nothing. Closing the panel resets the count. */
  setCovered(covered: boolean): void;
  /** Counts the errors among these entries. */
  addErrors(entries: readonly Entry[]): void;
  /** Moves the button and saves its position, in percent of the viewport. */
  moveTo(x: number, y: number): void;
}

/** Identifies a version of a script. The hash is missing if the page was closed before it was computed. */
export interface Fingerprint {
  readonly size: number;
  readonly hash?: number;
}

/** By URL. */
export type Fingerprints = Readonly<Record<string, Fingerprint>>;

/** What one page load saved. */
export interface SavedLoad {
  readonly entries: readonly Entry[];
  /** The scripts that its entries name. */
  readonly scripts: Fingerprints;
  /** The page's URL, redacted. An older release did not save it. */
  readonly url?: string;
  /** The id of its tab, if that is not the current tab. */
  readonly otherTab?: string;
}

/** The history that is kept across page loads. */
export interface Archive {
  /** Whether the panel is being opened because it was open before this page load. */
  isReopening: boolean;
  /** What other page loads saved, oldest first. */
  loads(): readonly SavedLoad[];
  /** Tells it that the panel has been opened or closed. */
  setOpen(open: boolean): void;
  /** Call before the history is cleared. Returns its undo. */
  clear(): () => void;
}

/** The archive is stored on the hub under this key, so that `createReport` can find it. */
export const ARCHIVE = /* @__PURE__ */ Symbol.for('trueline.archive.1');

export const archiveOf = (hub: Hub): Archive | undefined => Reflect.get(hub, ARCHIVE);

/** What the installer hands to the panel and the archive. */
export interface PanelHost {
  readonly hub: Hub;
  readonly options: OverlayOptions;
  readonly shell: Shell;
  /** The viewer has none. */
  readonly launcher?: Launcher;
  readonly signal: AbortSignal;
  /** Set once the panel's code has loaded. */
  panel?: PanelControl;
  show(open: boolean): void;
  /** Set by the debug tools, while they run on a tester's request. */
  stopRecording?(): void;
}

/** What the panel hands back. */
export interface PanelControl {
  show(open: boolean): void;
  isOpen(): boolean;
  refresh(): void;
}
