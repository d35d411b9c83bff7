// `npm test`: builds, then runs the unit tests and the browser tests, and ends with their counts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { installCompat } from './compat.mjs';

const RESULTS = '.cache/results';
/** A test file that hangs fails after this time. The slowest takes under half of it. */
const FILE_LIMIT_MS = 600_000;
const run = (...args) => spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
const read = (file) => readFileSync(`${RESULTS}/${file}`, 'utf8');
const e2eFiles = readdirSync('e2e').flatMap((area) =>
  readdirSync(`e2e/${area}`).flatMap((file) => (file.endsWith('.test.mjs') ? `e2e/${area}/${file}` : [])),
);

installCompat();
// Imported only now, because it needs Playwright, which is in compat/.
const { installPrograms } = await import('../e2e/support/find-browsers.mjs');
installPrograms();
if (!run('scripts/build.mjs')) process.exit(1);
rmSync(RESULTS, { recursive: true, force: true });
mkdirSync(RESULTS, { recursive: true });

const unitPassed = run('node_modules/jest/bin/jest.js', '--json', `--outputFile=${RESULTS}/unit.json`);
const browserPassed = run(
  '--test',
  '--test-concurrency=2',
  `--test-timeout=${FILE_LIMIT_MS}`,
  ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
  ...['--test-reporter=tap', `--test-reporter-destination=${RESULTS}/e2e.tap`],
  ...e2eFiles,
);

const unit = JSON.parse(read('unit.json'));
const count = (name) => Number(RegExp(`^# ${name} (\\d+)$`, 'm').exec(read('e2e.tap'))[1]);
const passed = unit.numPassedTests + count('pass');
const failed = unit.numFailedTests + unit.numRuntimeErrorTestSuites + count('fail') + count('cancelled');
const skipped = unit.numPendingTests + count('skipped');
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
process.exitCode = unitPassed && browserPassed ? 0 : 1;
