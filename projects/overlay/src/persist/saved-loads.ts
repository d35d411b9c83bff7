// A page load is saved under three keys, each a prefix followed by the load's storage id. See docs/formats.md.
import { attempt } from '#core/base/attempt';
import { lastOf } from '#core/base/lists';
import { bytesOf, isErrorLine, splitBudget, timeOfLine, trimLines } from './budget';
import { keysAfter, read, remove, write } from './storage';

export const HISTORY = 'trueline.v1.history.';
/** Which scripts that page load ran. */
export const SCRIPTS = 'trueline.v1.scripts.';
/** Its URL and its tab. */
export const PAGE = 'trueline.v1.page.';

const PREFIXES = [HISTORY, SCRIPTS, PAGE];

/** With more loads, each one's share of the budget would be too small to be useful. */
const MAX_LOADS = 12;

export interface StoredLoad {
  readonly storageId: string;
  readonly lines: readonly string[];
}

export interface StoredPage {
  readonly url?: string;
  readonly tab?: string;
}

export function pageOf(storageId: string): StoredPage {
  const { url, tab } = Object(attempt(() => JSON.parse(read(PAGE + storageId) ?? '')));
  return typeof url === 'string' && typeof tab === 'string' ? { url, tab } : {};
}

/** Returns a hub's loads, oldest first. A load with no page key is from an older release, and counts for every hub. */
export function storedLoads(hubSuffix: string): StoredLoad[] {
  const isOfHub = (storageId: string): boolean =>
    storageId.replace(/^\d+/, '') === hubSuffix || !read(PAGE + storageId);
  return keysAfter(HISTORY)
    .filter(isOfHub)
    .map((storageId) => ({ storageId, lines: read(HISTORY + storageId)?.split('\n') ?? [] }));
}

/** Returns the function that puts it back. */
export function removeLoad(storageId: string): () => void {
  const keys = PREFIXES.map((prefix) => prefix + storageId);
  const texts = keys.map((key) => read(key));
  for (const key of keys) remove(key);
  return () => keys.forEach((key, at) => texts[at] && write(key, texts[at]));
}

const overheadOf = (storageId: string): number => bytesOf([HISTORY + storageId]);

/** Writes what fits in `room` bytes, and less if storage is full. Returns whether it kept anything. */
function writeLoad({ storageId, lines }: StoredLoad, room: number): boolean {
  let kept = trimLines(lines, room - overheadOf(storageId));
  while (kept.length && !write(HISTORY + storageId, kept.join('\n'))) kept = trimLines(kept, bytesOf(kept) / 2);
  if (!kept.length) removeLoad(storageId);
  return kept.length > 0;
}

/** Returns the most recent first. If there are too many, loads with no error are dropped first. */
function loadsToKeep(others: readonly StoredLoad[]): StoredLoad[] {
  const recent = [...others].sort((a, b) => timeOfLine(lastOf(b.lines)) - timeOfLine(lastOf(a.lines)));
  if (recent.length < MAX_LOADS) return recent;
  const wanted = recent.filter(({ lines }, at) => at === 0 || lines.some(isErrorLine));
  const kept = new Set([...new Set([...wanted, ...recent])].slice(0, MAX_LOADS - 1));
  return recent.filter((load) => kept.has(load));
}

/** Saves this page load and trims the others to their shares. Returns whether any of this load was saved. */
export function saveLoad(own: StoredLoad, others: readonly StoredLoad[], budget: number): boolean {
  const kept = loadsToKeep(others);
  for (const { storageId } of others.filter((load) => !kept.includes(load))) removeLoad(storageId);
  const sizes = [own, ...kept].map(({ storageId, lines }) => overheadOf(storageId) + bytesOf(lines));
  const [ownShare = 0, ...shares] = splitBudget(sizes, budget);
  // Trim the others first, to make room if storage is full.
  kept.forEach((load, at) => shares[at] !== sizes[at + 1] && writeLoad(load, shares[at] ?? 0));
  return writeLoad(own, ownShare);
}

/** Removes the keys that an older release leaves behind when it removes a history. */
export function removeOrphans(): void {
  const storageIds = keysAfter(HISTORY);
  for (const prefix of [SCRIPTS, PAGE]) {
    for (const storageId of keysAfter(prefix)) if (!storageIds.includes(storageId)) remove(prefix + storageId);
  }
}
