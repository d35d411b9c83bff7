import { stripVTControlCharacters } from 'node:util';
import { envFor } from './consumer-apps.mjs';
import { spawnGroup } from './process-group.mjs';
import { serve } from './server.mjs';
import { eventually } from './session.mjs';

/** Starts a server, and waits until it prints its address. Returns `{ url, output, kill }`. */
export async function start(t, cwd, command) {
  const { child, kill } = spawnGroup('sh', ['-c', `exec ${command}`], {
    cwd,
    env: { ...process.env, ...envFor(cwd) },
  });
  const server = { output: '', kill };
  t.after(kill);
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
