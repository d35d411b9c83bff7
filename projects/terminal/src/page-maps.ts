import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import type { FindMap } from './locate';

const MAX_BYTES = 64_000_000;
const TIMEOUT = 2000;
const MAX_SCRIPTS = 100;
/** A script is asked for again after this many milliseconds, because a rebuild keeps its URL. */
const FRESH_FOR = 1000;

interface Cached {
  readonly until: number;
  readonly result: Promise<{ readonly etag?: string | null; readonly script?: MappedScript }>;
}

const get = (url: URL, etag?: string | null): Promise<Response> =>
  fetch(url, {
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT),
    headers: etag ? { 'if-none-match': etag } : {},
  });

async function textOf(response: Response): Promise<string> {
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
  const script = { url: url.href, code: await textOf(response), headers: response.headers };
  const found = await findMap(script, async (mapUrl) =>
    mapUrl.origin === url.origin ? textOf(await get(mapUrl)) : undefined,
  );
  const map = found && parseMap(found.json);
  const isTrue = map && !map.isMadeUpFor(script.code, url);
  return { etag, script: isTrue ? { script: new Script(script.code), map } : undefined };
}

/** Reads source maps from the server of the page that sent a batch, and from no other that an entry may name. */
export function createPageMaps(): (page: string | undefined) => FindMap {
  const cache = new Map<string, Cached>();
  return (page) => {
    // One look at each script for a whole batch, and no new ones once its time is up.
    const asked = new Map<string, Cached>();
    let deadline: number | undefined;
    return async (url) => {
      if (url.origin !== page) return undefined;
      const now = Date.now();
      let cached = asked.get(url.href);
      if (!cached) {
        deadline ??= now + TIMEOUT;
        if (asked.size >= MAX_SCRIPTS || now > deadline) return undefined;
        cached = cache.get(url.href);
        if (!cached || cached.until < now)
          cached = { until: now + FRESH_FOR, result: load(url, cached).catch(() => ({})) };
        if (cache.size >= MAX_SCRIPTS) cache.clear();
        cache.set(url.href, cached);
        asked.set(url.href, cached);
      }
      return (await cached.result).script;
    };
  };
}
