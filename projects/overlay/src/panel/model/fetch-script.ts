import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import type { Fingerprint } from '../../contract';
import { download } from '../../page-scripts';

/** A script with a source map that is known to match it. */
export interface FetchedScript extends MappedScript {
  readonly fingerprint: Required<Fingerprint>;
}

/** Returns `undefined` if the script has no map that surely matches it. Throws if the script or map cannot be read. */
export async function fetchMappedScript(url: string): Promise<FetchedScript | undefined> {
  // After a rebuild, the server's script is newer than the running one. The cache may still have the running one.
  const { code, headers, fingerprint } = await download(url, 'force-cache');
  const found = await findMap({ url, code, headers }, async (mapUrl) => (await download(mapUrl, 'no-cache')).code);
  if (!found) return undefined;

  const isInline = found.url === url;
  // A separate map file belongs to the server's current script, so that script must equal the running one.
  if (!isInline && (await download(url, 'no-store')).code !== code) return undefined;
  const map = parseMap(found.json, { url: found.url });
  if (map.isPlaceholderFor(code, new URL(url))) return undefined;
  return { script: new Script(code), map, fingerprint };
}
