import { checkCount, checkFunction, shapeOf } from '../base/checks';
import type { Entry } from '../model/entry';
import { checkLevel, Rank, rankOf, type Level } from '../model/level';
import type { Sink } from '../model/sink';
import { followDiscard } from './shipping-sink';

/** The options of `flightRecorder`. */
export interface FlightRecorderOptions {
  /** The lowest level that triggers sending. Default: `error`. */
  level?: Level;
  /** How many earlier entries are sent with the trigger. Default: 100. */
  size?: number;
}

/**
 * Wraps a sink so that it gets nothing until an error is logged. It then gets that error and the entries before it.
 *
 * @example
 * ```ts
 * import { flightRecorder, httpSink, hub } from 'trueline';
 *
 * hub.addSink(flightRecorder(httpSink({ url: '/api/logs' }), { size: 50 }));
 * ```
 */
export function flightRecorder(sink: Sink, options: FlightRecorderOptions = {}): Sink {
  checkFunction(sink, 'sink');
  shapeOf({ level: checkLevel, size: checkCount })(options, 'flightRecorder options');
  const { level = 'error', size = 100 } = options;
  const held: Entry[] = [];

  function record(entry: Entry): unknown {
    held.push(entry);
    if (Rank[entry.level] < rankOf(level)) return void held.splice(0, held.length - size);
    // The callback is async so that a throw for one entry does not lose the others.
    return Promise.all(held.splice(0).map(async (each) => sink(each)));
  }

  followDiscard(record, sink, () => held.splice(0));
  return Object.assign(record, { flush: () => sink.flush?.(), close: () => sink.close?.() });
}
