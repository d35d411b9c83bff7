// What it takes to work on the package: its development dependencies, and the lockfiles of all that tests install.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { COMPAT, COMPAT_LIBRARIES } from '../../scripts/compat.mjs';
import { INSTALL_NAMES, INSTALLS } from '../../scripts/installs.mjs';
import { ROOT } from '../support/server.mjs';

const MAX_ROOT_DEPENDENCIES = 60;

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

const dependenciesOf = ({ dependencies, devDependencies, optionalDependencies }) => ({
  ...dependencies,
  ...devDependencies,
  ...optionalDependencies,
});

const rootDependencies = Object.keys(dependenciesOf(readJson(ROOT, 'package.json')));

test(`the root package has at most ${MAX_ROOT_DEPENDENCIES} dependencies`, () => {
  assert.ok(
    rootDependencies.length <= MAX_ROOT_DEPENDENCIES,
    `It has ${rootDependencies.length}. A library that only tests need belongs in compat/.`,
  );
});

test('compat/ installs no second copy of React, Angular or rxjs', () => {
  const { packages } = readJson(COMPAT, 'package-lock.json');
  const secondCopies = ['react', 'react-dom', '@angular/core', 'rxjs'].filter(
    (name) => `node_modules/${name}` in packages,
  );
  assert.deepEqual(secondCopies, []);
});

test('no library is listed both at the root and in compat/', () => {
  const listedTwice = rootDependencies.filter((name) => COMPAT_LIBRARIES.includes(name));
  assert.deepEqual(listedTwice, []);
});

for (const folder of [ROOT, COMPAT, ...INSTALL_NAMES.map((name) => join(INSTALLS, name))]) {
  const lockfile = join(folder, 'package-lock.json');
  test(`${relative(ROOT, lockfile)} matches its package.json, and names no registry`, () => {
    const { packages } = readJson(lockfile);
    assert.deepEqual(dependenciesOf(packages['']), dependenciesOf(readJson(folder, 'package.json')));
    const withAddress = Object.keys(packages).filter((path) => 'resolved' in packages[path]);
    assert.deepEqual(withAddress, []);
  });
}
