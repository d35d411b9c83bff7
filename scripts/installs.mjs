// Each folder of e2e/installs/ has the package.json and the lockfile of a project that a test installs.
// `npm run refresh:lockfiles` writes those lockfiles anew. `npm run refresh:lockfiles -- react-19` writes one.
import { execSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const INSTALLS = join(import.meta.dirname, '../e2e/installs');

export const INSTALL_NAMES = readdirSync(INSTALLS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

function refreshLockfile(name) {
  if (!INSTALL_NAMES.includes(name)) throw Error(`There is no ${name}. Choose from: ${INSTALL_NAMES.join(', ')}.`);
  console.log(`Refreshing e2e/installs/${name}/package-lock.json`);
  const cwd = join(INSTALLS, name);
  // npm keeps the versions that it finds in a lockfile.
  rmSync(join(cwd, 'package-lock.json'), { force: true });
  // Without download addresses, the lockfile works with any registry.
  execSync('npm install --package-lock-only --omit-lockfile-registry-resolved --no-audit --no-fund', {
    cwd,
    stdio: 'inherit',
  });
}

if (import.meta.filename === process.argv[1]) {
  const chosen = process.argv.slice(2);
  for (const name of chosen.length > 0 ? chosen : INSTALL_NAMES) refreshLockfile(name);
}
