// Runs the nginx configuration and the SQL of docs/backend.md, with real nginx and ClickHouse on loopback.
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { scratch, writeFiles } from './consumer.mjs';
import { PROGRAMS } from './find-browsers.mjs';
import { spawnGroup } from './process-group.mjs';
import { freePort, ROOT } from './server.mjs';
import { eventually } from './session.mjs';

const MANUAL = readFileSync(join(ROOT, 'docs/backend.md'), 'utf8');
export const codeBlocks = (language) =>
  [...MANUAL.matchAll(RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

/** Starts a program, and returns the function that kills it. */
function launch(t, command, args) {
  const { kill } = spawnGroup(command, args, { stdio: 'ignore' });
  t.after(kill);
  return kill;
}

const waitUntilUp = (url) => eventually(() => fetch(url).then(Boolean, () => false), true, 60_000);

const USERS = `<yandex><profiles><default/></profiles><quotas><default/></quotas><users><default><password/>
  <networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></default></users></yandex>`;

async function startShard(t, { http, tcp }, allPorts) {
  const shards = allPorts.map(
    (each) => `<shard><replica><host>127.0.0.1</host><port>${each.tcp}</port></replica></shard>`,
  );
  let kill;
  // Hooks run in order, so this one kills the server before its folder is removed.
  t.after(() => kill?.());
  const folder = scratch(t, { 'users.xml': USERS });
  writeFiles(folder, {
    'config.xml': `<yandex><listen_host>127.0.0.1</listen_host><http_port>${http}</http_port><tcp_port>${tcp}</tcp_port>
      <path>${folder}/data/</path><users_config>users.xml</users_config><mark_cache_size>5368709120</mark_cache_size>
      <logger><console>1</console></logger><timezone>UTC</timezone><remote_servers><shop>${shards.join('')}</shop></remote_servers></yandex>`,
  });
  const url = `http://127.0.0.1:${http}`;
  async function start() {
    kill = launch(t, PROGRAMS.clickhouse.find(), [`--config-file=${folder}/config.xml`]);
    await waitUntilUp(url);
  }
  async function query(sql) {
    const response = await fetch(url, { method: 'POST', body: sql });
    const text = await response.text();
    if (!response.ok) throw Error(text);
    return text.trim();
  }
  await start();
  return {
    query,
    restart: () =>
      kill()
        .then(() => pause(1000))
        .then(start),
  };
}

/** `pageServer` is the app's URL. Without the cookie `session`, `/logs` redirects to a login page. */
export async function startBackend(t, shardCount, pageServer) {
  const ports = [];
  while (ports.length < shardCount) ports.push({ http: await freePort(), tcp: await freePort() });
  const shards = await Promise.all(ports.map((each) => startShard(t, each, ports)));
  // Debian's server needs the manual's table for old versions.
  const [, , distributed, table] = codeBlocks('sql');
  const statements = shardCount > 1 ? [table.replace('logs', 'logs_local'), distributed] : [table];
  for (const shard of shards) for (const statement of statements) await shard.query(statement);

  const port = await freePort();
  const site = codeBlocks('nginx')[0]
    .replace('server 127.0.0.1:8123;', ports.map(({ http }) => `server 127.0.0.1:${http} max_fails=0;`).join(' '))
    .replace(
      'listen 8080;',
      `listen 127.0.0.1:${port}; absolute_redirect off; location / { proxy_pass ${pageServer}; }`,
    )
    .replace('location = /logs {', "$& if ($cookie_session = '') { return 302 /login; }");
  return { port, shards, posts: await startNginx(t, port, site) };
}

/** Runs `site`, which listens on `port`. Returns a function that gives each post's status and size. */
export async function startNginx(t, port, site) {
  let kill;
  t.after(() => kill?.());
  const folder = scratch(t);
  // nginx's workers do not run as root, and need to enter the folder.
  chmodSync(folder, 0o755);
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  writeFiles(folder, {
    'nginx.conf': `daemon off; pid ${folder}/pid; events {} http { log_format brief '$uri $status $request_length';
      access_log ${folder}/access.log brief; ${tempPaths.join(' ')} ${site} }`,
  });
  kill = launch(t, PROGRAMS.nginx.find(), ['-e', `${folder}/error.log`, '-c', `${folder}/nginx.conf`]);
  await waitUntilUp(`http://127.0.0.1:${port}`);

  return () =>
    [...readFileSync(`${folder}/access.log`, 'utf8').matchAll(/^\/logs (\d+) (\d+)/gm)].map(([, status, bytes]) => ({
      status: Number(status),
      bytes: Number(bytes),
    }));
}

/** Starts a proxy to `port` that limits all uploads together to `bytesPerSecond`. Returns the proxy's URL. */
export async function startSlowLink(t, port, bytesPerSecond) {
  const sockets = new Set();
  let busyUntil = 0;
  const proxy = createServer(async (client) => {
    const upstream = connect(port, '127.0.0.1');
    for (const socket of [client, upstream])
      sockets.add(socket.on('error', () => [client, upstream].forEach((each) => each.destroy())));
    upstream.pipe(client);
    try {
      for await (const chunk of client) {
        busyUntil = Math.max(busyUntil, performance.now()) + (1000 * chunk.length) / bytesPerSecond;
        await pause(busyUntil - performance.now());
        upstream.write(chunk);
      }
    } catch {
      // The browser has aborted the request.
    }
    upstream.end();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  t.after(() => {
    proxy.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return `http://127.0.0.1:${proxy.address().port}`;
}
