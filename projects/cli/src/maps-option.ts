import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attempt } from '#core/base/attempt';
import { createBuildMaps, mapAddressIn, SCRIPT_OR_MAP, type BuildFiles, type BuildMaps } from '#source-maps';
import { printNotice } from '#terminal';
import { UsageError, type Arguments } from './arguments';

const toBuildPath = (file: string): string => `/${file.replaceAll('\\', '/')}`;

function filesIn(folder: string): BuildFiles {
  const files = readdirSync(folder, { recursive: true }) as string[];

  /** The link may lead out of the folder, as `../sourcemaps/main.js.map` does. */
  function follow(link: string, path: string): string | undefined {
    const url = attempt(() => new URL(link, pathToFileURL(join(folder, path))));
    // On Windows, a file URL with a host would be read from that host.
    const file = url && !url.host && attempt(() => fileURLToPath(url));
    return file && attempt(() => statSync(file).isFile()) ? toBuildPath(relative(folder, file)) : undefined;
  }

  return {
    name: folder,
    paths: files.filter((file) => SCRIPT_OR_MAP.test(file)).map(toBuildPath),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    follow,
  };
}

/** If the folder has no map at all, returns the reason. It follows the word "which" in the error. */
function whyNoMaps({ paths, read, follow }: BuildFiles): string | undefined {
  if (paths.some((path) => path.endsWith('.map'))) return undefined;
  let brokenLink: string | undefined;
  for (const path of paths) {
    const link = attempt(() => mapAddressIn(read(path)));
    if (!link) continue;
    if (link.startsWith('data:') || follow?.(link, path)) return undefined;
    brokenLink ??= `has no maps: ${path.slice(1)} links to ${link}, which leads to no file. Put the map there, or beside the script`;
  }
  return brokenLink ?? 'has no .js.map files. Turn on source maps in the build. Hidden maps work too';
}

/** The source maps in the folder that `--maps` names, if it was given. */
export function mapsOption({ options }: Arguments, onNote = printNotice): BuildMaps | undefined {
  const folder = options.get('maps')?.at(-1);
  if (!folder) return undefined;
  if (!attempt(() => statSync(folder).isDirectory())) {
    throw new UsageError(`--maps is "${folder}", but there is no such folder. Give the folder of a build.`);
  }
  const files = filesIn(folder);
  const problem = whyNoMaps(files);
  if (problem) throw new UsageError(`--maps is "${folder}", which ${problem}.`);
  return createBuildMaps(files, onNote);
}
