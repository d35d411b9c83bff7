// Checks that every release keeps working. Each folder here holds one release: `package.tgz`, as it was published, and
// `program/`, which uses all that the release added. If a program fails on today's build, mend the package.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, typeErrors } from './compile.mjs';
import { entryUsage, exportUsage, flagUsage, memberUsage, schematicUsage, scriptBundleUsage } from './completeness.mjs';
import { createProjects, entriesOf, releaseFolders, RELEASES, scriptBundlesOf } from './projects.mjs';
import { filesOf, openTab, runInNode } from './run-program.mjs';
import { moduleExports, scriptExports } from './runtime-exports.mjs';
import { useChromium } from '../support/session.mjs';

const open = useChromium();

const SURFACES = {
  'entry point': entryUsage,
  export: exportUsage,
  'member of a type': memberUsage,
  'command and flag': flagUsage,
  'option of a schematic': schematicUsage,
  'script-tag bundle': scriptBundleUsage,
};

function assertCompiles(project) {
  const errors = typeErrors(compile(project));
  assert.ok(!errors, errors);
}

function assertNoneLost(before, now) {
  assert.notDeepEqual(before, []);
  const lost = before.filter((name) => !now.includes(name));
  assert.deepEqual(lost, []);
}

const usageByRelease = new Map();

/** Returns the usage map of each surface. It is computed once, because every later release needs it too. */
async function usageOf(t, release) {
  if (!usageByRelease.has(release)) {
    const { released } = await createProjects(t, release);
    const compiled = compile(released);
    const usage = {};
    for (const [surface, findUsage] of Object.entries(SURFACES)) usage[surface] = await findUsage(compiled);
    usageByRelease.set(release, usage);
  }
  return usageByRelease.get(release);
}

test('every folder is listed in RELEASES', () => assert.deepEqual(releaseFolders().toSorted(), RELEASES.toSorted()));

for (const [index, release] of RELEASES.entries()) {
  test(`the program of ${release}`, async (t) => {
    const { released, today } = await createProjects(t, release);
    const targets = [["today's build", today]];
    // A pass on its own release shows that the program expects only what that release did. Neither the program nor the
    // release ever changes, so only `npm run test:released` runs this.
    if (process.env.RELEASED === 'all') targets.push(['its release', released]);

    for (const [target, project] of targets) await t.test(`compiles against ${target}`, () => assertCompiles(project));

    const usage = await usageOf(t, release);
    const earlierUsages = [];
    for (const earlier of RELEASES.slice(0, index)) earlierUsages.push(await usageOf(t, earlier));

    for (const surface of Object.keys(SURFACES)) {
      await t.test(`uses every new ${surface}`, (t) => {
        const offered = [...usage[surface].keys()];
        assert.notDeepEqual(offered, []);
        const added = offered.filter((name) => !earlierUsages.some((earlier) => earlier[surface].has(name)));
        const unused = added.filter((name) => !usage[surface].get(name));
        assert.deepEqual(unused, []);
        t.diagnostic(`${added.length} new of ${offered.length}`);
      });
    }

    await t.test("finds every export in each of today's formats", async () => {
      const entries = entriesOf(released);
      for (const condition of ['node', 'browser']) {
        const listed = [released, today].map((project) => moduleExports(project, entries, condition));
        assertNoneLost(...(await Promise.all(listed)));
      }
      const bundles = scriptBundlesOf(released);
      assertNoneLost(scriptExports(released, bundles), scriptExports(today, bundles));
    });

    async function runOn(t, project) {
      for (const file of filesOf(project, 'node')) await t.test(file, () => runInNode(project, file));
      const runInPage = await openTab(t, open, project);
      for (const file of filesOf(project, 'page')) await t.test(file, (t) => runInPage(t, file));
    }

    await t.test('runs', { concurrency: true }, (t) =>
      Promise.all(
        targets.map(([target, project]) => t.test(`on ${target}`, { concurrency: 1 }, (t) => runOn(t, project))),
      ),
    );
  });
}
