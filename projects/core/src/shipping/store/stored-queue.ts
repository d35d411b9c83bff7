// Keeps a copy of a sink's queue in IndexedDB, and takes over the entries that closed pages left there.
//
// This folder loads on demand, so it imports only types from outside. A shared module would split dist/core.js in two.
import type { Delivery } from '../delivery';
import type { Timer } from '../lifecycle';
import type { Item } from '../queue';
import type { Report, ShippingSettings } from '../shipping-options';
import { allKeys, entryOf, itemsIn, openDatabase, transact, type ChunkKey } from './database';
import { findClosed, markPresent } from './presence';

interface Chunk {
  readonly key: ChunkKey;
  readonly items: Set<Item>;
  isStored?: boolean;
}

/** Entries are stored in chunks, because the cost of a write depends far more on its records than on its bytes. */
const CHUNK_ENTRIES = 100;

const DEFAULT_MAX_AGE_MS = 7 * 86_400_000;

/** The chunks of a sink that the app no longer has are removed this long after they expire. */
const ORPHAN_GRACE_MS = 7 * 86_400_000;

/** Storage is checked repeatedly: the previous page may still be closing, and another tab may crash at any time. */
const FIRST_RECHECK_MS = 1000;
const RECHECK_MS = 30_000;

const PAGE_EVENTS = ['pagehide', 'pageshow', 'online'];

export class StoredQueue {
  /** Resolves when the entries left by other page loads are in the queue. It never rejects. */
  ready: Promise<unknown> = Promise.resolve();
  readonly #settings: ShippingSettings;
  readonly #delivery: Delivery;
  readonly #report: Report;
  readonly #maxAge: number;
  readonly #chunkOf = new WeakMap<Item, Chunk>();
  /** The chunks that differ from what is stored. */
  readonly #changed = new Set<Chunk>();
  #currentChunk?: Chunk;
  #serial = 0;
  #database?: IDBDatabase;
  #endPresence?: () => void;
  #timer?: Timer;
  #isRunning = false;
  #isPageClosing = false;
  #isWriting = false;
  #hasFailed = false;
  /** How many calls of `discard` have not finished. */
  #discards = 0;

  constructor(settings: ShippingSettings, delivery: Delivery, report: Report) {
    const { persist } = settings;
    this.#settings = settings;
    this.#delivery = delivery;
    this.#report = report;
    this.#maxAge = (typeof persist === 'object' && persist.maxAge) || DEFAULT_MAX_AGE_MS;
    this.#start();
    for (const item of delivery.pending()) this.keep(item);
  }

  /** Whether entries would outlive the page. */
  get isStoring(): boolean {
    return !!this.#database && !this.#hasFailed;
  }

