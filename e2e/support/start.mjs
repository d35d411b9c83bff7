import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { envFor } from './consumer-apps.mjs';
import { serve } from './server.mjs';
import { eventually } from './session.mjs';

/** Starts a server that prints its address. */
export async function start(t, cwd, command) {
  const child = spawn('sh', ['-c', `exec ${command}`], {
    cwd,
    detached: true,
    env: { ...process.env, ...envFor(cwd) },
  });
  const server = { output: '' };
  t.after(() => process.kill(-child.pid));
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (data) => (server.output += stripVTControlCharacters(`${data}`)));
  await eventually(() => server.output, /http:\/\/127\.0\.0\.1:\d+\W/, 60_000);
  return Object.assign(server, { url: /http:\/\/127\.0\.0\.1:\d+/.exec(server.output)[0] });
}

export async function serveFolder(t, folder) {
  const server = await serve({}, folder);
  t.after(server.close);
  return server;
}
