import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import type { FindMap } from './locate';

const MAX_BYTES = 64_000_000;
const TIMEOUT_MS = 2000;
const MAX_SCRIPTS = 100;
/** A script is fetched again after this time, because a rebuild keeps its URL. */
const CACHE_MS = 1000;

interface Cached {
  readonly until: number;
  readonly result: Promise<{ readonly etag?: string | null; readonly script?: MappedScript }>;
}

const get = (url: URL, etag?: string | null): Promise<Response> =>
  fetch(url, {
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
    headers: etag ? { 'if-none-match': etag } : {},
  });

async function readText(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw RangeError('too large');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

async function load(url: URL, before: Cached | undefined): Cached['result'] {
  const known = await before?.result;
  const response = await get(url, known?.etag);
  if (known && response.status === 304) return known;
  const etag = response.headers.get('etag');
  const script = { url: url.href, code: await readText(response), headers: response.headers };
  const found = await findMap(script, async (mapUrl) =>
    mapUrl.origin === url.origin ? readText(await get(mapUrl)) : undefined,
  );
  const map = found && parseMap(found.json);
  const isUsable = map && !map.isPlaceholderFor(script.code, url);
  return { etag, script: isUsable ? { script: new Script(script.code), map } : undefined };
}

/** Fetches source maps only from the origin of the page that sent a batch, whatever URLs its entries contain. */
export function createPageMaps(): (page: string | undefined) => FindMap {
  const cache = new Map<string, Cached>();
  return (page) => {
    // A batch looks up each script once, and starts no new lookups after its deadline.
    const lookedUp = new Map<string, Cached>();
    let deadline: number | undefined;
    return async (url) => {
      if (url.origin !== page) return undefined;
      const now = Date.now();
      let cached = lookedUp.get(url.href);
      if (!cached) {
        deadline ??= now + TIMEOUT_MS;
        if (lookedUp.size >= MAX_SCRIPTS || now > deadline) return undefined;
        cached = cache.get(url.href);
        if (!cached || cached.until < now)
          cached = { until: now + CACHE_MS, result: load(url, cached).catch(() => ({})) };
        if (cache.size >= MAX_SCRIPTS) cache.clear();
        cache.set(url.href, cached);
        lookedUp.set(url.href, cached);
      }
      return (await cached.result).script;
    };
  };
}
