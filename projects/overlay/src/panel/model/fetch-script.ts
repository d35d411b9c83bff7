import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import type { Fingerprint } from '../../contract';
import { download } from '../../page-scripts';

/** A script, with a map that is known to be of this very code. */
export interface FetchedScript extends MappedScript {
  readonly fingerprint: Required<Fingerprint>;
}

/** Gives nothing if the script has no map, or none that is surely its own. Throws if one cannot be read. */
export async function fetchMappedScript(url: string): Promise<FetchedScript | undefined> {
  // After a rebuild the server has a newer script than the one that runs. The cache may still have ours.
  const { code, headers, fingerprint } = await download(url, 'force-cache');
  const found = await findMap({ url, code, headers }, async (mapUrl) => (await download(mapUrl, 'no-cache')).code);
  if (!found) return undefined;

  const isInline = found.url === url;
  // A map in a file of its own goes with the server's script, so that must still be ours.
  if (!isInline && (await download(url, 'no-store')).code !== code) return undefined;
  const map = parseMap(found.json, { url: found.url });
  if (map.isMadeUpFor(code, new URL(url))) return undefined;
  return { script: new Script(code), map, fingerprint };
}
