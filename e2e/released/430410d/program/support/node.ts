import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingHttpHeaders, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import type { TestContext } from 'node:test';
import { eventually, ok } from './expect';

export const ANSI = '\x1b[';

/** What `work` writes to standard output and standard error. */
export function printedBy(work: () => void): string {
  const { stdout, stderr } = process;
  const [writeOut, writeError] = [stdout.write, stderr.write];
  let printed = '';
  stdout.write = stderr.write = (chunk: unknown) => {
    printed += chunk;
    return true;
  };
  try {
    work();
  } finally {
    stdout.write = writeOut;
    stderr.write = writeError;
  }
  return printed;
}

export function runModule(code: string, env: Record<string, string> = {}): SpawnSyncReturns<string> {
  const options = { env: { ...process.env, ...env }, encoding: 'utf8', timeout: 30_000 } as const;
  return spawnSync(process.execPath, ['--input-type=module', '--eval', code], options);
}

/** A new folder inside the project, where the package resolves. It goes when the project does. */
export function folderWith(files: Record<string, string>): string {
  const folder = resolve(mkdtempSync('sample-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export interface Service {
  url: string;
  stdout: string;
  stderr: string;
}

/** Starts Node for the length of a test, and waits until it names the address that it listens on. */
export async function startService(t: TestContext, args: string[], address: RegExp, cwd?: string): Promise<Service> {
  const child = spawn(process.execPath, args, { cwd });
  const exited = once(child, 'exit');
  t.after(async () => {
    child.kill();
    await exited;
  });
  const service = { url: '', stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (service.stdout += text));
  child.stderr.on('data', (text) => (service.stderr += text));
  await eventually(() => {
    const output = service.stdout + service.stderr;
    service.url = address.exec(output)?.[0] ?? '';
    ok(service.url, `there is an address in "${output}"`);
  }, 30_000);
  return service;
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

export async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}

export interface Post {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A log server. It gives the first posts these answers, and takes the rest. */
export async function startBackend(
  t: TestContext,
  answers: (number | 'hang')[] = [],
): Promise<{ url: string; posts: Post[] }> {
  const posts: Post[] = [];
  const server = createServer(async (request, response) => {
    let body = '';
    for await (const chunk of request) body += chunk;
    const answer = answers[posts.length] ?? 200;
    posts.push({ path: request.url ?? '', headers: request.headers, body });
    if (answer !== 'hang') response.writeHead(answer, { 'content-type': 'application/json' }).end('{}');
  });
  const port = await listen(server);
  t.after(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${port}/v1/logs`, posts };
}

/** The status with which a terminal's receiver answers a page of this origin. */
export async function statusFor(url: string, origin: string): Promise<number> {
  const body = `${JSON.stringify({ time: Date.now(), level: 'error', message: `from ${origin}` })}\n`;
  const response = await fetch(url, { method: 'POST', headers: { origin }, body });
  return response.status;
}
