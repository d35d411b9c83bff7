// Tools that ignore `exports`. `npm run test:consumers` adds the slow ones: whole builds by webpack 4 and Create React App.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runIn } from '../support/consumer-apps.mjs';
import { installLocked, installTarball, pack, scratch, writeFiles } from '../support/consumer.mjs';
import { mustRun } from '../support/node.mjs';
import { ROOT } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';
import { serveFolder } from '../support/start.mjs';

const RUNS_ALL = process.env.CONSUMERS === 'all';
const open = RUNS_ALL && useChromium();

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRIES = Object.entries(exports)
  .filter(([, conditions]) => conditions.import)
  .map(([path, conditions]) => ({ name: `trueline${path.slice(1)}`, conditions }));

/** For each entry, its name and the path of the file that `choose` takes from its conditions. */
const filesIn = (cwd, choose) =>
  ENTRIES.map(({ name, conditions }) => [name, join(cwd, 'node_modules/trueline', choose(conditions))]);

const WEBPACK_CONFIG = `module.exports = {
  mode: 'production',
  optimization: { minimize: false },
  entry: './app.js',
  output: { publicPath: '/' },
  module: { rules: [{ test: /node_modules[\\\\/]trueline[\\\\/].*\\.js$/, loader: 'babel-loader', options: { presets: ['@babel/preset-env'] } }] },
};`;

const WEBPACK_APP = `import 'trueline/first';
import { createLogger } from 'trueline';
import { installDebugTools } from 'trueline/tools';
installDebugTools({ production: 'on' }).ready.then(() => createLogger('Cart').warn('added %s', 'tea'));`;

test('tools that ignore exports', async (t) => {
  const cwd = scratch(t);
  await installLocked(cwd, 'old-tools');
  await installTarball(cwd, await pack(t));
  for (const name of ['react', 'react-dom'])
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));

  await t.test('Jest 27 finds the CommonJS file of every entry', async () => {
    const files = filesIn(cwd, ({ require }) => require.node ?? require.default);
    const code = `test.each(${JSON.stringify(files)})('%s', (name, file) => expect(require.resolve(name)).toBe(file));`;
    writeFiles(cwd, { 'entries.test.js': code });
    assert.match((await runIn(cwd, 'jest entries')).stderr, RegExp(`Tests: +${ENTRIES.length} passed`));
  });

  for (const environment of ['node', 'jsdom']) {
    await t.test(`Jest 27 runs a user's tests: ${environment}`, async () => {
      cpSync(join(ROOT, 'e2e/fixtures/user-test.cjs'), join(cwd, 'user.test.js'));
      assert.match((await runIn(cwd, `jest user --env=${environment}`)).stderr, /Tests: +2 passed, 2 total/);
    });
  }

  await t.test("webpack 4's resolver finds the ES module of every entry", async () => {
    const code = `const resolve = require('enhanced-resolve').create.sync({ mainFields: ['browser', 'module', 'main'] });
      console.log(JSON.stringify(process.argv.slice(1).map((name) => [name, resolve(process.cwd(), name)])));`;
    const { stdout } = await mustRun(process.execPath, ['--eval', code, ...ENTRIES.map(({ name }) => name)], { cwd });
    assert.deepEqual(
      JSON.parse(stdout),
      filesIn(cwd, (conditions) => conditions.import.default),
    );
  });

  await t.test('TypeScript 4.9 finds the types of every entry, with moduleResolution node', async () => {
    const code = `const ts = require('typescript');
      const find = (name) => ts.resolveModuleName(name, process.cwd() + '/app.ts', { moduleResolution: ts.ModuleResolutionKind.NodeJs }, ts.sys);
      console.log(JSON.stringify(process.argv.slice(1).map((name) => [name, find(name).resolvedModule?.resolvedFileName])));`;
    const { stdout } = await mustRun(process.execPath, ['--eval', code, ...ENTRIES.map(({ name }) => name)], { cwd });
    assert.deepEqual(
      JSON.parse(stdout),
      filesIn(cwd, ({ require }) => require.types),
    );
    const imports = ['', '/overlay', '/tools', '/testing', '/plugin'].map((path) => `import 'trueline${path}';`);
    writeFiles(cwd, {
      'app.ts': imports.join('\n'),
      'tsconfig.json': { files: ['app.ts'], compilerOptions: { strict: true, noEmit: true, types: [] } },
    });
    await runIn(cwd, 'tsc');
  });

  if (!RUNS_ALL) return;
  await t.test('webpack 4 builds a working page, with Babel', async (t) => {
    writeFiles(cwd, {
      'webpack.config.js': WEBPACK_CONFIG,
      'app.js': WEBPACK_APP,
      'dist/index.html': '<!doctype html><meta charset="utf-8"><body><script src="/main.js"></script>',
    });
    const build = `require('webpack')(require('./webpack.config.js'), (error, stats) => console.log(error ?? stats.toString('errors-only')))`;
    // webpack 4 hashes with MD4.
    const { stdout } = await mustRun(process.execPath, ['--openssl-legacy-provider', '--eval', build], { cwd });
    assert.equal(stdout.trim(), '');
    assert.match(readFileSync(join(cwd, 'dist/main.js'), 'utf8'), /trueline\/dist\/first\.js/);
    const { page } = await open(t);
    await page.goto((await serveFolder(t, join(cwd, 'dist'))).url);
    await page.locator('#launcher').click();
    await eventually(() => page.locator('.row.warn').innerText(), /added tea/);
  });
});

if (RUNS_ALL) {
  test('Create React App 5', async (t) => {
    const cwd = scratch(t);
    await installLocked(cwd, 'create-react-app');
    await installTarball(cwd, await pack(t));
    cpSync(join(ROOT, 'e2e/consumers/create-react-app'), cwd, { recursive: true });

    await t.test('runs its tests', async () => {
      const { stderr } = await runIn(cwd, 'react-scripts test --watchAll=false');
      assert.match(stderr, /Tests: +2 passed, 2 total/);
    });

    await t.test('checks its types, and builds a page that shows the original line', async (t) => {
      writeFiles(cwd, { '.browserslistrc': '>0.2%\nnot dead\nnot op_mini all\n' });
      assert.match((await runIn(cwd, 'react-scripts build')).stdout, /Compiled successfully/);
      const { page } = await open(t);
      await page.goto((await serveFolder(t, join(cwd, 'build'))).url);
      await page.locator('#launcher').waitFor();
      await page.getByText('Add', { exact: true }).click();
      await page.locator('#launcher').click();
      await eventually(() => page.locator('.row.warn').innerText(), /added tea[^]*cart\.tsx:7$/);
    });
  });
}
