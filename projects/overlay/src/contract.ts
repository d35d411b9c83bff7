// What the installer and the parts that it loads later know of each other.
import type { createHub, Entry, Hub } from 'trueline';
import type { OverlayOptions } from './options';

/** The host element and what keeps it usable in someone else's page. */
export interface Shell {
  /** In the shadow root and in the top layer; all that we show goes in here. */
  readonly layer: HTMLElement;
  addStyles(text: string): void;
  /** Puts it above all that the page has opened since. */
  raise(): void;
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
}

/** The history that is kept across page loads. */
export interface Archive {
  /** What earlier page loads saved, oldest first. */
  loads(): readonly SavedLoad[];
  clear(): void;
}

/** What the installer hands to the panel. */
export interface PanelHost {
  readonly hub: Hub;
  /** Passed in, so that the panel's chunk needs no second copy of it. */
  readonly createHub: typeof createHub;
  readonly options: OverlayOptions;
  readonly shell: Shell;
  readonly launcher: Launcher;
  readonly signal: AbortSignal;
  close(): void;
  archive(): Archive | undefined;
}

/** What the panel hands back. */
export interface PanelControl {
  show(open: boolean): void;
  refresh(): void;
}
