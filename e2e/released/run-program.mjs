// Runs a program's files. A file's name says where it runs:
//   *.node.ts    in Node, with node:test
//   *.page.ts    in Chromium, with a fresh page load for each test; support/page.ts registers the tests
//   *.script.ts  in a worker or a frame of such a page, which loads it as /*.js
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { WebSocketServer } from 'ws';
import { bundle } from '../support/bundle.mjs';
import { BROWSERS } from '../support/find-browsers.mjs';
import { mustRun } from '../support/node.mjs';

const TIMEOUT = 120_000;

/** The program's files of one kind: `node`, `page` or `script`. */
export const filesOf = (project, kind) => readdirSync(project).filter((name) => name.split('.').at(-2) === kind);

export async function runInNode(project, file) {
  const isCommonJs = file.endsWith('.cts');
  const outfile = join(project, 'out', `${file}.${isCommonJs ? 'cjs' : 'mjs'}`);
  await build({
    entryPoints: [join(project, file)],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: isCommonJs ? 'cjs' : 'esm',
    logLevel: 'error',
  });
  const env = { CHROMIUM_BIN: BROWSERS.chromium.find(), LOG: undefined, LOG_FORMAT: undefined, NODE_ENV: undefined };
  const options = { cwd: project, env, timeout: TIMEOUT };
  const { stdout } = await mustRun(process.execPath, ['--test-reporter=tap', outfile], options);
  assert.match(stdout, /^# pass [1-9]/m);
}

/** Answers with the status in the query, and with the request's own body. */
function echo(request, response) {
  const status = new URL(request.url, 'http://localhost').searchParams.get('status');
  request.pipe(response.writeHead(Number(status), { 'content-type': 'text/plain' }));
}

/** Sends one server-sent event with the data in the query, and keeps the stream open. */
function sendEvent(request, response) {
  const data = new URL(request.url, 'http://localhost').searchParams.get('data');
  response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`data: ${data}\n\n`);
}

/** Starts a WebSocket server that sends each message back. Returns its URL. */
async function startEchoSocket(t) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => socket.on('message', (data) => socket.send(`${data}`)));
  t.after(() => {
    for (const socket of server.clients) socket.terminate();
    server.close();
  });
  await once(server, 'listening');
  return `ws://127.0.0.1:${server.address().port}`;
}

const bundleOf = async (project, file) => (await bundle(join(project, file), { sourcemap: false }))['/main.js'];

async function routesFor(t, project) {
  const routes = {
    '/': '<!doctype html>',
    '/echo': echo,
    '/events': sendEvent,
    '/echo-socket': await startEchoSocket(t),
  };
  for (const file of filesOf(project, 'page')) {
    routes[`/${file}/`] = '<!doctype html><meta charset="utf-8"><body><script type="module" src="main.js"></script>';
    // Cached, so that Chromium need not compile a whole framework again for each test.
    routes[`/${file}/main.js`] = { body: await bundleOf(project, file), headers: { 'cache-control': 'max-age=3600' } };
  }
  for (const file of filesOf(project, 'script')) routes[`/${file.split('.')[0]}.js`] = await bundleOf(project, file);
  return routes;
}

/** Gives the page a `visitor` object. With it, a test sends real input and reads what is visible, in shadow roots too. */
async function addVisitor(page, printed) {
  const named = (role, name) => page.getByRole(role, { name: RegExp(name, 'i') });
  const input = (name) => named('textbox', name).or(named('combobox', name)).or(named('searchbox', name));
  const actions = {
    sees: async (text) => (await page.getByText(RegExp(text)).filter({ visible: true }).count()) > 0,
    countButtons: () => page.getByRole('button').count(),
    clickButton: (name) => named('button', name).click(),
    hasInput: async (name) => (await input(name).count()) > 0,
    async submit(name, text) {
      await input(name).fill(text);
      await input(name).press('Enter');
    },
    press: (keys) => page.keyboard.press(keys),
    readConsole: () => printed,
  };
  await page.exposeFunction('askVisitor', (action, args) => actions[action](...args));
  await page.addInitScript((names) => {
    globalThis.visitor = {};
    for (const name of names) globalThis.visitor[name] = (...args) => globalThis.askVisitor(name, args);
  }, Object.keys(actions));
}

/** Returns the function that runs one file's tests. All files share one tab, because opening a tab is slow. */
export async function openTab(t, open, project) {
  const { page, server } = await open(t, { routes: await routesFor(t, project), folder: project, allowErrors: true });
  const printed = [];
  const uncaught = [];
  page.on('console', (message) =>
    printed.push({ type: message.type(), text: message.text(), line: message.location().lineNumber + 1 }),
  );
  page.on('pageerror', (error) => {
    if (!error.message.includes('on purpose')) uncaught.push(error.stack);
  });
  await addVisitor(page, printed);

  /** Loads the file's page afresh, and returns the names of its tests. */
  async function load(file) {
    uncaught.length = 0;
    await page.goto(`${server.url}/${file}/`);
    assert.deepEqual(uncaught, []);
    printed.length = 0;
    return page.evaluate(() => {
      // Cleared after the load, because the previous page may write to it while it unloads.
      localStorage.clear();
      return [...globalThis.tests.keys()];
    });
  }

  return async function runInPage(t, file) {
    const names = await load(file);
    assert.notDeepEqual(names, []);
    for (const name of names) {
      await t.test(name, { timeout: TIMEOUT }, async () => {
        if (name !== names[0]) await load(file);
        await page.evaluate((name) => globalThis.tests.get(name)(), name);
        assert.deepEqual(uncaught, []);
      });
    }
  };
}
