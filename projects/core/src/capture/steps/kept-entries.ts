// Holds on to the entries that a report needs most, after a noisy app has pushed them out of the history.
import { sharedAs } from '../../base/shared';
import { formatMessage } from '../../formats/format-message';
import { isError, isRequest, tellingArgs, type Entry } from '../../model/entry';
import { isStep } from './step';

/** The part of a hub's history that is read here. */
interface History {
  entries(): readonly Entry[];
  readonly dropped: number;
}

/** The entries are kept on the history, where each copy of the package finds them. */
const KEPT = /* @__PURE__ */ Symbol.for('trueline.keptEntries.1');

/** How many of each kind are kept. */
const LIMITS = { step: 100, error: 20, request: 20 };

type Kind = keyof typeof LIMITS;

/** For each kind, the latest entries. Entries with the same key are repeats, and only the last is kept. */
type Kept = Record<Kind, Map<string, Entry>>;

const COMPARED_LENGTH = 300;

/** Returns the same text for messages that differ only in their numbers and ids. */
export const withoutNumbers = (message: string): string =>
  message.slice(0, COMPARED_LENGTH).replace(/[\w-]+/g, (word) => (/\d/.test(word) ? '0' : word));

/** Returns the same key for an entry and its repeats. A request's status counts, and its headers and bodies do not. */
export function repeatKey(entry: Entry): string {
  const { context, args, fields } = entry;
  const message = formatMessage({ ...entry, args: isRequest(entry) ? args.slice(0, 1) : tellingArgs(entry) });
  const status = typeof fields['status'] === 'number' ? fields['status'] : '';
  return `${context} ${status} ${withoutNumbers(message)}`;
}

const keptOn = (history: History): Kept =>
  sharedAs(KEPT, () => ({ step: new Map(), error: new Map(), request: new Map() }), history);

function kindOf(entry: Entry): Kind | undefined {
  if (isError(entry)) return 'error';
  if (isStep(entry)) return 'step';
  return isRequest(entry) && entry.level === 'info' ? 'request' : undefined;
}

/** Keeps an entry of this history, if it is a step, an error or a request. Keeping it again changes nothing. */
export function keepEntry(history: History, entry: Entry): void {
  const kind = kindOf(entry);
  if (!kind) return;
  const kept = keptOn(history)[kind];
  const key = kind === 'step' ? `${entry.id}` : repeatKey(entry);
  if (entry.id > (kept.get(key)?.id ?? 0)) kept.set(key, entry);
  if (kept.size <= LIMITS[kind]) return;
  const [oldestKey] = [...kept].reduce((oldest, each) => (each[1].id < oldest[1].id ? each : oldest));
  kept.delete(oldestKey);
}

/** The id of the oldest entry since the history was last cleared. */
const firstIdSinceClear = (history: History): number => (history.entries()[0]?.id ?? Infinity) - history.dropped;

export function forgetCleared(history: History): void {
  const firstId = firstIdSinceClear(history);
  for (const kept of Object.values(keptOn(history))) {
    for (const [key, { id }] of kept) if (id < firstId) kept.delete(key);
  }
}

/** Returns the kept entries that are older than `id`, oldest first. */
export function keptBefore(history: History, id: number): Entry[] {
  forgetCleared(history);
  const all = Object.values(keptOn(history)).flatMap((kept) => [...kept.values()]);
  return all.filter((entry) => entry.id < id).sort((a, b) => a.id - b.id);
}
