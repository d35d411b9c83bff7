// Every release keeps working. A folder in released/ holds one: `package.tgz`, as it was published, and `program/`,
// which uses all of it. Add a folder for each release. If a program fails on today's build, mend the package.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, typeErrors } from './compile.mjs';
import { exportUsage, flagUsage, memberUsage, schematicUsage, scriptBundleUsage } from './completeness.mjs';
import { createProjects, entriesOf, RELEASES, scriptBundlesOf } from './projects.mjs';
import { filesOf, openTab, runInNode } from './run-program.mjs';
import { moduleExports, scriptExports } from './runtime-exports.mjs';
import { useChromium } from '../support/session.mjs';

const open = useChromium();

const SURFACES = {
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

for (const release of RELEASES) {
  test(`the program of ${release}`, async (t) => {
    const { released, today } = await createProjects(t, release);
    const targets = [["today's build", today]];
    // Passing on its own release shows that the program asks for nothing that the release did not do. Neither of the
    // two changes, so only `npm run test:released` checks that.
    if (process.env.RELEASED === 'all') targets.push(['its release', released]);

    for (const [target, project] of targets) await t.test(`compiles against ${target}`, () => assertCompiles(project));

    const compiled = compile(released);
    for (const [surface, usageIn] of Object.entries(SURFACES)) {
      await t.test(`uses every ${surface}`, async (t) => {
        const usage = await usageIn(compiled);
        const offered = [...usage.keys()];
        const used = offered.filter((name) => usage.get(name));
        assertNoneLost(offered, used);
        t.diagnostic(`${offered.length} in all`);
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
