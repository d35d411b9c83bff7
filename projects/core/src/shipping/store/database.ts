// The IndexedDB database of all persistent queues. docs/formats.md describes it.
import type { Entry } from '../../model/entry';
import type { StoredItem } from '../queue';

/** The format's version is in the name, so that no release ever has to wait for another tab's upgrade. */
const NAME = 'trueline.v1.queue';
const STORE = 'chunks';

/** In some versions of Safari, opening neither succeeds nor fails. */
const OPEN_TIMEOUT_MS = 5000;

/** The key holds everything needed to choose a chunk, so choosing does not read any entries. */
export type ChunkKey = [sink: string, owner: string, expires: number, serial: number];

/** The ranks of the levels, from `trace` to `fatal`. */
const RANKS = [0, 1, 2, 3, 4, 5];

function isStoredItem(value: unknown): value is StoredItem {
  const { rank, context, text, bytes } = Object(value) as StoredItem;
  return RANKS.includes(rank) && typeof context === 'string' && typeof text === 'string' && Number.isFinite(bytes);
}

/** The items of a stored chunk. Anything else that it holds is left out. */
export const itemsIn = (chunk: unknown): StoredItem[] => (Array.isArray(chunk) ? chunk.filter(isStoredItem) : []);

/** Unwraps, in place, the primitives that a JSON line writes as `{ $type, $value }`. */
function unwrap(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  const record = value as Record<string, unknown>;
  const { $type, $value } = record;
  if ($type === 'undefined') return undefined;
  if ($type === 'number') return Number($value);
  if ($type === 'bigint') return BigInt($value as string);
  for (const key of Object.keys(record)) record[key] = unwrap(record[key]);
  return record;
}

/** Reads a stored line for the `encode` option. A damaged line gives `undefined`. */
export function entryOf({ text }: StoredItem): Entry | undefined {
  try {
    const line = unwrap(JSON.parse(text)) as Record<string, unknown>;
    const { time, message: _message, error: _error, v: _version, ...rest } = line;
    return { ...rest, time: Date.parse(time as string) } as Entry;
  } catch {
    return undefined;
  }
}

export function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    const timer = setTimeout(() => reject(Error('IndexedDB did not open in time.')), OPEN_TIMEOUT_MS);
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
