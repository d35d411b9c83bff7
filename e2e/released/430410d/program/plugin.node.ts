import { join } from 'node:path';
import { after, test, type TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { rspack } from '@rspack/core';
import { build as esbuild } from 'esbuild';
import { chromium } from 'playwright-core';
import { rollup } from 'rollup';
import type { Entry } from 'trueline';
import trueline, { type PluginOptions, type StripOptions, type TerminalOptions } from 'trueline/plugin';
import { build as vite } from 'vite';
import webpack from 'webpack';
import { contains, eventually, has, lacks, ok, same } from './support/expect';
import { folderWith, freePort, runModule, startService, statusFor, type Service } from './support/node';

const browser = await chromium.launch({ executablePath: process.env['CHROMIUM_BIN'] });
const page = await browser.newPage();
after(() => browser.close());

const MAIN = `import { configure, createLogger, hub } from 'trueline';
import { shared } from './shared.js';
configure({ level: 'trace', console: false, sites: 'silent' });
const log = createLogger('Cart');
const total = 6;
let effects = 0;
function pay() {
  log.warn('by warn', total);
}
log.trace('by trace');
log.debug('by debug', ++effects);
log.info('by info');
pay();
shared.debug('by shared');
console.debug('by console');
console.warn(JSON.stringify({ effects, entries: hub.history.entries() }));
`;
const SHARED = `import { createLogger } from 'trueline';
export const shared = createLogger('Shared');
`;
const WARN_SITE = { file: 'main.js', line: 8, function: 'pay' };
const OUTPUT = 'out/main.mjs';

/** Each builds `main.js` of a folder for production, and leaves the package to be imported. */
type Bundler = (root: string, options?: PluginOptions) => Promise<unknown>;

const webpackConfig = (root: string) => ({
  context: root,
  mode: 'production' as const,
  entry: './main.js',
  externals: { trueline: 'module trueline' },
  optimization: { minimize: false },
  output: { path: root, filename: OUTPUT, module: true },
});

const BUNDLERS = {
  esbuild(root, options) {
    const { name, setup } = trueline.esbuild(options);
    return esbuild({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      outfile: OUTPUT,
      bundle: true,
      platform: 'node',
      format: 'esm',
      external: ['trueline'],
      plugins: [{ name, setup }],
    });
  },
  vite(root, options) {
    const plugins = trueline.vite(options);
    contains(plugins[0]?.name, 'trueline');
    const rollupOptions = { input: join(root, 'main.js'), external: 'trueline', output: { entryFileNames: OUTPUT } };
    const build = { outDir: root, emptyOutDir: false, rollupOptions };
    return vite({ root, configFile: false, logLevel: 'error', plugins, build });
  },
  async rollup(root, options) {
    // Rollup's only root is the working folder.
    const project = process.cwd();
    process.chdir(root);
    const plugins = trueline.rollup(options);
    process.chdir(project);
    contains(plugins[0]?.name, 'trueline');
    const bundle = await rollup({ input: join(root, 'main.js'), external: 'trueline', plugins });
    return bundle.write({ file: join(root, OUTPUT) });
  },
  webpack(root, options) {
    const plugin = trueline.webpack(options);
    same(typeof plugin.apply, 'function');
    return new Promise((resolve) => webpack({ ...webpackConfig(root), plugins: [plugin] }, resolve));
  },
  rspack(root, options) {
    const plugin = trueline.rspack(options);
    same(typeof plugin.apply, 'function');
    return new Promise((resolve) => rspack({ ...webpackConfig(root), plugins: [plugin] }, resolve));
  },
} satisfies Record<string, Bundler>;

interface Outcome {
  /** Which of the sample's calls were made. */
  calls: string[];
  effects: number;
  warning: Entry;
}

async function buildAndRun(options?: PluginOptions, bundler: Bundler = BUNDLERS.esbuild): Promise<Outcome> {
  const root = folderWith({ 'main.js': MAIN, 'shared.js': SHARED });
  await bundler(root, options);
  const { status, stdout, stderr } = runModule(`import '${pathToFileURL(join(root, OUTPUT))}';`);
  ok(status === 0, `the bundle runs: ${stderr}`);
  const { effects, entries }: { effects: number; entries: Entry[] } = JSON.parse(stderr);
  const warning = entries.find((entry) => entry.level === 'warn');
  ok(warning, 'a warning always stays');
  const calls = (stderr + stdout).match(/(?<=by )\w+/g) ?? [];
  return { calls, effects, warning };
}

const ALL_CALLS = ['trace', 'debug', 'info', 'warn', 'shared', 'console'];

for (const [name, bundler] of Object.entries(BUNDLERS)) {
  test(`${name} strips calls and writes sites`, async () => {
    const { calls, warning } = await buildAndRun({ strip: { below: 'info' } }, bundler);
    same(calls, ['info', 'warn', 'shared', 'console']);
    has(warning.site, WARN_SITE);
  });
}

test('by default it writes sites, and neither strips nor labels', async () => {
  const { calls, warning } = await buildAndRun();
  same([calls, warning.args], [ALL_CALLS, ['by warn', 6]]);
  has(warning.site, WARN_SITE);
});

test('strip, sites and labels can be switched', async () => {
  const { calls, warning } = await buildAndRun({ strip: false, sites: false, labels: true });
  same([calls, warning.site, warning.args], [ALL_CALLS, undefined, ['by warn', { total: 6 }]]);
});

test("strip's level, console and dropArguments", async () => {
  const strip = (options: StripOptions): Promise<Outcome> => buildAndRun({ strip: options });
  has(await strip({ below: 'debug' }), { calls: ['debug', 'info', 'warn', 'shared', 'console'] });
  has(await strip({ below: 'warn', console: true }), { calls: ['warn', 'shared'], effects: 1 });
  has(await strip({ below: 'warn', dropArguments: true }), { calls: ['warn', 'shared', 'console'], effects: 0 });
});

test('loggers, exclude and mode choose what is stripped', async () => {
  const strip: StripOptions = { below: 'warn' };
  has(await buildAndRun({ strip, loggers: ['shared'], mode: 'production' }), { calls: ['warn', 'console'] });
  has(await buildAndRun({ strip, exclude: [/main\.js$/] }), { calls: ALL_CALLS });
  has(await buildAndRun({ strip, mode: 'development' }), { calls: ALL_CALLS });
});

const PAGE = `import { createLogger } from 'trueline';
const log = createLogger('Cart');
function pay() {
  log.info('by info');
  log.warn('by warn');
  log.fatal('the end');
}
function checkOut() {
  pay();
}
checkOut();
`;

/** Scripts that serve a folder for development, given the plugin's options. */
const DEV_SERVERS = {
  vite: `import { createServer } from 'vite';
    const server = await createServer({
      configFile: false,
      cacheDir: 'cache',
      plugins: [trueline.vite(options)],
      server: { host: '127.0.0.1', port: 0, forwardConsole: false },
    });
    await server.listen();
    console.log('Serving ' + server.resolvedUrls.local[0]);`,
  esbuild: `import { context } from 'esbuild';
    const build = await context({
      entryPoints: { main: 'page.js' },
      outdir: '.',
      bundle: true,
      write: false,
      sourcemap: true,
      plugins: [trueline.esbuild({ ...options, mode: 'development' })],
    });
    const { port } = await build.serve({ host: '127.0.0.1', port: 0, servedir: '.' });
    console.log('Serving http://127.0.0.1:' + port + '/');`,
};

/** Starts a dev server, and opens its page in Chromium. */
async function develop(t: TestContext, bundler: keyof typeof DEV_SERVERS, options: PluginOptions): Promise<Service> {
  const root = folderWith({
    'page.js': PAGE,
    'index.html': `<script type="module" src="/${bundler === 'vite' ? 'page' : 'main'}.js"></script>`,
    'dev.mjs': `import trueline from 'trueline/plugin';
      const options = ${JSON.stringify(options)};
      ${DEV_SERVERS[bundler]}`,
  });
  const server = await startService(t, ['dev.mjs'], /(?<=Serving )\S+(?=\n)/, root);
  await page.goto(server.url);
  return server;
}

test("by default the page's logs reach Vite's terminal", async (t) => {
  const server = await develop(t, 'vite', {});
  await eventually(() => contains(server.stdout, /by info.*page\.js:4/, 'the end'));
});

test("the terminal's level, stacks, depth, port and origins", async (t) => {
  const port = await freePort();
  const terminal: TerminalOptions = { level: 'warn', stacks: 'warn', depth: 2, port, origins: ['https://shop.test'] };
  const server = await develop(t, 'esbuild', { terminal });
  await eventually(() => contains(server.stdout, 'the end'));
  const [warning] = server.stdout.split('the end');
  contains(warning, 'by warn', 'page.js:9');
  lacks(warning, 'by info', 'page.js:11');

  const receiver = `http://127.0.0.1:${port}`;
  same(await statusFor(receiver, 'https://shop.test'), 204);
  same(await statusFor(receiver, 'https://other.test'), 403);
});

test('terminal: false leaves the receiver out of a development bundle', async () => {
  const port = await freePort();
  async function bundleWith(terminal: PluginOptions['terminal']): Promise<string | undefined> {
    const { outputFiles } = await esbuild({
      absWorkingDir: folderWith({ 'page.js': PAGE }),
      entryPoints: ['page.js'],
      bundle: true,
      write: false,
      external: ['trueline'],
      plugins: [trueline.esbuild({ terminal, mode: 'development' })],
    });
    return outputFiles[0]?.text;
  }
  contains(await bundleWith({ port }), `127.0.0.1:${port}`);
  lacks(await bundleWith(false), '127.0.0.1');
});
