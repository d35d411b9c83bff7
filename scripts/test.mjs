// `npm test`: installs what is missing, builds, runs the specs and the end-to-end tests, and ends with their counts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';

const RESULTS = '.cache/results';
const JEST_RESULTS = `${RESULTS}/unit.json`;
const E2E_RESULTS = `${RESULTS}/e2e.tap`;
/** A test file that hangs fails after this time. The slowest file takes under half of it. */
const FILE_TIMEOUT_MS = 600_000;

/** Returns whether the command succeeded. */
const runNode = (...args) => spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;

const testFilesIn = (folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith('.test.mjs'))
    .map((file) => `${folder}/${file}`);

const e2eFiles = readdirSync('e2e', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap((area) => testFilesIn(`e2e/${area.name}`));

function summary() {
  const jest = JSON.parse(readFileSync(JEST_RESULTS, 'utf8'));
  const tap = readFileSync(E2E_RESULTS, 'utf8');
  const e2eCount = (outcome) => Number(RegExp(`^# ${outcome} (\\d+)$`, 'm').exec(tap)[1]);
  const passed = jest.numPassedTests + e2eCount('pass');
  const failed = jest.numFailedTests + jest.numRuntimeErrorTestSuites + e2eCount('fail') + e2eCount('cancelled');
  const skipped = jest.numPendingTests + e2eCount('skipped');
  return `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`;
}

if (!runNode('scripts/install-for-tests.mjs')) process.exit(1);
console.log('Some tests will install with npm, into temporary folders, from the lockfiles in e2e/installs/.');

if (!runNode('scripts/build.mjs')) process.exit(1);
rmSync(RESULTS, { recursive: true, force: true });
mkdirSync(RESULTS, { recursive: true });

const specsPassed = runNode('node_modules/jest/bin/jest.js', '--json', `--outputFile=${JEST_RESULTS}`);
const e2ePassed = runNode(
  '--test',
  '--test-concurrency=2',
  `--test-timeout=${FILE_TIMEOUT_MS}`,
  ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
  ...['--test-reporter=tap', `--test-reporter-destination=${E2E_RESULTS}`],
  ...e2eFiles,
);

console.log(summary());
process.exitCode = specsPassed && e2ePassed ? 0 : 1;
