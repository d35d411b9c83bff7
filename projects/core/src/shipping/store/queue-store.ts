// Keeps a copy of a sink's queue in IndexedDB, and takes over what pages that have gone left there.
import { randomId } from '../ids';
import { isStoredItem, type Item, type StoredItem } from '../queue';
import { allKeys, openDatabase, transact, type Chunk, type ChunkKey } from './database';
import { absentOf, announce } from './presence';

/** Entries are stored in chunks, since each record costs the page far more than its bytes do. */
const CHUNK_ENTRIES = 100;

/** The chunks of a sink that the app no longer has are removed this long after they expire. */
const ORPHAN_GRACE_MS = 7 * 86_400_000;

interface OpenChunk {
  readonly key: ChunkKey;
  readonly items: Set<Item>;
  /** Which put first stored it, counted from 1. Absent while it is not stored. */
  firstPut?: number;
}

export interface Adopted {
  readonly items: readonly Item[];
  /** How many were too old to send. */
  readonly expired: number;
}

const toChunk = (items: Iterable<Item>): Chunk => [...items].map(({ order: _order, ...stored }) => stored);

export class QueueStore {
  readonly #sink: string;
  readonly #owner = randomId();
  readonly #maxAge: number;
  readonly #onFailure: (cause: unknown) => void;
  readonly #chunkOf = new WeakMap<Item, OpenChunk>();
  /** The chunks that differ from what is stored. */
  readonly #changed = new Set<OpenChunk>();
  #filling?: OpenChunk;
  #serial = 0;
  #putCount = 0;
  /** Set while it can be written to. */
  #database?: IDBDatabase;
  #opening?: Promise<IDBDatabase | undefined>;
  #leave?: () => void;
  #isWriting = false;
  /** Whether all that it has been given is stored, or about to be. */
  isSound = true;

  constructor(sink: string, maxAge: number, onFailure: (cause: unknown) => void) {
    this.#sink = sink;
    this.#maxAge = maxAge;
    this.#onFailure = onFailure;
  }

  /** Whether entries would outlive the page. */
  get isKeeping(): boolean {
    return this.isSound && !!this.#database;
  }

  /** Resolves to nothing if storage is not to be had. */
  open(): Promise<IDBDatabase | undefined> {
    this.#opening ??= this.#connect();
    return this.#opening;
  }

  /** Stores what it has, and lets other pages take that over. A lock would keep a page out of the back cache. */
  release(): void {
    this.#write();
    this.#leave?.();
    this.#opening = undefined;
    this.#leave = undefined;
  }

  keep(item: Item): void {
    if (!this.#filling || this.#filling.items.size >= CHUNK_ENTRIES)
      this.#filling = this.#newChunk(Date.now() + this.#maxAge);
    this.#filling.items.add(item);
    this.#chunkOf.set(item, this.#filling);
    this.#noteChange(this.#filling);
  }

  forget(items: readonly Item[]): void {
    for (const item of items) {
      const chunk = this.#chunkOf.get(item);
      if (chunk?.items.delete(item)) this.#noteChange(chunk);
    }
  }

  /** Takes over the entries of pages that have gone. One transaction does it, so only one page can. */
  async adopt(renumber: (stored: StoredItem) => Item): Promise<Adopted> {
    const items: Item[] = [];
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

    const isDone = await this.#attempt(async (database) => {
      const keys = await allKeys(database);
      const orphans = keys.filter(([sink, , expires]) => sink !== this.#sink && expires + ORPHAN_GRACE_MS < Date.now());
      const others = keys.filter(([sink, owner]) => sink === this.#sink && owner !== this.#owner);
      // After the keys were read, so that a page which is new is not taken for one that has gone.
      const absent = await absentOf([...new Set(others.map(([, owner]) => owner))]);
      const left = others.filter(([, owner]) => absent.includes(owner)).sort((a, b) => a[2] - b[2] || a[3] - b[3]);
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

  /** After a time away: gives the test for an item that another page has taken over meanwhile. */
  async findTaken(): Promise<(item: Item) => boolean> {
    let serials: number[] | undefined;
    let putsBefore = 0;
    await this.#attempt(async (database) => {
      // What is stored after the keys are read is missing from them too.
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
      this.#leave = await announce(this.#owner);
      this.#database = database;
      this.#write();
      return database;
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  async #attempt(work: (database: IDBDatabase) => Promise<void>): Promise<boolean> {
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
    if (this.isSound) this.#onFailure(cause);
    this.isSound = false;
  }

  #newChunk(expires: number): OpenChunk {
    this.#serial++;
    return { key: [this.#sink, this.#owner, expires, this.#serial], items: new Set() };
  }

  #put(store: IDBObjectStore, chunk: OpenChunk): void {
    store.put(toChunk(chunk.items), chunk.key);
    this.#putCount++;
    chunk.firstPut ??= this.#putCount;
  }

  #noteChange(chunk: OpenChunk): void {
    const isFirst = !this.#changed.size;
    if (chunk.items.size || chunk.firstPut) this.#changed.add(chunk);
    else this.#changed.delete(chunk);
    // Never during the logging call. One write at a time gathers a burst, but a page that is going cannot wait.
    const mustWait = (): boolean => this.#isWriting && !!this.#leave;
    if (isFirst) void Promise.resolve().then(() => mustWait() || this.#write());
  }

  #write(): void {
    const database = this.#database;
    if (!database || !this.#changed.size) return;
    const chunks = [...this.#changed];
    this.#changed.clear();
    this.#filling = undefined;
    this.#isWriting = true;

    const writeAll = (store: IDBObjectStore): void => {
      for (const chunk of chunks) {
        // A storage that is full can still let go of what is delivered.
        if (!chunk.items.size) store.delete(chunk.key);
        else if (this.isSound) this.#put(store, chunk);
      }
      // Or it would wait for a task, which a closing page no longer runs.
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
