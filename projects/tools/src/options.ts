import type { CaptureNetworkOptions } from 'trueline';
import type { OverlayOptions } from 'trueline/overlay';

/**
 * The options of `installDebugTools` and `withDebugTools`. They include all {@link OverlayOptions} except `reveal`.
 * Here `persist` defaults to `true`.
 */
export interface DebugToolsOptions extends Omit<OverlayOptions, 'reveal'> {
  /**
   * When the tools start in a production build: never (`'off'`), always (`'on'`), or when the URL has `#trueline` or
   * the app calls `open()` (`'on-request'`). Anyone can type `#trueline`, so that is not access control. Default:
   * `'off'`.
   */
  production?: 'off' | 'on-request' | 'on';
  /** Options for `captureNetwork`, such as `{ ignore: ['/poll'] }`. Here `headers` and `bodies` default to `true`. */
  network?: Omit<CaptureNetworkOptions, 'hub'>;
}

/** What `installDebugTools` returns. */
export interface DebugTools {
  /**
   * Resolves when the tools have started, or at once if they are off. It waits two seconds at most, and never rejects.
   */
  readonly ready: Promise<void>;
  /** Opens the panel. With `production: 'on-request'` it starts the tools first. If they are off, it does nothing. */
  open(): void;
  /** Removes the tools. The history that they saved in localStorage stays. */
  destroy(): void;
}
