// This module and the readers behind it are loaded when a file is first opened.
import { createBuildMaps, SCRIPT_OR_MAP } from '#source-maps';
import { itemsOf, joinContents, readLogFiles, type FileContents, type OpenedFiles } from './log-files';
import type { Store } from './store';

const MAX_LOG_BYTES = 100_000_000;
const MAX_MAP_BYTES = 200_000_000;

const sizeOf = (files: readonly File[]): number => files.reduce((sum, { size }) => sum + size, 0);

function checkSizes(logs: readonly File[], maps: readonly File[]): void {
  if (sizeOf(logs) > MAX_LOG_BYTES) {
    const names = logs.map(({ name }) => name).join(' with ');
    throw Error(
      `${names} is over the limit of ${MAX_LOG_BYTES / 1e6} MB. Filter it first, for example with "trueline search --json".`,
    );
  }
  if (sizeOf(maps) > MAX_MAP_BYTES)
    throw Error(
      `The maps are over the limit of ${MAX_MAP_BYTES / 1e6} MB. Open only the maps of the scripts that appear in the log.`,
    );
}

function assemble(contents: FileContents, buildFiles: ReadonlyMap<string, string>): OpenedFiles {
  if (!buildFiles.size) return { ...contents, items: itemsOf(contents) };
  const mapNotes: string[] = [];
  const read = (path: string): string => buildFiles.get(path) ?? '';
  const files = { name: 'what was dropped', paths: [...buildFiles.keys()], read };
  const build = createBuildMaps(files, (note) => mapNotes.push(note));
  return { ...contents, items: itemsOf(contents, build), buildFiles, build, mapNotes };
}

/** Throws an error whose message is meant for the user. */
export async function addFiles(store: Store, files: readonly File[]): Promise<void> {
  const maps = files.filter(({ name }) => SCRIPT_OR_MAP.test(name));
  const logs = files.filter((file) => !maps.includes(file));
  checkSizes(logs, maps);

  const shown = store.files;
  const added = logs.length ? await readLogFiles(logs) : undefined;
  // A new file is merged with those already shown. Opening a shown file again replaces them all.
  const joins = shown && added && !added.names.some((name) => shown.names.includes(name));
  const contents = joins ? joinContents(shown, added) : (added ?? shown);
  if (!contents) throw Error('Source maps apply to a report or a log file. Open one first, or drop them together.');

  const texts = await Promise.all(
    maps.map(async (file): Promise<[string, string]> => [`/${file.name}`, await file.text()]),
  );
  const opened = assemble(contents, new Map([...(shown?.buildFiles ?? []), ...texts]));
  // Adding only maps moves no row, so the scroll position and the filter are kept.
  if (added) return store.showFiles(opened);
  store.files = opened;
  store.set({ sheet: undefined, notice: { text: 'Source maps applied.' } });
}

/** Shows the data in the viewer's own page. It has no limit, because whoever wrote the page has applied one to the input. */
export async function showOwnFile(store: Store, file: File): Promise<void> {
  store.showFiles(assemble(await readLogFiles([file]), new Map()));
}
