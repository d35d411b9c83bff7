import { checkCount, checkFunction, shapeOf } from '../base/checks';
import { warnOfFault } from '../base/guard';
import { outsideZone } from '../base/outside-zone';
import { formatMessage } from '../formats/format-message';
import type { Entry } from '../model/entry';
import type { Sink } from '../model/sink';
import { isLeaving, startWatching, stopWatching, type Lifecycle } from './lifecycle';
import { startTimer } from './pace';

/** What `throttle` takes. */
export interface ThrottleOptions {
  /** How many entries of one kind pass in each interval. Default: 3. */
  limit?: number;
  /** In milliseconds. Default: 10,000. */
  interval?: number;
  /** Entries with the same key are of one kind. Default: their level, context and message. */
  key?: (entry: Entry) => string;
}

interface Kind {
  /** When its interval began. */
  readonly start: number;
  count: number;
  last: Entry;
  /** How many have been held back since the last summary. */
  held: number;
}

/** Past this, the oldest is summed up early. */
const MAX_KINDS = 1000;

const usualKey = (entry: Entry): string => `${entry.level} ${entry.context} ${formatMessage(entry)}`;

/**
 * Wraps a sink so that it gets only the first few of a message that repeats, and then the last one with the field
 * `repeated`, which counts all that were held back, itself included.
 */
export function throttle(sink: Sink, options: ThrottleOptions = {}): Sink {
  checkFunction(sink, 'sink');
  shapeOf({ limit: checkCount, interval: checkCount, key: checkFunction })(options, 'throttle options');
  const { limit = 3, interval = 10_000, key: keyOf = usualKey } = options;
  /** The oldest first. */
  const kinds = new Map<string, Kind>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function sumUp(kind: Kind): void {
    const { held, last } = kind;
    kind.held = 0;
    // No hub's guard is around a timer.
    const pass = async (): Promise<unknown> => sink({ ...last, fields: { ...last.fields, repeated: held } });
    if (held) pass().catch(warnOfFault);
  }

  function sumUpAll(): void {
    kinds.forEach(sumUp);
    clearTimeout(timer);
    timer = undefined;
    stopWatching(lifecycle);
  }

  const lifecycle: Lifecycle = { onHide: sumUpAll, onExit: () => void flush() };

  function endOldIntervals(): void {
    for (const [key, kind] of kinds) {
      if (kinds.size < MAX_KINDS && performance.now() - kind.start < interval) return;
      kinds.delete(key);
      sumUp(kind);
    }
  }

  function hold(kind: Kind, entry: Entry): void {
    kind.last = entry;
    kind.held++;
    if (timer) return;
    timer = startTimer(sumUpAll, interval - (performance.now() - kind.start));
    startWatching(lifecycle);
    if (isLeaving()) void Promise.resolve().then(sumUpAll);
  }

  function take(entry: Entry): unknown {
    endOldIntervals();
    const key = keyOf(entry);
    const kind = kinds.get(key) ?? { start: performance.now(), count: 0, last: entry, held: 0 };
    kinds.set(key, kind);
    kind.count++;
    return kind.count <= limit ? sink(entry) : outsideZone(() => hold(kind, entry));
  }

  function flush(): unknown {
    sumUpAll();
    return sink.flush?.();
  }

  function close(): unknown {
    sumUpAll();
    return sink.close?.();
  }

  return Object.assign(take, { flush, close });
}
