// Records which version of each script a page load ran, so that a later load can tell whether its source maps apply.
import type { Entry } from 'trueline';
import { attempt } from '#core/base/attempt';
import { placesOf } from '#core/sites/places';
import type { Fingerprint, Fingerprints } from '../contract';
import { download, matchesLoadedSize, isPageScript, loadedSizes } from '../page-scripts';

const MAX_SCRIPTS = 100;

export interface FingerprintRecorder {
  readonly all: Fingerprints;
  /** Records the scripts that an entry names. Their sizes are known at once, and their hashes a moment later. */
  note(entry: Entry): void;
}

export function createFingerprintRecorder(onHash: () => void): FingerprintRecorder {
  const all: Record<string, Fingerprint> = {};
  const seen = new Set<string>();

  async function computeHash(url: string): Promise<void> {
    // The cache has the running version. The server may have a newer one.
    const { fingerprint } = await download(url, 'force-cache');
    if (!matchesLoadedSize(url, fingerprint)) return;
    all[url] = fingerprint;
    onHash();
  }

  function noteScript(url: string): void {
    if (seen.has(url) || seen.size >= MAX_SCRIPTS) return;
    seen.add(url);
    if (!isPageScript(url)) return;
    const [size] = loadedSizes(url);
    if (size) all[url] = { size };
    computeHash(url).catch(() => {});
  }

  return {
    all,
    note(entry) {
      for (const { file } of placesOf(entry)) noteScript(file);
    },
  };
}

/** Skips invalid fingerprints. Rows from those scripts then show compiled positions. */
export function parseFingerprints(json = ''): Fingerprints {
  const saved = Object.entries<Fingerprint>(attempt(() => JSON.parse(json)) ?? {});
  return Object.fromEntries(saved.filter(([, fingerprint]) => typeof fingerprint?.size === 'number'));
}
