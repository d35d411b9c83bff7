import type { Entry } from './entry';
import type { Threshold } from './level';

/**
 * A function that gets each entry during the logging call.
 *
 * @example
 * ```ts
 * import { hub, toJsonLine } from 'trueline';
 *
 * hub.addSink((entry) => navigator.sendBeacon('/logs', toJsonLine(entry)), { level: 'error' });
 * ```
 */
export interface Sink {
  /** Handles one entry. If it throws or rejects, the hub calls `onError`. */
  (entry: Entry): unknown;
  /** Called by `hub.flush()`. If some entries were not delivered, it should resolve to `false` or reject. */
  flush?(): unknown;
  /** Called once the sink has been removed from a hub for good. */
  close?(): unknown;
}

/** The options of `hub.addSink`. */
export interface SinkOptions {
  /** The lowest level that this sink gets. Default: every level that the hub logs. */
  level?: Threshold;
}
