import { dirname, relative, resolve } from 'node:path';
import { toTextLine, type Entry } from 'trueline';
import type { ViteDevServer } from 'vite';
import { parseMap, Script, type MappedScript } from '#source-maps';
import {
  createPageMaps,
  inOrder,
  locateEntry,
  MAX_BATCH_BYTES,
  print,
  readBatch,
  startReceiver,
  printNotice,
  TOO_LARGE,
  wantsColors,
  withShortStacks,
  type FindMap,
  type Receiver,
} from '#terminal';
import { EVENTS } from './client';

async function toText(entries: readonly Entry[], findMap: FindMap, depth: number): Promise<string[]> {
  const colors = wantsColors();
  const lines: string[] = [];
  for (const entry of entries)
    lines.push(toTextLine(withShortStacks(await locateEntry(entry, findMap), depth), { colors }));
  return lines;
}

export function listenOverHttp(options: {
  port: number;
  origins?: readonly string[];
  depth: number;
}): Promise<Receiver> {
  const mapsOf = createPageMaps();
  return startReceiver({
    ...options,
    onEntries: inOrder(async (entries, page) => {
      const lines = await toText(entries, mapsOf(page), options.depth);
      await print(lines.map((line) => `${line}\n`).join(''));
    }),
    onRefusedOrigin: (origin) =>
      printNotice(`refused logs from ${origin}. To accept them, list it in terminal.origins.`),
  });
}

function viteMaps({ config, moduleGraph }: ViteDevServer): FindMap {
  const parsed = new WeakMap<object, MappedScript>();
  return async ({ pathname, search }) => {
    const path = pathname.startsWith(config.base) ? pathname.slice(config.base.length - 1) : pathname;
    const module = await moduleGraph.getModuleByUrl(decodeURI(path) + search);
    const file = module?.file;
    const result = module?.transformResult;
    if (!file || !result?.map?.mappings) return undefined;
    // An entry from before a hot update refers to the older version of the module, whose map is gone.
    const version = Number(new URLSearchParams(search).get('t'));
    if (version < module.lastHMRTimestamp) return undefined;
    const pathOf = (source: string): string =>
      relative(config.root, resolve(dirname(file), source)).replaceAll('\\', '/');
    if (!parsed.has(result))
      parsed.set(result, { script: new Script(result.code), map: parseMap(result.map, { pathOf }) });
    return parsed.get(result);
  };
}

/** Vite decides who may connect to its socket. This checks what they send. */
export function listenToVite(server: ViteDevServer, depth: number): void {
  const { logger } = server.config;
  const findMap = viteMaps(server);
  const printBatch = inOrder(async (text: unknown) => {
    if (typeof text !== 'string') throw TypeError('The batch is not text.');
    if (Buffer.byteLength(text) > MAX_BATCH_BYTES) throw RangeError(TOO_LARGE);
    const entries = readBatch(text).map(({ entry }) => entry);
    for (const line of await toText(entries, findMap, depth)) logger.info(line);
  });

  server.ws.on(EVENTS.hello, (_nothing, client) => client.send(EVENTS.ready));
  server.ws.on(EVENTS.entries, (text) => {
    printBatch(text).catch((error: Error) => logger.warn(`trueline: refused logs from the page. ${error.message}`));
  });
}
