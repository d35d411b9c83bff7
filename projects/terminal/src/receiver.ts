import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Entry } from 'trueline';
import { attempt } from '#core/base/attempt';
import { MAX_BATCH_BYTES, readBatch, TOO_LARGE, type PostedEntry } from './batch';
import type { FindMap } from './locate';
import { inOrder, print } from './output';
import { createPageMaps } from './page-maps';

export interface ReceiverOptions {
  readonly port: number;
  /** Default: loopback. */
  readonly host?: string;
  /** Origins to accept in addition to local ones. */
  readonly origins?: readonly string[];
  /** Whether the receiver alone keeps the process running. */
  readonly keepsProcessAlive?: boolean;
  /** Returns the text to print for an entry, if any. `findMap` fetches source maps from the sender's origin. */
  toText(entry: Entry, findMap: FindMap): Promise<string | undefined>;
  /** Called once for each refused origin. The page itself sees only a CORS failure. */
  onRefusedOrigin(origin: string): void;
}

export interface Receiver {
  readonly url: string;
  close(): void;
}

interface Reply {
  readonly status: number;
  readonly text?: string;
}

const NOT_PRINTED: Reply = { status: 500, text: 'The batch was not printed.' };

const LOCAL_ORIGIN = /^https?:\/\/(([a-z\d-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1])(:\d{1,5})?$/;
const LOCAL_ADDRESS = /^((::ffff:)?127\.|::1$)/;

/** More than a sink's whole queue, so any retry is recognised. */
const REMEMBERED_UIDS = 20_000;
const MAX_REPORTED_ORIGINS = 20;

/** Resolves to `undefined` once the body is too large. The rest is discarded, so the sender can read our response. */
function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > MAX_BATCH_BYTES) return resolve(undefined);
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_BATCH_BYTES) chunks.push(chunk);
      else resolve(undefined);
    });
    request.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
}

/** Starts a server that prints what `httpSink` posts, on any path. */
export async function startReceiver(options: ReceiverOptions): Promise<Receiver> {
  const { port, host = '127.0.0.1', origins = [] } = options;
  const mapsOf = createPageMaps();
  const refused = new Set<string>();
  let [recent, older] = [new Set<string>(), new Set<string>()];

  function isNew({ uid }: PostedEntry): boolean {
    if (!uid) return true;
    if (recent.has(uid) || older.has(uid)) return false;
    if (recent.add(uid).size >= REMEMBERED_UIDS) [recent, older] = [new Set(), recent];
    return true;
  }

  const printBatch = inOrder(async (batch: readonly PostedEntry[], findMap: FindMap) => {
    let output = '';
    for (const { entry } of batch) {
      const text = await options.toText(entry, findMap);
      if (text) output += `${text}\n`;
    }
    await print(output);
  });

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<Reply> {
    // Browsers send an origin with every POST, so a request without one comes from a program.
    const { origin } = request.headers;
    const isListed = origin !== undefined && origins.includes(origin);
    if (origin !== undefined && !isListed && !LOCAL_ORIGIN.test(origin)) {
      if (!refused.has(origin) && refused.size < MAX_REPORTED_ORIGINS) options.onRefusedOrigin(origin);
      if (refused.size < MAX_REPORTED_ORIGINS) refused.add(origin);
      return {
        status: 403,
        text: 'This origin is not allowed. Add it with --origin, or to terminal.origins in the plugin.',
      };
    }
    if (origin) response.setHeader('access-control-allow-origin', origin).setHeader('vary', 'origin');

    if (request.method === 'OPTIONS') {
      response.setHeader('access-control-allow-headers', request.headers['access-control-request-headers'] ?? '');
      response.setHeader('access-control-allow-private-network', 'true').setHeader('access-control-max-age', '600');
      return { status: 204 };
    }
    if (request.method !== 'POST') {
      response.setHeader('allow', 'OPTIONS, POST');
      return { status: 405, text: 'This is a Trueline receiver. POST JSON Lines to it, as httpSink does.' };
    }

    const body = await readBody(request);
    if (!body) return { status: 413, text: TOO_LARGE };
    const text = attempt(() => new TextDecoder('utf-8', { fatal: true }).decode(body));
    if (text === undefined) return { status: 400, text: 'The body is not UTF-8 text. Send JSON Lines, uncompressed.' };
    let batch: PostedEntry[];
    try {
      batch = readBatch(text);
    } catch (error) {
      return { status: 400, text: (error as Error).message };
    }
    // A sender on another machine can claim a `localhost` origin. That must not make us fetch from this machine.
    const isTrusted = isListed || LOCAL_ADDRESS.test(request.socket.remoteAddress ?? '');
    await printBatch(batch.filter(isNew), mapsOf(isTrusted ? origin : undefined));
    return { status: 204 };
  }

  const server = createServer({ requestTimeout: 30_000, headersTimeout: 10_000 }, async (request, response) => {
    const { status, text } = await handle(request, response).catch(() => NOT_PRINTED);
    response.writeHead(status, text ? { 'content-type': 'text/plain; charset=utf-8' } : {}).end(text && `${text}\n`);
  });
  if (!options.keepsProcessAlive) server.unref().on('connection', (socket) => socket.unref());

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use. Choose another port' : `${code}. Check the host and the port`;
    throw Error(`cannot listen on ${host}:${port}: ${reason}.`, { cause: error });
  }
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close: () => void server.close().closeAllConnections(),
  };
}
