import { fromJsonLine, toJsonLine, type Entry, type Hub } from 'trueline';
import type { Archive, SavedLoad } from '../contract';
import type { OverlayOptions } from '../options';
import { createFingerprintTaker, parseFingerprints } from './fingerprints';

// Each page load writes JSON Lines under a key of its own, so that two tabs never overwrite each other.
const PREFIX = 'trueline.v1.history.';
/** Beside each, under the same ending: which scripts that page load ran. */
const SCRIPTS_PREFIX = 'trueline.v1.scripts.';
const DEFAULT_BYTES = 500_000;
/** A write blocks the page, so quiet entries wait this long. Errors do not: a crash may be next. */
const SAVE_DELAY = 1000;

/** Storage counts two bytes a character. */
const bytesOf = (text: string): number => text.length * 2;

/** Full or blocked storage is no error. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Returns whether it fitted. */
function store(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** Oldest first, because a key starts with the time of its page load. */
const savedKeys = (prefix = PREFIX): string[] =>
  attempt(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .sort(),
  ) ?? [];
const linesAt = (key: string): string[] => attempt(() => localStorage.getItem(key)?.split('\n')) ?? [];

const scriptsKeyOf = (key: string): string => key.replace(PREFIX, SCRIPTS_PREFIX);

function removeOrphanedScripts(): void {
  const wanted = savedKeys().map(scriptsKeyOf);
  for (const key of savedKeys(SCRIPTS_PREFIX)) if (!wanted.includes(key)) attempt(() => localStorage.removeItem(key));
}

/** Writes the newest of `items` that fit in `room` bytes, and fewer if storage is full. Returns the bytes used. */
function write<T>(key: string, items: readonly T[], toLine: (item: T) => string, room: number): number {
  const lines: string[] = [];
  for (let at = items.length - 1, left = room - bytesOf(key); at >= 0; at--) {
    const line = toLine(items[at] as T);
    // One entry that can never fit must not shut out the rest.
    if (bytesOf(line) > room / 2 && items.length > 1) continue;
    left -= bytesOf(`${line}\n`);
    if (left < 0) break;
    lines.push(line);
  }
  for (; lines.length; lines.length >>= 1) {
    const text = [...lines].reverse().join('\n');
    if (store(key, text)) return bytesOf(key + text);
  }
  attempt(() => localStorage.removeItem(key));
  return 0;
}

export function startArchive(hub: Hub, option: OverlayOptions['persist'], signal: AbortSignal): Archive {
  const budget = typeof option === 'object' ? option.bytes : DEFAULT_BYTES;
  if (!(budget > 0)) throw TypeError(`trueline: bad persist.bytes "${budget}". Use a number above 0.`);
  const ownKey = `${PREFIX}${Math.round(performance.timeOrigin * 10)}`;
  const otherKeys = (): string[] => savedKeys().filter((key) => key !== ownKey);
  let earlier = otherKeys().map((key) => ({
    lines: linesAt(key),
    scripts: attempt(() => localStorage.getItem(scriptsKeyOf(key))),
  }));
  let loads: SavedLoad[] | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const lines = new WeakMap<Entry, string>();
  const fingerprints = createFingerprintTaker(saveScripts);

  function lineOf(entry: Entry): string {
    const known = lines.get(entry);
    if (known) return known;
    const line = toJsonLine(entry);
    lines.set(entry, line);
    fingerprints.note(entry);
    return line;
  }

  function saveScripts(): void {
    const hasAny = Object.keys(fingerprints.all).length > 0 && savedKeys().includes(ownKey);
    if (hasAny) store(scriptsKeyOf(ownKey), JSON.stringify(fingerprints.all));
  }

  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    let room = budget - write(ownKey, hub.history.entries(), lineOf, budget);
    for (const key of otherKeys().reverse()) {
      const saved = linesAt(key);
      const size = bytesOf(key + saved.join('\n'));
      room -= size <= room ? size : write(key, saved, String, room);
    }
    saveScripts();
    removeOrphanedScripts();
  }

  let lastUrgent = -Infinity;
  const unsubscribe = hub.history.subscribe((added) => {
    const urgent = added.some(({ level }) => level === 'error' || level === 'fatal');
    // A storm of errors must not become a storm of writes.
    if (urgent && performance.now() - lastUrgent > 100) {
      lastUrgent = performance.now();
      save();
    } else timer ??= setTimeout(save, SAVE_DELAY);
  });
  addEventListener('pagehide', save, { signal });
  document.addEventListener('visibilitychange', save, { signal });
  signal.addEventListener('abort', () => {
    unsubscribe();
    save();
  });
  save();

  return {
    loads() {
      loads ??= earlier
        .map((saved) => ({
          entries: saved.lines.flatMap((line) => attempt(() => fromJsonLine(line)) ?? []),
          scripts: parseFingerprints(saved.scripts),
        }))
        .filter(({ entries }) => entries.length);
      return loads;
    },
    clear() {
      earlier = [];
      loads = undefined;
      for (const key of savedKeys()) attempt(() => localStorage.removeItem(key));
      removeOrphanedScripts();
    },
  };
}
