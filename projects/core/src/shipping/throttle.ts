import { checkCount, checkFunction, shapeOf } from '../base/checks';
import { warnOfFault } from '../base/guard';
import { outsideZone } from '../base/outside-zone';
import { formatMessage } from '../formats/format-message';
import type { Entry } from '../model/entry';
import type { Sink } from '../model/sink';
import { isLeaving, startTimer, startWatching, stopWatching, type Timer, type Watcher } from './lifecycle';
import { followDiscard } from './shipping-sink';

/** The options of `throttle`. */
export interface ThrottleOptions {
  /** How many entries with the same key pass in each interval. Default: 3. */
  limit?: number;
  /** The length of an interval, in milliseconds. Default: 10,000. */
  interval?: number;
  /** Entries with the same key count as repeats. Default: their level, context and message. */
  key?: (entry: Entry) => string;
}

/** The entries that have had one key during one interval. */
interface Repeats {
  /** When the interval began. */
  readonly start: number;
  count: number;
  last: Entry;
  /** How many have been held back since the last summary. */
  held: number;
}

/** With more keys than this, the oldest interval ends early. */
const MAX_KEYS = 1000;

const defaultKey = (entry: Entry): string => `${entry.level} ${entry.context} ${formatMessage(entry)}`;

/**
 * Wraps a sink so that it gets only the first few repeats of a message in each interval. When the interval ends, the
 * sink gets the last repeat too. Its field `repeated` counts the entries that were held back, itself included.
 *
 * @example
 * ```ts
 * import { httpSink, hub, throttle } from 'trueline';
 *
 * hub.addSink(throttle(httpSink({ url: '/api/logs' }), { limit: 5, interval: 60_000 }));
 * ```
 */
export function throttle(sink: Sink, options: ThrottleOptions = {}): Sink {
  checkFunction(sink, 'sink');
  shapeOf({ limit: checkCount, interval: checkCount, key: checkFunction })(options, 'throttle options');
  const { limit = 3, interval = 10_000, key: keyOf = defaultKey } = options;
  /** The oldest first. */
  const repeatsByKey = new Map<string, Repeats>();
  let timer: Timer | undefined;

  function sendSummary(repeats: Repeats): void {
    const { held, last } = repeats;
    repeats.held = 0;
    // This may run from a timer, where the hub does not catch the sink's errors.
    const pass = async (): Promise<unknown> => sink({ ...last, fields: { ...last.fields, repeated: held } });
    if (held) pass().catch(warnOfFault);
  }

  function sendSummaries(): void {
    repeatsByKey.forEach(sendSummary);
    clearTimeout(timer);
    timer = undefined;
    stopWatching(watcher);
  }

  const watcher: Watcher = (event) => {
    if (event === 'hide') sendSummaries();
    if (event === 'exit') void flush();
  };

  function endOldIntervals(): void {
    for (const [key, repeats] of repeatsByKey) {
      if (repeatsByKey.size < MAX_KEYS && performance.now() - repeats.start < interval) return;
      repeatsByKey.delete(key);
      sendSummary(repeats);
    }
  }

  function hold(repeats: Repeats, entry: Entry): void {
    repeats.last = entry;
    repeats.held++;
    if (timer) return;
    timer = startTimer(sendSummaries, interval - (performance.now() - repeats.start));
    startWatching(watcher);
    if (isLeaving()) void Promise.resolve().then(sendSummaries);
  }

  function take(entry: Entry): unknown {
    endOldIntervals();
    const key = keyOf(entry);
    const repeats = repeatsByKey.get(key) ?? { start: performance.now(), count: 0, last: entry, held: 0 };
    repeatsByKey.set(key, repeats);
    repeats.count++;
    return repeats.count <= limit ? sink(entry) : outsideZone(() => hold(repeats, entry));
  }

  function flush(): unknown {
    sendSummaries();
    return sink.flush?.();
  }

  function close(): unknown {
    sendSummaries();
    return sink.close?.();
  }

  followDiscard(take, sink, () => repeatsByKey.clear());
  return Object.assign(take, { flush, close });
}
