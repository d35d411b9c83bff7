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
import { mustRun } from './node.mjs';
import { ROOT } from './server.mjs';

/** A folder outside the project, so that nothing resolves to our own node_modules. `t.after` removes it. */
export function scratch(t, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'trueline-')));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Copies the built package, without the script that would build it again under other tests. */
export function copyPackage(folder) {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFiles(folder, { 'package.json': { ...manifest, scripts: {} } });
  for (const name of ['dist', 'README.md', 'LICENSE'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
}

/** Packs the build as it stands. */
export async function pack(t) {
  const folder = scratch(t);
  copyPackage(folder);
  const { stdout } = await mustRun('npm', ['pack', '--silent'], { cwd: folder });
  return join(folder, stdout.trim());
}

export const install = (cwd, ...packages) =>
  mustRun('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], { cwd });

export const readScripts = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.js'))
      .map((file) => [file, readFileSync(join(folder, file), 'utf8')]),
  );
