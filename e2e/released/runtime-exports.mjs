// A program runs each export in one of the package's builds. This lists the exports of all of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { mustRun } from '../support/node.mjs';
import { packageIn } from './projects.mjs';

const LIST = `import '@angular/compiler';
import { createRequire } from 'node:module';
const require = createRequire(process.cwd() + '/');
for (const entry of process.argv.slice(1)) {
  for (const name of Object.keys(await import(entry))) console.log('import', name, 'from', entry);
  for (const name of Object.keys(require(entry))) console.log('require', name, 'from', entry);
}`;

export async function moduleExports(project, entries, condition) {
  const args = [`--conditions=${condition}`, '--input-type=module', '--eval', LIST, ...entries];
  const { stdout } = await mustRun(process.execPath, args, { cwd: project });
  return stdout.trim().split('\n');
}

export function scriptExports(project, bundles) {
  const page = createContext({ console, performance, TextDecoder, TextEncoder, URL });
  // The core's has the shortest name, and must come first.
  for (const name of bundles.toSorted((a, b) => a.length - b.length))
    runInContext(readFileSync(join(packageIn(project), 'dist', name), 'utf8'), page);
  return Object.keys(page.Trueline);
}
