import type { CaptureNetworkOptions } from 'trueline';
import type { OverlayOptions } from 'trueline/overlay';

/** What `installDebugTools` takes. Beside these it takes the overlay's options, where `persist` defaults to `true`. */
export interface DebugToolsOptions extends Omit<OverlayOptions, 'reveal'> {
  /**
   * Whether the tools run in a production build. With `on-request` they start when the URL has `#trueline` or the app
   * calls `open()`, which is no access control. In development they always run. Default: `off`.
   */
  production?: 'off' | 'on-request' | 'on';
  /** The options of `captureNetwork`. Here `headers` and `bodies` default to `true`. */
  network?: Omit<CaptureNetworkOptions, 'hub'>;
}

/** What `installDebugTools` returns. */
export interface DebugTools {
  /** Resolves when the tools have started, at once if they are off, and after two seconds at most. It never rejects. */
  readonly ready: Promise<void>;
  /** Opens the panel. With `production: 'on-request'` it starts the tools first. If they are off, it does nothing. */
  open(): void;
  /** Removes the tools. What they saved stays. */
  destroy(): void;
}
