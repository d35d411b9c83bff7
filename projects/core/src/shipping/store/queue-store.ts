// Keeps a copy of a sink's queue in IndexedDB, and takes over the entries that closed pages left there.
import { randomId } from '../ids';
import { isStoredItem, type Item, type StoredItem } from '../queue';
import { allKeys, openDatabase, transact, type Chunk, type ChunkKey } from './database';
import { findClosed, markPresent } from './presence';

/** Entries are stored in chunks, because the cost of a write depends far more on its records than on its bytes. */
const CHUNK_ENTRIES = 100;

/** The chunks of a sink that the app no longer has are removed this long after they expire. */
const ORPHAN_GRACE_MS = 7 * 86_400_000;

interface LiveChunk {
  readonly key: ChunkKey;
  readonly items: Set<Item>;
  /** The number of the `put` that first stored this chunk, from 1. Absent while the chunk is not stored. */
  firstPut?: number;
}

const toChunk = (items: Iterable<Item>): Chunk => [...items].map(({ order: _order, ...stored }) => stored);

export class QueueStore {
  readonly #sink: string;
  readonly #owner = randomId();
  readonly #maxAge: number;
  readonly #onFailure: (cause: unknown) => void;
  readonly #chunkOf = new WeakMap<Item, LiveChunk>();
  /** The chunks that differ from what is stored. */
  readonly #changed = new Set<LiveChunk>();
  #currentChunk?: LiveChunk;
  #serial = 0;
  #putCount = 0;
  /** Set once the database is open. */
  #database?: IDBDatabase;
  #opening?: Promise<IDBDatabase | undefined>;
  #endPresence?: () => void;
  #isWriting = false;
  /** False after any storage failure. */
  #isHealthy = true;

  constructor(sink: string, maxAge: number, onFailure: (cause: unknown) => void) {
    this.#sink = sink;
    this.#maxAge = maxAge;
    this.#onFailure = onFailure;
  }

  /** Whether entries would outlive the page. */
  get isStoring(): boolean {
    return this.#isHealthy && !!this.#database;
  }

  /** Resolves to `undefined` if storage is unavailable. */
  open(): Promise<IDBDatabase | undefined> {
    this.#opening ??= this.#connect();
    return this.#opening;
  }

  /** Writes what has changed and lets other pages take over. A held lock would block the back/forward cache. */
  release(): void {
    this.#write();
    this.#endPresence?.();
    this.#opening = undefined;
    this.#endPresence = undefined;
  }

  keep(item: Item): void {
    if (!this.#currentChunk || this.#currentChunk.items.size >= CHUNK_ENTRIES)
      this.#currentChunk = this.#newChunk(Date.now() + this.#maxAge);
    this.#currentChunk.items.add(item);
    this.#chunkOf.set(item, this.#currentChunk);
    this.#noteChange(this.#currentChunk);
  }

  forget(items: readonly Item[]): void {
    for (const item of items) {
      const chunk = this.#chunkOf.get(item);
      if (chunk?.items.delete(item)) this.#noteChange(chunk);
    }
  }

  /** Takes over the entries of closed pages. It uses one transaction, so no two pages get the same entries. */
  async adopt(renumber: (stored: StoredItem) => Item): Promise<{ items: Item[]; expired: number }> {
    const items: Item[] = [];
    /** How many were too old to send. */
    let expired = 0;

    const takeOver = (store: IDBObjectStore, key: ChunkKey, value: unknown): void => {
      const [, , expires] = key;
      const stored = Array.isArray(value) ? value.filter(isStoredItem) : [];
      store.delete(key);
      if (expires < Date.now()) expired += stored.length;
      if (expires < Date.now() || !stored.length) return;
      const chunk = this.#newChunk(expires);
      for (const item of stored.map(renumber)) {
        chunk.items.add(item);
        this.#chunkOf.set(item, chunk);
        items.push(item);
      }
      this.#put(store, chunk);
    };

    const isDone = await this.#withDatabase(async (database) => {
      const keys = await allKeys(database);
      const orphans = keys.filter(([sink, , expires]) => sink !== this.#sink && expires + ORPHAN_GRACE_MS < Date.now());
      const others = keys.filter(([sink, owner]) => sink === this.#sink && owner !== this.#owner);
      // Check presence after reading the keys, or a page that opened in between would look closed.
      const closed = await findClosed([...new Set(others.map(([, owner]) => owner))]);
      const left = others.filter(([, owner]) => closed.includes(owner)).sort((a, b) => a[2] - b[2] || a[3] - b[3]);
      if (!left.length && !orphans.length) return;
      await transact(database, 'readwrite', (store) => {
        for (const key of orphans) store.delete(key);
        for (const key of left) {
          const request = store.get(key);
          request.onsuccess = () => takeOver(store, key, request.result);
        }
      });
    });
    return isDone ? { items, expired } : { items: [], expired: 0 };
  }

  /** Returns a test for the items that another page took over while this one was in the back/forward cache. */
  async findTaken(): Promise<(item: Item) => boolean> {
    let serials: number[] | undefined;
    let putsBefore = 0;
    await this.#withDatabase(async (database) => {
      // A chunk that is stored after the keys are read is missing from them, but has not been taken.
      putsBefore = this.#putCount;
      serials = (await allKeys(database)).filter(([, owner]) => owner === this.#owner).map((key) => key[3]);
    });
    return (item) => {
      const chunk = this.#chunkOf.get(item);
      if (!chunk?.firstPut || chunk.firstPut > putsBefore || !serials) return false;
      const isTaken = !serials.includes(chunk.key[3]);
      if (isTaken) chunk.items.delete(item);
      return isTaken;
    };
  }

  async #connect(): Promise<IDBDatabase | undefined> {
    try {
      const database = this.#database ?? (await openDatabase());
      this.#endPresence = await markPresent(this.#owner);
      this.#database = database;
      this.#write();
      return database;
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  async #withDatabase(work: (database: IDBDatabase) => Promise<void>): Promise<boolean> {
    const database = await this.open();
    try {
      if (database) await work(database);
      return !!database;
    } catch (error) {
      this.#fail(error);
      return false;
    }
  }

  #fail(cause: unknown): void {
    if (this.#isHealthy) this.#onFailure(cause);
    this.#isHealthy = false;
  }

  #newChunk(expires: number): LiveChunk {
    this.#serial++;
    return { key: [this.#sink, this.#owner, expires, this.#serial], items: new Set() };
  }

  #put(store: IDBObjectStore, chunk: LiveChunk): void {
    store.put(toChunk(chunk.items), chunk.key);
    this.#putCount++;
    chunk.firstPut ??= this.#putCount;
  }

  #noteChange(chunk: LiveChunk): void {
    const isFirst = !this.#changed.size;
    if (chunk.items.size || chunk.firstPut) this.#changed.add(chunk);
    else this.#changed.delete(chunk);
    // Write in a microtask, not in the logging call. A running write delays the next one, unless the page is closing.
    const mustWait = (): boolean => this.#isWriting && !!this.#endPresence;
    if (isFirst) void Promise.resolve().then(() => mustWait() || this.#write());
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
        else if (this.#isHealthy) this.#put(store, chunk);
      }
      // An automatic commit would wait for a task, which a closing page no longer runs.
      store.transaction.commit?.();
    };
    void transact(database, 'readwrite', writeAll)
      .catch((error) => {
        for (const chunk of chunks) chunk.firstPut = undefined;
        this.#fail(error);
      })
      .then(() => {
        this.#isWriting = false;
        this.#write();
      });
  }
}
