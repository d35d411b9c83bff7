// The package in compat/ holds the libraries that only tests and benchmarks need.
// `npm run install:compat` installs it, unless it is up to date.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
export const COMPAT = join(ROOT, 'compat');

const MODULES = join(COMPAT, 'node_modules');
/** Holds the hash of the manifest and the lockfile that were last installed. */
const STAMP = join(MODULES, '.installed-hash');
/** Each of these folders gets a link to the libraries, so that its files can import them by name. */
const LINKED_FOLDERS = ['e2e', 'bench'];

const read = (file) => readFileSync(join(COMPAT, file), 'utf8');

export const COMPAT_LIBRARIES = Object.keys(JSON.parse(read('package.json')).devDependencies);

export function installCompat() {
  const hash = createHash('sha256').update(read('package.json')).update(read('package-lock.json')).digest('hex');
  const isUpToDate = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash;
  if (!isUpToDate) {
    console.log(
      `About to install with npm, into compat/node_modules: the ${COMPAT_LIBRARIES.length} packages that compat/package.json lists.`,
    );
    execSync('npm ci --prefer-offline --no-audit --no-fund', { cwd: COMPAT, stdio: 'inherit' });
    writeFileSync(STAMP, hash);
  }
  for (const folder of LINKED_FOLDERS) {
    const link = join(ROOT, folder, 'node_modules');
    rmSync(link, { recursive: true, force: true });
    symlinkSync(MODULES, link, 'junction');
  }
}

if (import.meta.filename === process.argv[1]) installCompat();
