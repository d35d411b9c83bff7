// The packed package, bundled by Metro with React Native's own JavaScript, and run on Hermes. Only the native modules
// are stand-ins. `npm test` runs a release bundle; `npm run test:consumers` runs all.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { installLocked, installTarball, pack, scratch } from '../support/consumer.mjs';
import { mustRun } from '../support/node.mjs';
import { ROOT } from '../support/server.mjs';
import { typeErrors } from '../support/types.mjs';

const APP = join(ROOT, 'e2e/consumers/react-native');

/** The folder that has Hermes's programs for this machine. */
const BINARIES = { 'linux-x64': 'linux64-bin', 'darwin-x64': 'osx-bin', 'darwin-arm64': 'osx-bin' }[
  `${process.platform}-${process.arch}`
];

/** The newest Hermes on npm that can run a program is 0.12. It needs Metro's `default` profile, which compiles classes. */
async function runOnHermes(cwd) {
  const hermes = join(cwd, 'node_modules/hermes-engine-cli', BINARIES, 'hermes');
  const { stdout } = await mustRun(hermes, ['-w', '-Xmicrotask-queue', 'bundle.js'], { cwd, timeout: 60_000 });
  return stdout.trim().split('\n');
}

/** React Native's own Hermes comes as a compiler only. So it compiles the bundle, and a bare context of Node's runs it. */
async function compileAndRunOnNode(cwd) {
  const hermesc = join(cwd, 'node_modules/hermes-compiler/hermesc', BINARIES, 'hermesc');
  await mustRun(hermesc, ['-w', '-emit-binary', '-out', 'bundle.hbc', 'bundle.js'], { cwd });
  const lines = [];
  const tasks = [];
  const globals = { print: (line) => lines.push(line), setTimeout: (task) => tasks.push(task) };
  runInNewContext(readFileSync(join(cwd, 'bundle.js'), 'utf8'), globals, 'bundle.js');
  do {
    tasks.shift()?.();
    await new Promise(setImmediate);
  } while (tasks.length > 0);
  return lines;
}

const RELEASE = {
  dev: false,
  profile: 'default',
  usesExports: true,
  preset: '@react-native/babel-preset',
  run: runOnHermes,
};

const BUNDLES = {
  'a release bundle on Hermes': RELEASE,
  // It compiles more loosely than later ones.
  "a release bundle with React Native 0.76's Babel preset": { ...RELEASE, preset: 'babel-preset-0.76', isInCi: true },
  'a development bundle on Hermes': { ...RELEASE, dev: true },
  'a Metro that ignores exports': { ...RELEASE, usesExports: false },
  "a release bundle for React Native's own Hermes": { ...RELEASE, profile: 'hermes-stable', run: compileAndRunOnNode },
};

/** Returns a function that gives what one scene told of one kind. */
function readScenes(lines) {
  let scene;
  const told = lines.map((line) => {
    const { kind, ...details } = JSON.parse(line);
    if (kind === 'scene') scene = details.name;
    return { scene, kind, details };
  });
  assert.deepEqual(
    told.filter(({ kind }) => kind === 'failure'),
    [],
  );
  return (scene, kind) => told.filter((each) => each.scene === scene && each.kind === kind).map((each) => each.details);
}

