import {
  AnyMap,
  decodedMappings,
  isIgnored,
  originalPositionFor,
  sourceContentFor,
  traceSegment,
  type SectionedSourceMapInput,
} from '@jridgewell/trace-mapping';
import type { Site } from 'trueline';
import { isLibraryFile } from '#core/sites/app-site';
import { BUNDLER_PREFIX } from '#core/sites/places';
import { functionAt } from './function-name';

/** A position in a source. Its `file` is a path, never a URL: that is what tells it from a compiled one. */
export interface Original extends Site {
  readonly isLibrary: boolean;
}

export interface SourceMap {
  /** The build's own name for it, if it has one. */
  readonly debugId?: string;
  /** Where a place in the script came from, if the map says. */
  originalOf(site: Site): Original | undefined;
  /** The name that the source has for the function there. `null` if it has none; nothing if the map has no source. */
  functionOf(site: Site): string | null | undefined;
  /** The text of the source that a place in the script came from, if the map has it. */
  sourceAt(site: Site): string | undefined;
  /** The text of the source that has this path, if the map has just one such. */
  sourceNamed(path: string): string | undefined;
  /** How many characters before this place the map has its last point, if it has one on that line. */
  distanceToPoint(site: Site): number | undefined;
  /** Whether that line of the script is made of several lines of the sources. */
  joinsLinesAt(site: Site): boolean;
  /**
   * Whether the source there is mapped by whole lines that all keep their distances. webpack's `cheap-source-map` maps a
   * loader's output that way, under the name of the loader's input.
   */
  mayBeOfLoaderOutput(site: Site): boolean;
  /**
   * Whether a dev server has made it up for a script that has none: its only source is the code itself. That is true
   * only of a JavaScript file that is served as it is.
   */
  isMadeUpFor(code: string, url: URL): boolean;
}

export interface MapOptions {
  /** What the sources are relative to. */
  readonly url?: string;
  /** Gives a source's path in the project. */
  readonly pathOf?: (source: string) => string;
}

/** A byte-order mark, and the line that keeps a map from being run as a script. */
const PREAMBLE = /^\ufeff?(\)]}[^\n]*\n)?/;

const WEBPACK_SOURCE = /^webpack:/;

/** The sources whose points are all at the start of a line, and the same number of lines from their originals. */
function shiftedSources(lines: ReturnType<typeof decodedMappings>): Set<number> {
  const shifts = new Map<number, number>();
  const others = new Set<number>();
  lines.forEach((points, line) => {
    for (const [, source, sourceLine = 0, sourceColumn] of points) {
      if (source === undefined) continue;
      if (!shifts.has(source)) shifts.set(source, line - sourceLine);
      if (sourceColumn || shifts.get(source) !== line - sourceLine) others.add(source);
    }
  });
  return new Set([...shifts.keys()].filter((source) => !others.has(source)));
}

function projectPathOf(source: string): string {
  const path = source.replace(/\?.*/, '').replace(BUNDLER_PREFIX, '');
  const plain = path
    .replace(/^(file:\/\/|@fs(?=\/))/, '')
    .replace(/^(\.\.?\/)+/, '')
    .replace(/^([a-z][\w+.-]+):\/*/i, '$1/');
  try {
    return decodeURIComponent(plain);
  } catch {
    return plain;
  }
}

/** Takes JSON or its object. Throws if the map is corrupt. */
export function parseMap(input: string | object, { url, pathOf = projectPathOf }: MapOptions = {}): SourceMap {
  const data = typeof input === 'string' ? JSON.parse(input.replace(PREAMBLE, '')) : input;
  const map = new AnyMap(data as SectionedSourceMapInput, url);
  // The first look-up decodes the map, so a corrupt one fails here and not at some later use.
  originalPositionFor(map, { line: 1, column: 0 });
  const sourceLines = new Map<string, string[] | undefined>();

  let shifted: Set<number> | undefined;

  // A map counts columns from 0.
  function lookUp({ line, column }: Site): { source: string; line: number; column: number } | undefined {
    const found = line > 0 && column > 0 ? originalPositionFor(map, { line, column: column - 1 }) : undefined;
    return found?.source ? { source: found.source, line: found.line, column: found.column + 1 } : undefined;
  }

  return {
    debugId: data.debugId ?? data.debug_id,
    originalOf(site) {
      const found = lookUp(site);
      if (!found) return undefined;
      const { source, line, column } = found;
      const isLibrary = isLibraryFile(source) || isLibraryFile(site.file) || isIgnored(map, source);
      return { ...site, file: pathOf(source), line, column, isLibrary };
    },
    functionOf(site) {
      const found = lookUp(site);
      if (!found) return undefined;
      if (!sourceLines.has(found.source))
        sourceLines.set(found.source, sourceContentFor(map, found.source)?.split(/\r?\n/));
      const lines = sourceLines.get(found.source);
      return lines && (functionAt(lines, found.line, found.column) ?? null);
    },
    sourceAt(site) {
      const found = lookUp(site);
      return (found && sourceContentFor(map, found.source)) ?? undefined;
    },
    sourceNamed(path) {
      // A server's base, or a monorepo's folders, may come before the project's own path.
      const matches = map.resolvedSources.filter((source) => `/${pathOf(source)}`.endsWith(`/${path}`));
      const exact = matches.filter((source) => pathOf(source) === path);
      const [match, rival] = exact.length ? exact : matches;
      return (match && !rival && sourceContentFor(map, match)) || undefined;
    },
    distanceToPoint({ line, column }) {
      const [start] = (line > 0 && traceSegment(map, line - 1, column - 1)) || [];
      return start === undefined ? undefined : column - 1 - start;
    },
    joinsLinesAt({ line }) {
      const points = decodedMappings(map)[line - 1] ?? [];
      const [, firstSource, firstLine] = points[0] ?? [];
      return points.some(([, source, sourceLine]) => source !== firstSource || sourceLine !== firstLine);
    },
    mayBeOfLoaderOutput(site) {
      const [, source] = (site.line > 0 && traceSegment(map, site.line - 1, site.column - 1)) || [];
      if (source === undefined || !WEBPACK_SOURCE.test(map.sources[source] ?? '')) return false;
      shifted ??= shiftedSources(decodedMappings(map));
      return shifted.has(source);
    },
    isMadeUpFor(code, { pathname }) {
      if (/\.m?js$/.test(pathname)) return false;
      const [content, ...others] = map.sourcesContent ?? [];
      return !!content && !others.length && code.startsWith(content.trimEnd());
    },
  };
}
