// Each page load of each hub has keys of its own, which end alike. docs/formats.md describes them.
import { attempt } from '#core/base/attempt';
import { lastOf } from '#core/base/lists';
import { bytesOf, isErrorLine, shareOut, timeOfLine, trimLines } from './shares';
import { endingsOf, read, remove, write } from './storage';

export const HISTORY = 'trueline.v1.history.';
/** Which scripts that page load ran. */
export const SCRIPTS = 'trueline.v1.scripts.';
/** Its URL and its tab. */
export const PAGE = 'trueline.v1.page.';

const PREFIXES = [HISTORY, SCRIPTS, PAGE];

/** With more, each would be too short to be of use. */
const MAX_LOADS = 12;

export interface StoredLoad {
  readonly ending: string;
  readonly lines: readonly string[];
}

export interface StoredPage {
  readonly url?: string;
  readonly tab?: string;
}

export function pageOf(ending: string): StoredPage {
  const { url, tab } = Object(attempt(() => JSON.parse(read(PAGE + ending) ?? '')));
  return typeof url === 'string' && typeof tab === 'string' ? { url, tab } : {};
}

/** A hub's loads, oldest first. One that names no page is from a release that told no hubs apart, so it is any hub's. */
export function storedLoads(hubSuffix: string): StoredLoad[] {
  const isOfHub = (ending: string): boolean => ending.replace(/^\d+/, '') === hubSuffix || !read(PAGE + ending);
  return endingsOf(HISTORY)
    .filter(isOfHub)
    .map((ending) => ({ ending, lines: read(HISTORY + ending)?.split('\n') ?? [] }));
}

/** Returns the function that puts it back. */
export function removeLoad(ending: string): () => void {
  const keys = PREFIXES.map((prefix) => prefix + ending);
  const texts = keys.map((key) => read(key));
  for (const key of keys) remove(key);
  return () => keys.forEach((key, at) => texts[at] && write(key, texts[at]));
}

const overheadOf = (ending: string): number => bytesOf([HISTORY + ending]);

/** Writes what fits in `room` bytes, and less if storage is full. Returns whether it kept anything. */
function writeLoad({ ending, lines }: StoredLoad, room: number): boolean {
  let kept = trimLines(lines, room - overheadOf(ending));
  while (kept.length && !write(HISTORY + ending, kept.join('\n'))) kept = trimLines(kept, bytesOf(kept) / 2);
  if (!kept.length) removeLoad(ending);
  return kept.length > 0;
}

/** The most recent first. Past the limit, those with no error go first. */
function loadsToKeep(others: readonly StoredLoad[]): StoredLoad[] {
  const recent = [...others].sort((a, b) => timeOfLine(lastOf(b.lines)) - timeOfLine(lastOf(a.lines)));
  if (recent.length < MAX_LOADS) return recent;
  const wanted = recent.filter(({ lines }, at) => at === 0 || lines.some(isErrorLine));
  const kept = new Set([...new Set([...wanted, ...recent])].slice(0, MAX_LOADS - 1));
  return recent.filter((load) => kept.has(load));
}

/** Saves this page load, and cuts the others down to their shares. Returns whether it kept anything. */
export function saveLoad(own: StoredLoad, others: readonly StoredLoad[], budget: number): boolean {
  const kept = loadsToKeep(others);
  for (const { ending } of others.filter((load) => !kept.includes(load))) removeLoad(ending);
  const sizes = [own, ...kept].map(({ ending, lines }) => overheadOf(ending) + bytesOf(lines));
  const [ownShare = 0, ...shares] = shareOut(sizes, budget);
  // The others first, which makes room in a storage that is full.
  kept.forEach((load, at) => shares[at] !== sizes[at + 1] && writeLoad(load, shares[at] ?? 0));
  return writeLoad(own, ownShare);
}

/** What an older release has left, when it removed a history. */
export function removeOrphans(): void {
  const endings = endingsOf(HISTORY);
  for (const prefix of [SCRIPTS, PAGE]) {
    for (const ending of endingsOf(prefix)) if (!endings.includes(ending)) remove(prefix + ending);
  }
}