async function checkBundle(t, cwd, { run, ...options }) {
  await mustRun(process.execPath, ['build.mjs', JSON.stringify(options)], { cwd });
  const map = new TraceMap(readFileSync(join(cwd, 'bundle.map'), 'utf8'));
  const told = readScenes(await run(cwd));
  const printed = (scene) => told(scene, 'console').map(({ text }) => text);
  const rows = (scene) => told(scene, 'entry').map(({ level, context, message }) => `${level} ${context} ${message}`);

  /** The app's line of code that an entry's site leads to. */
  function codeAt({ site }) {
    const { source, line } = originalPositionFor(map, { line: site.line, column: site.column - 1 });
    return readFileSync(source, 'utf8').split('\n')[line - 1].trim();
  }

  await t.test('has one core, and nothing of the overlay or the tools', () => {
    const files = map.sources.flatMap(
      (path) => /trueline\/dist\/((?:core|overlay|tools).*)\.c?js$/.exec(path)?.[1] ?? [],
    );
    const isChunkOfCore = (file) => file.startsWith('core.native-');
    const others = files.filter((file) => !isChunkOfCore(file));
    assert.deepEqual(others.sort(), ['core.native', 'overlay.native', 'tools.native']);
  });

  await t.test("loggers print, and record redacted copies with the caller's position", () => {
    assert.match(printed('loggers').join('\n'), /\[Cart] added tea[^]*\[Cart:Total] too high/);
    assert.deepEqual(rows('loggers'), [
      "info Cart added tea { password: [Redacted], sizes: Map { 'cup' => 2 } }",
      'warn Cart:Total too high',
    ]);
    assert.match(told('loggers', 'entry').map(codeAt).join('\n'), /^log\.info\('added.*\nlog\.child\('Total'\)/);
  });

  await t.test('hooks log, and show the history', () => {
    assert.deepEqual(rows('hooks'), ['info Shop:Shelf mounted']);
    assert.deepEqual(told('hooks', 'rendered').at(-1), { messages: ['mounted'] });
  });

  await t.test('captureConsole records each call once', () => {
    assert.deepEqual(rows('console'), ['warn console from a library', 'warn Cart from the app']);
  });

  await t.test('captureNetwork records each request once, although fetch is built on XMLHttpRequest', () => {
    assert.deepEqual(
      told('network', 'entry').map(({ fields, args }) => [fields.method, fields.url, fields.status, args[1]]),
      [
        ['GET', 'https://shop.test/404?token=[Redacted]', 404, { responseBody: { answer: 42 } }],
        ['POST', 'https://shop.test/orders', 200, { requestBody: { item: 'tea' }, responseBody: { answer: 42 } }],
      ],
    );
    assert.deepEqual(told('network', 'response'), [{ answer: 42 }]);
  });

  await t.test('captureErrors records each error once, and React Native still handles it', () => {
    assert.deepEqual(rows('errors'), [
      'fatal runtime Uncaught Error: in a timer',
      'error runtime Uncaught Error: not fatal',
    ]);
    assert.equal(codeAt(told('errors', 'entry')[0]), 'throw Error(message);');
    assert.match(printed('errors').join(), /in a timer[^]*not fatal/);
    if (options.dev) return;
    assert.deepEqual(told('errors', 'exception'), [
      { message: 'Error: in a timer', isFatal: true },
      { message: 'Error: not fatal', isFatal: false },
    ]);
  });

  await t.test("captureErrors can be undone, also under an error tracker's handler", () => {
    assert.deepEqual(told('undoneErrors', 'handler'), [{ isRestored: true }]);
    assert.deepEqual(told('undoneErrors', 'tracked'), [{ message: 'after the undo' }]);
    assert.match(printed('undoneErrors').join(), /after the undo/);
    assert.deepEqual(rows('undoneErrors'), []);
  });

  await t.test('an error in a render is one entry, from the boundary or else from the console', () => {
    assert.deepEqual(
      told('renderErrors', 'entry').map(({ context, error }) => `${context} ${error?.message}`),
      ['React cannot render', 'console cannot render'],
    );
  });

  if (run === runOnHermes) {
    await t.test("the manual's rejection tracker logs", () => {
      assert.deepEqual(rows('rejections'), ['error Cart Unhandled rejection Error: no handler']);
    });
  }

  await t.test('what needs a page says so, once', () => {
    assert.deepEqual(
      printed('overlay').map((text) => /trueline: (.*?)\./.exec(text)?.[1]),
      ['there is no overlay in React Native', 'there are no debug tools in React Native'],
    );
    assert.deepEqual(rows('overlay'), []);
    assert.match(told('overlay', 'refused')[0].message, /createReport needs a page/);
  });

  await t.test('httpSink and otlpSink post their batches, which are not captured', () => {
    const [http, otlp, ...others] = told('shipping', 'request');
    assert.deepEqual([http.url, otlp.url, others], ['https://logs.test/batch', 'https://logs.test/v1/logs', []]);
    assert.equal(http.headers['x-app'], 'shop');
    for (const { body } of [http, otlp]) assert.match(body, /crème brûlée 🍮.*\[Redacted]/);
    const flushed = { isFlushed: true, delivered: 1, pending: 0, dropped: 0 };
    assert.deepEqual(told('shipping', 'flushed'), [flushed, flushed]);
    assert.deepEqual(rows('shipping'), ['warn Cart crème brûlée 🍮 { token: [Redacted] }']);
  });
}

const TYPED_APP = `import 'react-native';
import 'trueline/react';
import 'trueline/tools';
import { httpSink, quietFetch } from 'trueline';
httpSink({ url: 'https://logs.test', headers: new Headers(), fetch });
const response: Promise<Response> = quietFetch('https://shop.test', { method: 'POST' });`;

test('React Native', { skip: !BINARIES && 'Hermes has no build for this machine' }, async (t) => {
  const cwd = scratch(t);
  await installLocked(cwd, 'react-native');
  await installTarball(cwd, await pack(t));
  cpSync(APP, cwd, { recursive: true });

  for (const [name, { isInCi, ...bundle }] of Object.entries(BUNDLES))
    if (isInCi || process.env.CONSUMERS === 'all') await t.test(name, (t) => checkBundle(t, cwd, bundle));

  await t.test("the types compile with React Native's, and no DOM", () => {
    mkdirSync(join(cwd, 'node_modules/@types'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules/@types/react'), join(cwd, 'node_modules/@types/react'));
    const options = {
      lib: ['es2022'],
      module: 'esnext',
      moduleResolution: 'bundler',
      customConditions: ['react-native'],
    };
    assert.deepEqual(typeErrors(cwd, 'app.ts', TYPED_APP, options), []);
  });
});
