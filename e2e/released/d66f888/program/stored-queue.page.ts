import { httpSink, type HttpOptions } from 'trueline';
import { contains, eventually, lacks, same } from './support/expect';
import { echo, loadFrame, test } from './support/page';

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** All that IndexedDB holds, under whatever names. */
async function storedValues(): Promise<unknown[]> {
  const values = [];
  for (const { name = '' } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    for (const store of database.objectStoreNames)
      values.push(await resultOf(database.transaction(store).objectStore(store).getAll()));
    database.close();
  }
  return values;
}

/** Loads a page that cannot deliver its entry, and closes it once the entry is stored. */
async function leaveEntryBehind(sinkOptions: HttpOptions): Promise<void> {
  Object.assign(globalThis, { sinkOptions });
  const frame = await loadFrame('<script type="module" src="/unsent-entry.js"></script>');
  await eventually(async () => contains(await storedValues(), `left behind for ${sinkOptions.url}`));
  frame.remove();
  // A closed page gives up its Web Locks a moment later. Until then, it still owns its queue.
  await eventually(async () => same((await navigator.locks.query()).held, []));
}

/** A sink's `fetch` that also keeps the body of each request. */
const fetchInto =
  (bodies: string[]): HttpOptions['fetch'] =>
  async (url, init) => {
    bodies.push(await new Response(init.body).text());
    return fetch(url, init);
  };

test('persist lets a later page load deliver an entry', async () => {
  const options: HttpOptions = { url: echo(204, 'kept'), persist: true };
  await leaveEntryBehind(options);
  const bodies: string[] = [];
  const sink = httpSink({ ...options, fetch: fetchInto(bodies) });
  await eventually(async () => {
    await sink.flush();
    contains(bodies, 'left behind');
  });
  await eventually(async () => lacks(await storedValues(), options.url));
});

test('an entry that is older than maxAge is dropped, and the server gets the count', async () => {
  const maxAge = 60_000;
  const options: HttpOptions = { url: echo(204, 'expired'), persist: { maxAge } };
  await leaveEntryBehind(options);
  const now = Date.now;
  Date.now = () => now() + 2 * maxAge;
  const bodies: string[] = [];
  const sink = httpSink({ ...options, fetch: fetchInto(bodies), onError() {} });
  await eventually(async () => {
    await sink.flush();
    contains(bodies, /"dropped\\?":1\b/);
  });
  lacks(bodies, 'left behind');
});
