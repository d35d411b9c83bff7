import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { Tree } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import { contains, lacks, same } from './support/expect';

const PACKAGE = 'node_modules/trueline';
const manifest = JSON.parse(readFileSync(resolve(PACKAGE, 'package.json'), 'utf8'));
const runner = new SchematicTestRunner('trueline', resolve(PACKAGE, manifest.schematics));

const MAIN = `import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';
import { appConfig } from './app.config';
bootstrapApplication(App, appConfig);
`;
const CONFIG = `import { ApplicationConfig } from '@angular/core';
export const appConfig: ApplicationConfig = { providers: [] };
`;

function workspaceWith(...apps: string[]): Tree {
  const tree = Tree.empty();
  const projects: Record<string, object> = {};
  for (const app of apps) {
    const build = { builder: '@angular/build:application', options: { browser: `${app}/src/main.ts` } };
    projects[app] = { projectType: 'application', root: app, sourceRoot: `${app}/src`, architect: { build } };
    tree.create(`${app}/src/main.ts`, MAIN);
    tree.create(`${app}/src/app.config.ts`, CONFIG);
  }
  tree.create('angular.json', JSON.stringify({ version: 1, projects }));
  tree.create('package.json', '{}');
  return tree;
}

const configOf = (tree: Tree, app: string): string => tree.readText(`${app}/src/app.config.ts`);

/** All of an app's code, since a later release may spread what it adds over more files. */
function codeOf(tree: Tree, app: string): string {
  let code = '';
  tree.getDir(app).visit((path) => (code += tree.readText(path)));
  return code;
}

test('adds the provider to the only app, and only once', async () => {
  const once = await runner.runSchematic('ng-add', {}, workspaceWith('shop'));
  const config = configOf(once, 'shop');
  contains(config, 'provideLogger(', 'trueline/angular');
  const twice = await runner.runSchematic('ng-add', {}, once);
  same(configOf(twice, 'shop'), config);
});

test('project chooses the app', async () => {
  const tree = await runner.runSchematic('ng-add', { project: 'admin' }, workspaceWith('shop', 'admin'));
  contains(configOf(tree, 'admin'), 'provideLogger(');
  same(configOf(tree, 'shop'), CONFIG);
});

test('overlay chooses whether the overlay is added', async () => {
  const asked = await runner.runSchematic('ng-add', { overlay: true }, workspaceWith('shop'));
  contains(codeOf(asked, 'shop'), /overlay/i);
  const refused = await runner.runSchematic('ng-add', { overlay: false }, workspaceWith('shop'));
  contains(configOf(refused, 'shop'), 'provideLogger(');
  lacks(codeOf(refused, 'shop'), 'withOverlay');
});
