// The source in the panel and in an editor, under real development servers.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addPackageTo, scratch } from '../support/consumer.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { ROOT } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { start } from '../support/start.mjs';

const open = useChromium();
const from = (path) => JSON.stringify(join(ROOT, path));

const vite = (plugins) => `import { createServer } from ${from('node_modules/vite/dist/node/index.js')};
  import trueline from ${from('dist/plugin.js')};
  const server = await createServer({ base: '/shop/', plugins: [${plugins}], server: { host: '127.0.0.1', port: 0 } });
  console.log((await server.listen()).resolvedUrls.local[0]);`;

const SERVERS = {
  Vite: vite(''),
  "Vite, with the plugin's sites": vite('trueline.vite({ terminal: false })'),
  'webpack-dev-server': `import webpack from ${from(libraryFile('webpack/lib/index.js'))};
    import Server from ${from(libraryFile('webpack-dev-server/lib/Server.js'))};
    const compiler = webpack({ mode: 'development', devtool: 'eval-source-map', entry: './src/cart.js', output: { filename: 'src/cart.js' } });
    await new Server({ host: '127.0.0.1', port: 0, static: { directory: '.', watch: false } }, compiler).start();`,
};

for (const [name, server] of Object.entries(SERVERS)) {
  test(`shows a site's source, and opens it in the editor: ${name}`, async (t) => {
    let running;
    // Before the folder is removed.
    t.after(() => running?.kill());
    const cwd = scratch(t, {
      'index.html': '<!doctype html><script type="module" src="/src/cart.js"></script>',
      'src/cart.js': `import { createLogger } from 'trueline';
        import { installOverlay } from 'trueline/overlay';
        createLogger('Cart').warn('added tea');
        installOverlay().open();`,
      'server.mjs': server,
      // By this name the servers know how to pass a line.
      code: '#!/bin/sh\necho "$@" > opened',
    });
    addPackageTo(cwd);
    chmodSync(join(cwd, 'code'), 0o755);
    running = await start(t, cwd, `env LAUNCH_EDITOR=${cwd}/code node server.mjs`);
    const { page } = await open(t);
    await page.goto(running.url);
    const { press } = overlayOf(page);
    await press('cart.js:3');
    await eventually(() => page.locator('.here').innerText(), /^3\s+createLogger\('Cart'\)\.warn\('added tea'\);$/);
    await press('Open in editor');
    const opened = join(cwd, 'opened');
    await eventually(() => (existsSync(opened) ? readFileSync(opened, 'utf8') : ''), /src\/cart\.js:3:\d+\n/);
  });
}
