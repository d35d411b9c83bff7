// The IndexedDB database of all persistent queues. docs/formats.md describes it.
import type { StoredItem } from '../queue';
import { startTimer } from '../timer';

/** The format's version is in the name, so that no release ever has to wait for another tab's upgrade. */
const NAME = 'trueline.v1.queue';
const STORE = 'chunks';

/** In some versions of Safari, opening neither succeeds nor fails. */
const OPEN_TIMEOUT_MS = 5000;

/** The key holds everything needed to choose a chunk, so choosing does not read any entries. */
export type ChunkKey = [sink: string, owner: string, expires: number, serial: number];

export type Chunk = readonly StoredItem[];

export function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    const timer = startTimer(() => reject(Error('IndexedDB did not open in time.')), OPEN_TIMEOUT_MS);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      clearTimeout(timer);
      // An open connection would block an app that deletes its databases, for example at logout.
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}

/** Runs `work` in a transaction, and resolves to its result when the transaction has committed. */
export function transact<T>(
  database: IDBDatabase,
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => T,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
    const result = work(transaction.objectStore(STORE));
  });
}

const isChunkKey = (key: unknown): key is ChunkKey =>
  Array.isArray(key) && key.map((part) => typeof part).join() === 'string,string,number,number';

export async function allKeys(database: IDBDatabase): Promise<ChunkKey[]> {
  const request = await transact(database, 'readonly', (store) => store.getAllKeys());
  return request.result.filter(isChunkKey);
}
