// `npm run bench`: each benchmark in a process of its own. Fails if any target is missed.
import { spawnSync } from 'node:child_process';

for (const name of [
  'size',
  'calls',
  'hook',
  'values',
  'redaction',
  'configure',
  'overlay',
  'view',
  'plugin',
  'builds',
]) {
  console.log(`\n# ${name}`);
  if (spawnSync(process.execPath, [`bench/${name}.mjs`], { stdio: 'inherit' }).status) process.exitCode = 1;
}
