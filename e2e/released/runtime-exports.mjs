// Lists the exports of each of the package's builds, because a program tries an export in only one of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { mustRun } from '../support/node.mjs';
import { packageIn } from './projects.mjs';

const PRINT_EXPORTS = `import '@angular/compiler';
import { createRequire } from 'node:module';
const require = createRequire(process.cwd() + '/');
for (const entry of process.argv.slice(1)) {
  for (const name of Object.keys(await import(entry))) console.log('import', name, 'from', entry);
  for (const name of Object.keys(require(entry))) console.log('require', name, 'from', entry);
}`;

export async function moduleExports(project, entries, condition) {
  const args = [`--conditions=${condition}`, '--input-type=module', '--eval', PRINT_EXPORTS, ...entries];
  const { stdout } = await mustRun(process.execPath, args, { cwd: project });
  return stdout.trim().split('\n');
}

export function scriptExports(project, bundles) {
  const page = createContext({ console, performance, TextDecoder, TextEncoder, URL });
  // The core's bundle must run first, and it has the shortest name.
  for (const name of bundles.toSorted((a, b) => a.length - b.length))
    runInContext(readFileSync(join(packageIn(project), 'dist', name), 'utf8'), page);
  return Object.keys(page.Trueline);
}
