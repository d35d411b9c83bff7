import type { Entry } from './entry';
import type { Threshold } from './level';

/** Receives each entry during the logging call. */
export interface Sink {
  (entry: Entry): unknown;
  /** Called by `hub.flush()`. Resolve to `false`, or reject, if entries remain undelivered. */
  flush?(): unknown;
  /** Called when the sink is removed from a hub, and no undo can bring it back. */
  close?(): unknown;
}

/** What `hub.addSink` takes. */
export interface SinkOptions {
  /** The lowest level that this sink receives. Default: all that the hub lets through. */
  level?: Threshold;
}
