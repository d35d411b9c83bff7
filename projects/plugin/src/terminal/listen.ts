import { dirname, relative, resolve } from 'node:path';
import type { ViteDevServer } from 'vite';
import { parseMap, Script, type MappedScript } from '#source-maps';
import { inOrder, locateEntry, printNotice, readBatch, startReceiver, toShortText } from '#terminal';
import type { FindMap, Receiver } from '#terminal';
import { EVENTS } from './client';

export function listenOverHttp(port: number, origins: readonly string[] | undefined, depth: number): Promise<Receiver> {
  return startReceiver({
    port,
    origins,
    toText: async (entry, findMap) => toShortText(await locateEntry(entry, findMap), depth),
    onRefusedOrigin: (origin) =>
      printNotice(`refused logs from ${origin}. To accept them, add that origin to terminal.origins.`),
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
    for (const { entry } of readBatch(text)) logger.info(toShortText(await locateEntry(entry, findMap), depth));
  });

  server.ws.on(EVENTS.hello, (_nothing, client) => client.send(EVENTS.ready));
  server.ws.on(EVENTS.entries, (text) => {
    printBatch(text).catch((error: Error) => logger.warn(`trueline: refused logs from the page. ${error.message}`));
  });
}
