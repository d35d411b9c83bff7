import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { reportHead, reportTail } from '#core/formats/report-format';
import { print, printNotice } from '#terminal';
import { numberOption, parseArguments, UsageError } from './arguments';
import { nameOf } from './files';
import { VIEW_HELP } from './help';
import { dataToView } from './view-lines';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

function openBrowser(url: string): void {
  const child = spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true });
  child.on('error', () => printNotice('cannot start a browser. Open the address yourself.')).unref();
}

/** Returns the page's URL. The path is random, so that no other page or user on this machine can read the logs. */
async function servePage(page: Buffer, port: number): Promise<string> {
  const path = `/${randomUUID()}`;
  const server = createServer((request, response) => {
    if (request.url !== path) response.writeHead(404).end('Use the address that "trueline view" printed.\n');
    else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }).end(page);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw Error(`cannot listen on port ${port}: ${(error as NodeJS.ErrnoException).code}. Choose another.`, {
      cause: error,
    });
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
}

/** Resolves when the server is listening. The server then keeps the process running. */
export async function view(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, ['no-open'], ['maps', 'port']);
  const { words: files, options } = parsed;
  if (options.has('help')) return print(VIEW_HELP).then(() => 0);
  if (!files.length) throw new UsageError('view needs a report or a log file.');
  const port = numberOption(parsed, 'port', 65_535) ?? 0;
  const data = await dataToView(parsed);

  const { viewerCode } = await import('#overlay/viewer-code');
  const title = files.map((file) => basename(nameOf(file))).join(', ');
  const page = Buffer.concat([Buffer.from(reportHead(title)), ...data, Buffer.from(reportTail(viewerCode))]);
  const url = await servePage(page, port);
  await print(`${url}\n`);
  printNotice('serving the viewer; Ctrl+C stops.');
  if (!options.has('no-open') && process.stdout.isTTY) openBrowser(url);
  return 0;
}
