import { attempt } from '../base/attempt';
import { nodeProcess } from '../base/node-process';
import type { DraftEntry } from '../model/entry';
import type { Site } from '../model/site';
import { BUNDLER_PREFIX, withPlaces } from '../sites/places';
import { pathOfUrl, setPaths } from './node-paths';

// Node knows the source maps of what it has loaded, if it runs with `--enable-source-maps`, as `next dev` does.

interface NodeSourceMap {
  findEntry(
    line: number,
    column: number,
  ): { generatedLine?: number; originalSource?: string; originalLine: number; originalColumn: number };
}

interface NodeModules {
  findSourceMap(file: string): NodeSourceMap | undefined;
}

function originalOf(site: Site, { findSourceMap }: NodeModules): Site | undefined {
  const { generatedLine, originalSource, originalLine, originalColumn } =
    findSourceMap(site.file)?.findEntry(site.line - 1, site.column - 1) ?? {};
  // If the map has nothing for that line, Node returns the end of an earlier line.
  if (!originalSource || generatedLine !== site.line - 1) return undefined;
  const file = pathOfUrl(originalSource);
  // A loader such as tsx runs a file under its source's name, and has mapped the stack already.
  if (file === pathOfUrl(site.file)) return undefined;
  return {
    ...site,
    file: file.replace(BUNDLER_PREFIX, ''),
    line: (originalLine as number) + 1,
    column: (originalColumn as number) + 1,
  };
}

/** Maps an entry's site and stacks to the original files. A framework may have stopped Node from doing so. */
function applyMaps(entry: DraftEntry): void {
  const process = nodeProcess();
  const modules = process?.sourceMapsEnabled && (process.getBuiltinModule?.('node:module') as NodeModules | undefined);
  if (!modules) return;

  // With a corrupt map, the compiled position stays.
  const place = (site: Site): Site => attempt(() => originalOf(site, modules)) ?? site;
  Object.assign(entry, withPlaces(entry, place));
}

export function locateInNode(entry: DraftEntry): void {
  applyMaps(entry);
  setPaths(entry);
}
