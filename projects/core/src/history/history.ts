import type { Guard } from '../base/guard';
import { createSubscribable } from '../base/subscribable';
import type { Entry } from '../model/entry';
import { Ring, type Capacity } from './ring';

/** How much a hub's history keeps. At either limit, the oldest entries are dropped. */
export interface HistoryOptions {
  /** The most entries to keep. Default: 1,000. */
  size?: number;
  /** The most memory to use, as an estimate in bytes. Default: 4,000 times `size`, and at least 400,000. */
  bytes?: number;
}

/** The latest entries of a hub. */
export interface History {
  /** Returns the entries, oldest first. It returns the same array until the history changes. */
  entries(): readonly Entry[];
  /**
   * Calls `listener` after the history changes, with the entries added since its last call. Calls are batched, and
   * never happen during a logging call. An entry that has already been dropped is left out. Returns a function that
   * unsubscribes.
   */
  subscribe(listener: (added: readonly Entry[]) => unknown): () => void;
  /** Removes all entries and resets `dropped` and `muted`. */
  clear(): void;
  /** How many old entries were dropped to make room for new ones. */
  readonly dropped: number;
  /** How many messages `mute` has blocked. */
  readonly muted: number;
}

/** The writing side of a history. */
export interface HistoryStore {
  readonly history: History;
  /** The id that the next entry must have. */
  nextId(): number;
  add(entry: Entry, bytes: number): void;
  countMuted(): void;
  resize(options?: HistoryOptions): void;
}

const DEFAULT_SIZE = 1000;
const BYTES_PER_ENTRY = 4000;

/** Without this minimum, one large entry would empty a small history. */
const MIN_DEFAULT_BYTES = 400_000;

const capacityOf = ({ size = DEFAULT_SIZE, bytes }: HistoryOptions = {}): Capacity => ({
  size,
  bytes: bytes ?? Math.max(size * BYTES_PER_ENTRY, MIN_DEFAULT_BYTES),
});

/** `onRead` is called whenever someone asks for the entries. */
export function createHistoryStore(guard: Guard, onRead: () => void): HistoryStore {
  const ring = new Ring();
  let capacity = capacityOf();
  /** The ring's end at the last `clear`. */
  let clearedAt = 0;
  let muted = 0;
  /** What `entries` returns until the next change. */
  let listed: readonly Entry[] | undefined;

  const { subscribe, notify } = createSubscribable(guard);

  function onEntriesChanged(): void {
    listed = undefined;
    notify();
  }

  const history: History = {
    entries() {
      onRead();
      listed ??= ring.from(0);
      return listed;
    },
    subscribe(listener) {
      onRead();
      let nextPosition = ring.end;
      return subscribe(() => {
        const added = ring.from(nextPosition);
        nextPosition = ring.end;
        return listener(added);
      });
    },
    clear() {
      ring.trim({ size: 0, bytes: 0 });
      clearedAt = ring.end;
      muted = 0;
      onEntriesChanged();
    },
    get dropped() {
      return ring.first - clearedAt;
    },
    get muted() {
      return muted;
    },
  };

  return {
    history,
    nextId: () => ring.end + 1,
    add(entry, bytes) {
      ring.push(entry, bytes);
      ring.trim(capacity);
      onEntriesChanged();
    },
    countMuted() {
      muted++;
      notify();
    },
    resize(options) {
      const { first } = ring;
      capacity = capacityOf(options);
      ring.trim(capacity);
      if (ring.first !== first) onEntriesChanged();
    },
  };
}
