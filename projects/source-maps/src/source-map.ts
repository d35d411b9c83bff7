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
import { attempt } from '#core/base/attempt';
import { isLibraryFile } from '#core/sites/app-site';
import { BUNDLER_PREFIX } from '#core/sites/places';
import { functionAt } from './function-name';

export interface Frame extends Site {
  /** In a dependency, not in the app's own code. */
  readonly isLibrary: boolean;
}

export interface SourceMap {
  /** The id that links this map to its script, if the build wrote one. */
  readonly debugId?: string;
  /** Where a place in the script came from, if the map says. The result's `file` is a path, never a URL. */
  originalOf(site: Site): Frame | undefined;
  /** The original name of the function there: `null` if it has no name, `undefined` if the map has no source text. */
  functionOf(site: Site): string | null | undefined;
  /** The text of the source that a place in the script came from, if the map has it. */
  sourceAt(site: Site): string | undefined;
  /** The text of the source with this path, if exactly one source matches. */
  sourceNamed(path: string): string | undefined;
  /** How many characters lie between this place and the previous mapping on its line, if there is one. */
  distanceToMapping(site: Site): number | undefined;
  /** Whether that line of the script is made of several lines of the sources. */
  joinsLinesAt(site: Site): boolean;
  /**
   * Whether the source there is mapped by whole lines, all with one offset. webpack's `cheap-source-map` maps a
   * loader's output that way, under the name of the loader's input.
   */
  mayMapLoaderOutput(site: Site): boolean;
  /**
   * Whether this is a placeholder that a dev server made for a script with no map: its only source is the code itself.
   * Such a map is correct only for a JavaScript file that is served unchanged.
   */
  isPlaceholderFor(code: string, url: URL): boolean;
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

/** The sources whose mappings are all at the start of a line, and all the same number of lines from their originals. */
function shiftedSources(lines: ReturnType<typeof decodedMappings>): Set<number> {
  const shifts = new Map<number, number>();
  const others = new Set<number>();
  lines.forEach((mappings, line) => {
    for (const [, source, sourceLine = 0, sourceColumn] of mappings) {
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
  return attempt(() => decodeURIComponent(plain)) ?? plain;
}

/** Takes a map as JSON text or as an object. Throws if the map is corrupt. */
export function parseMap(input: string | object, { url, pathOf = projectPathOf }: MapOptions = {}): SourceMap {
  const data = typeof input === 'string' ? JSON.parse(input.replace(PREAMBLE, '')) : input;
  const map = new AnyMap(data as SectionedSourceMapInput, url);
  // The first look-up decodes the map, so a corrupt one fails here and not at some later use.
  originalPositionFor(map, { line: 1, column: 0 });
  const sourceLines = new Map<string, string[] | undefined>();
  /** By position. A search asks for the same few positions in every entry. */
  const functionNames = new Map<string, string | null | undefined>();

  let shifted: Set<number> | undefined;

  // A map counts columns from 0.
  function lookUp({ line, column }: Site): { source: string; line: number; column: number } | undefined {
    const found = line > 0 && column > 0 ? originalPositionFor(map, { line, column: column - 1 }) : undefined;
    return found?.source ? { source: found.source, line: found.line, column: found.column + 1 } : undefined;
  }

  function findFunction(site: Site): string | null | undefined {
    const found = lookUp(site);
    if (!found) return undefined;
    if (!sourceLines.has(found.source))
      sourceLines.set(found.source, sourceContentFor(map, found.source)?.split(/\r?\n/));
    const lines = sourceLines.get(found.source);
    return lines && (functionAt(lines, found.line, found.column) ?? null);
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
      const position = `${site.line}:${site.column}`;
      if (!functionNames.has(position)) functionNames.set(position, findFunction(site));
      return functionNames.get(position);
    },
    sourceAt(site) {
      const found = lookUp(site);
      return (found && sourceContentFor(map, found.source)) ?? undefined;
    },
    sourceNamed(path) {
      // A server's base, or a monorepo's folders, may come before the project's own path.
      const matches = map.resolvedSources.filter((source) => `/${pathOf(source)}`.endsWith(`/${path}`));
      const exact = matches.filter((source) => pathOf(source) === path);
      const [match, secondMatch] = exact.length ? exact : matches;
      return (match && !secondMatch && sourceContentFor(map, match)) || undefined;
    },
    distanceToMapping({ line, column }) {
      const [start] = (line > 0 && traceSegment(map, line - 1, column - 1)) || [];
      return start === undefined ? undefined : column - 1 - start;
    },
    joinsLinesAt({ line }) {
      const mappings = decodedMappings(map)[line - 1] ?? [];
      const [, firstSource, firstLine] = mappings[0] ?? [];
      return mappings.some(([, source, sourceLine]) => source !== firstSource || sourceLine !== firstLine);
    },
    mayMapLoaderOutput(site) {
      const [, source] = (site.line > 0 && traceSegment(map, site.line - 1, site.column - 1)) || [];
      if (source === undefined || !WEBPACK_SOURCE.test(map.sources[source] ?? '')) return false;
      shifted ??= shiftedSources(decodedMappings(map));
      return shifted.has(source);
    },
    isPlaceholderFor(code, { pathname }) {
      if (/\.m?js$/.test(pathname)) return false;
      const [content, ...others] = map.sourcesContent ?? [];
      return !!content && !others.length && code.startsWith(content.trimEnd());
    },
  };
}
