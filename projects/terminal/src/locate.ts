import type { SourceMap } from '#source-maps';
import { describeValue, parseStack, type Entry, type Site } from 'trueline';

export interface ScriptMap {
  readonly map: SourceMap;
  /** One of the map's sources, as a path in the project. */
  pathOf(source: string): string;
}

/** Finds the source map of a script that the page runs. */
export type FindMap = (script: URL) => Promise<ScriptMap | undefined>;

async function locate(site: Site, findMap: FindMap): Promise<Site> {
  // What the transform wrote is a path, and original already.
  if (!/^https?:/.test(site.file)) return site;
  try {
    const script = await findMap(new URL(site.file));
    const original = script?.map.originalOf(site);
    return script && original ? { ...original, file: script.pathOf(original.file) } : site;
  } catch {
    // The place in the script is still worth printing.
    return site;
  }
}

async function locateStack(stack: string, findMap: FindMap, depth: number): Promise<string> {
  const frames: string[] = [];
  for (const frame of parseStack(stack).slice(0, depth)) {
    const { file, line, column, function: name } = await locate(frame, findMap);
    frames.push(name ? `    at ${name} (${file}:${line}:${column})` : `    at ${file}:${line}:${column}`);
  }
  return frames.join('\n');
}

/** An entry with its site and stacks in the original files, and each stack cut to `depth` frames. */
export async function locateEntry(entry: Entry, findMap: FindMap, depth: number): Promise<Entry> {
  async function inValue(value: unknown): Promise<unknown> {
    if (typeof value !== 'object' || !value) return value;
    if (Array.isArray(value)) return Promise.all(value.map(inValue));
    const located: Record<string, unknown> = Object.fromEntries(
      await Promise.all(Object.entries(value).map(async ([key, each]) => [key, await inValue(each)])),
    );
    const { kind, label, stack } = describeValue(value);
    if (kind === 'error') located['stack'] = `${label}\n${await locateStack(stack ?? '', findMap, depth)}`;
    return located;
  }

  return {
    ...entry,
    args: await Promise.all(entry.args.map(inValue)),
    fields: (await inValue(entry.fields)) as Entry['fields'],
    ...(entry.site && { site: await locate(entry.site, findMap) }),
    ...(entry.stack && { stack: await locateStack(entry.stack, findMap, depth) }),
  };
}
