// Temporary projects that use the package as a user's project does.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { INSTALLS } from '../../scripts/installs.mjs';
import { mustRun } from './node.mjs';
import { ROOT } from './server.mjs';

/** Makes a temporary folder for the test `t`. It is outside the repository, so no import finds our node_modules. */
export function scratch(t, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'trueline-')));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}

/** `files` maps each path to its content. Content that is not a string is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Copies the built package without its scripts. `prepare` would rebuild dist/ while other tests read it. */
export function copyPackage(folder) {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFiles(folder, { 'package.json': { ...manifest, scripts: {} } });
  for (const name of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
}

/** Puts the built package into a project's node_modules. It is quicker than `pack` and `installTarball`. */
export const addPackageTo = (project) => copyPackage(join(project, 'node_modules/trueline'));

/** Packs the last build, and returns the tarball's path. */
export async function pack(t) {
  const folder = scratch(t);
  copyPackage(folder);
  const { stdout } = await mustRun('npm', ['pack', '--silent'], { cwd: folder });
  return join(folder, stdout.trim());
}

/** Installs into `cwd` what the lockfile in e2e/installs/`name` lists. */
export async function installLocked(cwd, name) {
  for (const file of ['package.json', 'package-lock.json']) cpSync(join(INSTALLS, name, file), join(cwd, file));
  await mustRun('npm', ['ci', '--prefer-offline', '--no-audit', '--no-fund'], { cwd });
}

/** Installs the packed package into `cwd`. npm stays offline, so it cannot fetch what the lockfile does not list. */
export const installTarball = (cwd, tarball) =>
  mustRun('npm', ['install', '--offline', '--no-audit', '--no-fund', tarball], { cwd });

/** The text of each `.js` file below `folder`, by its path. */
export const readScripts = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.js'))
      .map((file) => [file, readFileSync(join(folder, file), 'utf8')]),
  );
