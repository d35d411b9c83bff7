import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '#core/base/attempt';
import { createBuildMaps, SCRIPT_OR_MAP, type BuildMaps } from '#source-maps';
import { printNotice } from '#terminal';
import { UsageError, type Arguments } from './arguments';

/** The source maps in the folder that `--maps` names, if it was given. */
export function mapsOption({ options }: Arguments, onNote = printNotice): BuildMaps | undefined {
  const folder = options.get('maps')?.at(-1);
  if (!folder) return undefined;
  if (!attempt(() => statSync(folder).isDirectory())) {
    throw new UsageError(`--maps is "${folder}", but must be the folder of a build.`);
  }
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((file) => SCRIPT_OR_MAP.test(file));
  if (!files.some((file) => file.endsWith('.map'))) {
    throw new UsageError(`--maps is "${folder}", which has no .js.map files. Build with source maps, hidden or not.`);
  }
  const paths = files.map((file) => `/${file.replaceAll('\\', '/')}`);
  return createBuildMaps({ name: folder, paths, read: (path) => readFileSync(join(folder, path), 'utf8') }, onNote);
}