  keep(item: Item): void {
    if (!this.#currentChunk || this.#currentChunk.items.size >= CHUNK_ENTRIES)
      this.#currentChunk = this.#newChunk(Date.now() + this.#maxAge);
    this.#addTo(this.#currentChunk, item);
    this.#noteChange(this.#currentChunk);
    this.#start();
  }

  forget(items: readonly Item[]): void {
    for (const item of items) {
      const chunk = this.#chunkOf.get(item);
      if (chunk?.items.delete(item)) this.#noteChange(chunk);
    }
  }

  /** Stops until the next entry is kept. */
  stop(): void {
    for (const type of PAGE_EVENTS) globalThis.removeEventListener?.(type, this.#onPageEvent, true);
    this.#isPageClosing = false;
    this.#release();
  }

  /** Deletes what other page loads of this sink have stored. Resolves to whether that worked. */
  async discard(): Promise<boolean> {
    this.#discards++;
    const isDone = await this.#withDatabase(async (database) => {
      // Taking over the entries of closed pages counts them. A page that is still open counts its own.
      await this.#takeOver(database);
      this.#write();
      const keys = (await allKeys(database)).filter((key) => this.#isOtherPages(key));
      await transact(database, 'readwrite', (store) => keys.forEach((key) => store.delete(key)));
    });
    this.#discards--;
    return isDone;
  }

  readonly #onPageEvent = ({ type }: Event): void => {
    if (type === 'online') return this.#check(RECHECK_MS);
    this.#isPageClosing = type === 'pagehide';
    if (this.#isPageClosing) this.#release();
    else this.#start();
  };

  #start(): void {
    if (this.#isRunning || this.#isPageClosing) return;
    this.#isRunning = true;
    for (const type of PAGE_EVENTS) globalThis.addEventListener?.(type, this.#onPageEvent, true);
    void this.#withDatabase(async (database) => {
      this.#endPresence ??= await markPresent(this.#settings.pageId);
      if (this.#isRunning) await this.#removeTaken(database);
      else this.#release();
    });
    this.#check(FIRST_RECHECK_MS);
  }

  /** Writes what has changed and lets other pages take over. A held lock would block the back/forward cache. */
  #release(): void {
    this.#isRunning = false;
    clearTimeout(this.#timer);
    this.#write();
    this.#endPresence?.();
    this.#endPresence = undefined;
  }

  #check(nextCheckDelay: number): void {
    void this.#withDatabase(async (database) => {
      if (!this.#isRunning) return;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#check(RECHECK_MS), nextCheckDelay);
      await this.#takeOver(database);
    });
  }

  /** Runs `work` after all earlier work. Resolves to whether it succeeded. */
  #withDatabase(work: (database: IDBDatabase) => Promise<void>): Promise<boolean> {
    const isDone = this.ready.then(async () => {
      try {
        if (this.#hasFailed && !this.#database) return false;
        this.#database ??= await openDatabase();
        await work(this.#database);
        return true;
      } catch (error) {
        this.#fail(error);
        return false;
      }
    });
    this.ready = isDone;
    return isDone;
  }

  /** Removes the items that another page took over while this one was in the back/forward cache. */
  async #removeTaken(database: IDBDatabase): Promise<void> {
    const delivery = this.#delivery;
    const { pageId } = this.#settings;
    // These are chosen first. A chunk that is stored after the keys are read is missing from them, but was not taken.
    const stored = delivery.queue.items.filter((item) => this.#chunkOf.get(item)?.isStored);
    const reading = allKeys(database);
    this.#write();
    const serials = new Set((await reading).filter(([, owner]) => owner === pageId).map(([, , , serial]) => serial));
    const taken = stored.filter((item) => !serials.has((this.#chunkOf.get(item) as Chunk).key[3]));
    delivery.queue.remove(taken);
    this.forget(taken);
  }

  #isOtherPages([sink, owner]: ChunkKey): boolean {
    return sink === this.#settings.id && owner !== this.#settings.pageId;
  }

  /** Takes over the entries of closed pages. It uses one transaction, so no two pages get the same entries. */
  async #takeOver(database: IDBDatabase): Promise<void> {
    const delivery = this.#delivery;
    const settings = this.#settings;
    const items: Item[] = [];
    let expired = 0;

    const takeChunk = (store: IDBObjectStore, key: ChunkKey, value: unknown): void => {
      const [, , expires] = key;
      const stored = itemsIn(value);
      store.delete(key);
      if (expires < Date.now()) expired += stored.length;
      else if (stored.length) {
        const chunk = this.#newChunk(expires);
        for (const item of stored) {
          const entry = 'encode' in settings ? entryOf(item) : undefined;
          this.#addTo(chunk, { ...item, entry, order: delivery.nextOrder() });
        }
        items.push(...chunk.items);
        this.#put(store, chunk);
      }
    };

    const keys = await allKeys(database);
    const orphans = keys.filter(([sink, , expires]) => sink !== settings.id && expires + ORPHAN_GRACE_MS < Date.now());
    const others = keys.filter((key) => this.#isOtherPages(key));
    // Check presence after reading the keys, or a page that opened in between would look closed.
    const closed = await findClosed([...new Set(others.map(([, owner]) => owner))]);
    const left = others.filter(([, owner]) => closed.includes(owner)).sort((a, b) => a[2] - b[2] || a[3] - b[3]);
    if (!left.length && !orphans.length) return;
    await transact(database, 'readwrite', (store) => {
      for (const key of orphans) store.delete(key);
      for (const key of left) {
        const request = store.get(key);
        request.onsuccess = () => takeChunk(store, key, request.result);
      }
    });

    delivery.counts.dropped += expired;
    if (this.#discards) {
      delivery.counts.dropped += items.length;
      this.forget(items);
    } else if (items.length || expired) {
      if (expired) delivery.reportLost(expired, 'they were too old to send');
      // Entries that were logged during the transaction have later numbers, and `putBack` sorts.
      delivery.queue.putBack(items);
      delivery.add([]);
      delivery.sendNext();
    }
  }

  #fail(cause: unknown): void {
    if (!this.#hasFailed) this.#report('IndexedDB is blocked or full, so entries are not stored', cause);
    this.#hasFailed = true;
  }

  #newChunk(expires: number): Chunk {
    this.#serial++;
    return { key: [this.#settings.id, this.#settings.pageId, expires, this.#serial], items: new Set() };
  }

  #addTo(chunk: Chunk, item: Item): void {
    chunk.items.add(item);
    this.#chunkOf.set(item, chunk);
  }

  #put(store: IDBObjectStore, chunk: Chunk): void {
    const value = [...chunk.items].map(({ order: _order, entry: _entry, ...stored }) => stored);
    store.put(value, chunk.key);
    chunk.isStored = true;
  }

  #noteChange(chunk: Chunk): void {
    const isFirst = !this.#changed.size;
    if (chunk.items.size || chunk.isStored) this.#changed.add(chunk);
    else this.#changed.delete(chunk);
    if (!isFirst) return;
    // Write in a microtask, not in the logging call. A running write delays the next one, and so does the wait for the
    // lock, without which another page would take the entries. A closing page cannot wait.
    void Promise.resolve().then(() => {
      const mustWait = this.#isRunning && (this.#isWriting || !this.#endPresence);
      if (!mustWait) this.#write();
    });
  }

  #write(): void {
    const database = this.#database;
    if (!database || !this.#changed.size) return;
    const chunks = [...this.#changed];
    this.#changed.clear();
    this.#currentChunk = undefined;
    this.#isWriting = true;

    const writeAll = (store: IDBObjectStore): void => {
      for (const chunk of chunks) {
        // Even when storage is full, delivered chunks can still be deleted.
        if (!chunk.items.size) store.delete(chunk.key);
        else if (!this.#hasFailed) this.#put(store, chunk);
      }
      // An automatic commit would wait for a task, which a closing page no longer runs.
      store.transaction.commit?.();
    };
    void transact(database, 'readwrite', writeAll)
      .catch((error) => {
        for (const chunk of chunks) chunk.isStored = false;
        this.#fail(error);
      })
      .then(() => {
        this.#isWriting = false;
        this.#write();
      });
  }
}
