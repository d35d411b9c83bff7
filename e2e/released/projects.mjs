// Makes scratch projects. Each holds a release's program, with either that release or today's build installed.
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { COMPAT } from '../../scripts/compat.mjs';
import { scratch, writeFiles } from '../support/consumer.mjs';
import { mustRun } from '../support/node.mjs';
import { ROOT } from '../support/server.mjs';

const FOLDER = join(ROOT, 'e2e/released');

/** Oldest first, because each program only has to use what its release added. */
export const RELEASES = ['430410d', 'd66f888'];

export const releaseFolders = () =>
  readdirSync(FOLDER, { withFileTypes: true })
    .filter((each) => each.isDirectory())
    .map((each) => each.name);

export const packageIn = (project) => join(project, 'node_modules/trueline');

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The project's parent folders link to this repository's node_modules, so nothing has to be installed. */
function createProject(t, release) {
  const outer = realpathSync(scratch(t));
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
  mkdirSync(join(outer, 'compat'));
  symlinkSync(join(COMPAT, 'node_modules'), join(outer, 'compat/node_modules'));
  const project = join(outer, 'compat/app');
  // A later program's support/ is a link to the first program's.
  cpSync(join(FOLDER, release, 'program'), project, { recursive: true, dereference: true });
  writeFiles(project, { 'package.json': { type: 'module' } });
  mkdirSync(packageIn(project), { recursive: true });
  return project;
}

/** Two copies of a release's program: one with that release installed, and one with today's build. */
export async function createProjects(t, release) {
  const released = createProject(t, release);
  const tarball = join(FOLDER, release, 'package.tgz');
  await mustRun('tar', ['-xzf', tarball, '-C', packageIn(released), '--strip-components=1']);

  const today = createProject(t, release);
  for (const name of ['dist', 'package.json'])
    cpSync(join(ROOT, name), join(packageIn(today), name), { recursive: true });
  return { released, today };
}

/** The package's entry points, such as `trueline/react`. */
export function entriesOf(project) {
  const paths = Object.keys(readJson(packageIn(project), 'package.json').exports);
  return paths.filter((path) => !path.endsWith('.json')).map((path) => path.replace('.', 'trueline'));
}

export const scriptBundlesOf = (project) =>
  readdirSync(join(packageIn(project), 'dist')).filter((name) => name.endsWith('.global.js'));
