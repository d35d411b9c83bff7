// The rows of this page load that are not in the history: pending requests, the prompt's results, and an undone clear.
import { at, type Entry, type Hub, type Logger } from 'trueline';
import { pendingOn, type PendingRequest } from '#core/capture/pending';
import { writerOf } from '#core/hub/writer';
import { lastOf } from '#core/base/lists';
import { Rank } from '#core/model/level';
import { escapeFormat } from '#core/model/specifiers';
import { draftOn } from '../../drafts';
import { LIVE, toItem, type Item, type Provenance } from './item';
import { shorten } from './words';

const PENDING: Provenance = { isLive: true, isPending: true };
const MAX_URL_LENGTH = 2000;

function logPending(log: Logger, { context, method, url: whole, stack, details }: PendingRequest): void {
  const url = shorten(whole, MAX_URL_LENGTH);
  const text = `${method} ${url} pending`;
  const known = details?.();
  log.child(context, { method, url }).info(...(known ? [escapeFormat(text), known] : [text]), at({ stack }));
}

function merged(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  // The sort finds the two runs, so it is linear.
  return b.length ? a.concat(b).sort((first, second) => first.key - second.key) : a;
}

export class Extras {
  readonly #hub: Hub;
  /** Nothing, for a request that is not to be shown. */
  #pending = new Map<PendingRequest, Item | undefined>();
  #kept: readonly Item[] = [];
  #count = 0;
  #last?: { readonly base: readonly Item[]; readonly items: readonly Item[] };

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  get pendingCount(): number {
    return [...this.#pending.values()].filter(Boolean).length;
  }

  /** Returns the function that stops watching. */
  watch(listener: () => void): () => void {
    const { listeners } = pendingOn(this.#hub);
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Catches up with the requests that are under way. */
  update(): void {
    const requests = [...pendingOn(this.#hub).requests];
    const known = this.#pending;
    if (requests.length === known.size && requests.every((request) => known.has(request))) return;
    const itemOf = (request: PendingRequest): Item | undefined =>
      known.has(request) ? known.get(request) : this.#toPendingItem(request);
    this.#pending = new Map(requests.map((request) => [request, itemOf(request)]));
    this.#last = undefined;
  }

  /** Adds a row that is copied and redacted like any, but reaches no sink and obeys no level. */
  add(call: (log: Logger) => void): void {
    const entry = draftOn(this.#hub, call);
    if (entry) this.restore([toItem(entry, this.#keyAt(entry.time), LIVE)]);
  }

  restore(items: readonly Item[]): void {
    this.#kept = merged(this.#kept, items);
    this.#last = undefined;
  }

  /** Gives what it has let go of. */
  clear(): readonly Item[] {
    const kept = this.#kept;
    this.#kept = [];
    this.#last = undefined;
    return kept;
  }

  /** The same array, while nothing changes. */
  mergeInto(base: readonly Item[]): readonly Item[] {
    if (this.#last?.base !== base) {
      const pending = [...this.#pending.values()].flatMap((item) => item ?? []);
      this.#last = { base, items: merged(base, [...this.#kept, ...pending]) };
    }
    return this.#last.items;
  }

  #toPendingItem(request: PendingRequest): Item | undefined {
    const hub = this.#hub;
    const draft = Rank[hub.levels.get(request.context)] <= Rank.info && draftOn(hub, (log) => logPending(log, request));
    if (!draft || writerOf(hub)?.isMuted(draft)) return undefined;
    return toItem({ ...draft, time: request.time }, this.#keyAt(request.time), PENDING);
  }

  /** A live item's key is its id, so this one's lies between two ids, and after all that it has given before. */
  #keyAt(time: number): number {
    const entries = this.#hub.history.entries();
    let at = entries.length - 1;
    while (at >= 0 && (entries[at] as Entry).time > time) at--;
    const lastKept = lastOf(this.#kept)?.key ?? 0;
    const id = entries[at]?.id ?? (entries[0] ? entries[0].id - 1 : Math.floor(lastKept));
    this.#count++;
    return id + 1 - 1 / (this.#count + 1);
  }
}
