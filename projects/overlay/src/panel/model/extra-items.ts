// The rows of this page load that are not in the history: pending requests, the prompt's results, and an undone clear.
import { at, type Entry, type Hub, type Logger } from 'trueline';
import { pendingOn, type PendingRequest } from '#core/capture/network/pending';
import { writerOf } from '#core/hub/writer';
import { lastOf } from '#core/base/lists';
import { sharedAs } from '#core/base/shared';
import { escapeFormat } from '#core/model/specifiers';
import { draftEntry } from '../../drafts';
import { LIVE, toItem, type Item, type Provenance } from './item';
import { shorten } from './format';

const PENDING: Provenance = { isLive: true, isPending: true };
const MAX_URL_LENGTH = 2000;

/** The added items are kept on the hub, so that `createReport` finds what the panel shows. */
const ADDED = /* @__PURE__ */ Symbol.for('trueline.addedItems.1');

function logPending(log: Logger, { context, method, url: whole, stack, details, head }: PendingRequest): void {
  const url = shorten(whole, MAX_URL_LENGTH);
  const { title, fields } = head?.() ?? { title: `${method} ${url}`, fields: { method, url } };
  const text = `${title} pending`;
  const known = details?.();
  log.child(context, fields).info(...(known ? [escapeFormat(text), known] : [text]), at({ stack }));
}

function merged(a: readonly Item[], b: readonly Item[]): readonly Item[] {
  // Both lists are already sorted, so this sort takes linear time.
  return b.length ? a.concat(b).sort((first, second) => first.key - second.key) : a;
}

export class ExtraItems {
  readonly #hub: Hub;
  /** The item is `undefined` if the request is muted or below the level. */
  #pending = new Map<PendingRequest, Item | undefined>();
  readonly #added: { items: readonly Item[] };
  #keyCount = 0;
  #cache?: { readonly base: readonly Item[]; readonly items: readonly Item[] };

  constructor(hub: Hub) {
    this.#hub = hub;
    this.#added = sharedAs(ADDED, () => ({ items: [] }), hub);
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

  /** Brings the pending items up to date with the requests in flight. */
  update(): void {
    const requests = [...pendingOn(this.#hub).requests];
    const known = this.#pending;
    if (requests.length === known.size && requests.every((request) => known.has(request))) return;
    const itemOf = (request: PendingRequest): Item | undefined =>
      known.has(request) ? known.get(request) : this.#toPendingItem(request);
    this.#pending = new Map(requests.map((request) => [request, itemOf(request)]));
    this.#cache = undefined;
  }

  /** Adds a row that is copied and redacted like any entry, but ignores levels and reaches no sink. */
  add(call: (log: Logger) => void): void {
    const entry = draftEntry(this.#hub, call);
    if (entry) this.restore([toItem(entry, this.#keyAt(entry.time), LIVE)]);
  }

  restore(items: readonly Item[]): void {
    this.#added.items = merged(this.#added.items, items);
    this.#cache = undefined;
  }

  /** Removes the added items and returns them, for `restore`. */
  clear(): readonly Item[] {
    const added = this.#added.items;
    this.#added.items = [];
    this.#cache = undefined;
    return added;
  }

  /** Returns the same array until something changes, so that callers can compare by identity. */
  mergeInto(base: readonly Item[]): readonly Item[] {
    if (this.#cache?.base !== base) {
      const pending = [...this.#pending.values()].flatMap((item) => item ?? []);
      this.#cache = { base, items: merged(base, [...this.#added.items, ...pending]) };
    }
    return this.#cache.items;
  }

  #toPendingItem(request: PendingRequest): Item | undefined {
    const hub = this.#hub;
    const draft = hub.logger(request.context).isEnabled('info') && draftEntry(hub, (log) => logPending(log, request));
    if (!draft || writerOf(hub)?.isMuted(draft)) return undefined;
    return toItem({ ...draft, time: request.time }, this.#keyAt(request.time), PENDING);
  }

  /** Live items use their ids as keys. This key is a fraction between two ids, which grows with each call. */
  #keyAt(time: number): number {
    const entries = this.#hub.history.entries();
    let at = entries.length - 1;
    while (at >= 0 && (entries[at] as Entry).time > time) at--;
    const lastKey = lastOf(this.#added.items)?.key ?? 0;
    const id = entries[at]?.id ?? (entries[0] ? entries[0].id - 1 : Math.floor(lastKey));
    this.#keyCount++;
    return id + 1 - 1 / (this.#keyCount + 1);
  }
}
