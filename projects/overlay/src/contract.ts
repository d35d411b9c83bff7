// What the installer and the parts that it loads later know of each other.
import type { Entry, Hub } from 'trueline';
import type { OverlayOptions } from './options';

/** The host element and what keeps it usable in someone else's page. */
export interface Shell {
  /** In the shadow root and in the top layer; all that we show goes in here. */
  readonly layer: HTMLElement;
  addStyles(text: string): void;
  /** Keeps more kinds of event in the overlay from the page. */
  seal?(types: readonly string[]): void;
  /** Puts it above all that the page has opened since. */
  raise?(): void;
  /** Set by the panel. The host has been put somewhere else, which resets its scroll positions. */
  onMove?(): void;
  /** Set by the panel, to see the page's focus events before any of the page's listeners. */
  onPageFocus?(event: FocusEvent): void;
}

/** The button that opens the panel. */
export interface Launcher {
  readonly button: HTMLButtonElement;
  /** While the panel is open, the button is out of sight and all errors count as seen. */
  setCovered(covered: boolean): void;
  addErrors(count: number): void;
  /** Places it, in percent of the viewport, and remembers that. */
  moveTo(x: number, y: number): void;
}

/** Tells one version of a script from another. The hash is missing if the page went before it was taken. */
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
  /** Redacted. An older release saved none. */
  readonly url?: string;
  /** The id of its tab, unless that is this one. */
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

/** On the hub, where `createReport` finds it too. */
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
  /** Once it has been loaded. */
  panel?: PanelControl;
  show(open: boolean): void;
}

/** What the panel hands back. */
export interface PanelControl {
  show(open: boolean): void;
  isOpen(): boolean;
  refresh(): void;
}
