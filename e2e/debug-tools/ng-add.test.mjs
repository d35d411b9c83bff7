// `ng add`, on what Angular's own schematics make for a new app.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import { format } from 'prettier';
import { ROOT } from '../support/server.mjs';

const angular = new SchematicTestRunner('angular', join(ROOT, 'node_modules/@schematics/angular/collection.json'));
const trueline = new SchematicTestRunner('trueline', join(ROOT, 'dist/schematics/collection.json'));

const ANGULAR_STYLE = { printWidth: 100, singleQuote: true };
const WEBPACK_BUILD = { builder: '@angular-devkit/build-angular:browser', options: { main: 'src/main.ts' } };
const CONFIG = '/src/app/app.config.ts';
const formatted = (tree, filepath, style) => format(tree.readText(filepath), { ...style, filepath });

async function newApp(options, file = CONFIG) {
  const workspace = await angular.runSchematic('workspace', { name: 'shop', version: '21.2.0' });
  const tree = await angular.runSchematic('application', { name: 'shop', projectRoot: '', ...options }, workspace);
  tree.overwrite(file, await formatted(tree, file, ANGULAR_STYLE));
  return tree;
}

function editBuild(tree, edit) {
  const workspace = tree.readJson('/angular.json');
  edit(workspace.projects.shop.architect.build);
  tree.overwrite('/angular.json', JSON.stringify(workspace, null, 2));
}

async function add(tree, { cwd = tmpdir(), ...options } = {}) {
  // The schematic looks for Prettier in the current folder.
  process.chdir(cwd);
  return trueline.runSchematic('ng-add', options, tree).finally(() => process.chdir(ROOT));
}

const productionOf = (tree) => tree.readJson('/angular.json').projects.shop.architect.build.configurations.production;

for (const [name, options, file] of [
  ['a standalone app', {}, CONFIG],
  ['an app with no router', { routing: false }, CONFIG],
  ['an app with server rendering', { ssr: true }, CONFIG],
  ['an NgModule app', { standalone: false }, '/src/app/app-module.ts'],
]) {
  test(`adds the tools and the constant to ${name}, as Prettier would lay them out`, async () => {
    const tree = await add(await newApp(options, file));
    assert.match(tree.readText(file), /provideLogger\([^]*withDebugTools\(\),/);
    assert.equal(tree.readText(file), await formatted(tree, file, ANGULAR_STYLE));
    assert.deepEqual(productionOf(tree).define, { TRUELINE_HISTORY: 'false' });
  });
}

test("formats what it changed with the app's own Prettier", async () => {
  const tree = await add(await newApp(), { cwd: ROOT });
  const style = JSON.parse(readFileSync(join(ROOT, '.prettierrc.json'), 'utf8'));
  for (const file of [CONFIG, '/angular.json']) assert.equal(tree.readText(file), await formatted(tree, file, style));
});

test('says how to reach testers, and that a lean build sends no logs', async () => {
  async function noticesOf(tree, options) {
    const notices = [];
    const subscription = trueline.logger.subscribe(({ message }) => notices.push(message));
    await add(tree, options);
    subscription.unsubscribe();
    return notices.map((text) => /on-request|TRUELINE_HISTORY/.exec(text)?.[0]);
  }
  assert.deepEqual(await noticesOf(await newApp()), ['on-request', 'TRUELINE_HISTORY']);
  assert.deepEqual(await noticesOf(await newApp(), { overlay: false }), []);
  const webpackApp = await newApp();
  editBuild(webpackApp, (build) => Object.assign(build, WEBPACK_BUILD));
  assert.deepEqual(await noticesOf(webpackApp), ['on-request']);
});

test("keeps the app's own constants in production", async () => {
  const tree = await newApp();
  editBuild(tree, ({ options }) => (options.define = { RELEASE: "'1.0'" }));
  assert.deepEqual(productionOf(await add(tree)).define, { TRUELINE_HISTORY: 'false', RELEASE: "'1.0'" });
});

for (const [name, change, options] of [
  ['the webpack builder', (tree) => editBuild(tree, (build) => Object.assign(build, WEBPACK_BUILD))],
  ['Angular 17.1', (tree) => tree.create('node_modules/@angular/core/package.json', '{"version":"17.1.3"}')],
  ['--no-overlay', () => {}, { overlay: false }],
]) {
  test(`defines no constant with ${name}`, async () => {
    const tree = await newApp();
    change(tree);
    const added = await add(tree, options);
    assert.deepEqual(
      [productionOf(added).define, added.readText(CONFIG).includes('provideLogger(')],
      [undefined, true],
    );
  });
}
