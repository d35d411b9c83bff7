import { AnyMap, isIgnored, originalPositionFor, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import type { Site } from 'trueline';

export interface SourceMap {
  /** Where a place in the script came from, if the map says. */
  originalOf(site: Site): Site | undefined;
  /** Whether the map lists one of its sources as a library's. */
  isIgnored(source: string): boolean;
}

/** Takes JSON or its object. With `url`, sources are resolved against it. Throws if the map is corrupt. */
export function parseMap(input: string | object, url?: string): SourceMap {
  const map = new AnyMap(input as SectionedSourceMapInput, url);
  // The first look-up decodes the map, so a corrupt one fails here and not at some later use.
  originalPositionFor(map, { line: 1, column: 0 });

  return {
    originalOf(site) {
      if (site.line < 1 || site.column < 1) return undefined;
      // A map counts columns from 0.
      const { source, line, column } = originalPositionFor(map, { line: site.line, column: site.column - 1 });
      return source ? { ...site, file: source, line, column: column + 1 } : undefined;
    },
    isIgnored: (source) => isIgnored(map, source),
  };
}
