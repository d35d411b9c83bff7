// Beside real error trackers, with and without `trueline/first`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, describe, test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { assertAt, sourceFinder } from '../support/lines.mjs';
import { pageWith, serve } from '../support/server.mjs';

const FIXTURE = 'e2e/fixtures/trackers.js';
const CASES = [...readFileSync(FIXTURE, 'utf8').matchAll(/['"`](case:[\w-]+)/g)].map(([, name]) => name);
const builds = {};

before(async () => {
  builds.plain = await bundle(FIXTURE);
  builds.first = await bundle({ code: `import 'trueline/first'; export { seen } from './${FIXTURE}';` });
});

async function run(t, engine, files, query) {
  const server = await serve({
    '/': pageWith('<script type="module" src="/main.js"></script>'),
    ...files,
    '/datadog': '',
    '/api/1/envelope/': '',
  });
  t.after(server.close);
  const { messages, result } = await runPage(engine, `${server.url}/${query}`);
  const find = sourceFinder((path) => files[path]);
  const only = (list, name, textOf = String) => {
    const found = list.filter((each) => textOf(each).includes(name));
    assert.equal(found.length, 1, `${name} is there once, in ${JSON.stringify(list)}`);
    return found[0];
  };
  return {
    ...result,
    only,
    messages,
    linkOf: (name) => find(only(messages, name, ({ text }) => text)),
    siteOf: (name) => find(only(result.history, name, ([message]) => message)[1] ?? {}),
  };
}

for (const engine of ENGINES) {
  describe(engine, { skip: skipReason(engine) }, () => {
    test('trackers get a readable message, and the history has the true sites', async (t) => {
      const { seen, only, linkOf, siteOf } = await run(t, engine, builds.plain, '?capture=before');
      assert.equal(only(seen.sentry, 'case:added'), '["[Cart] case:added tea",["[Cart] case:added tea"]]');
      assert.equal(only(seen.datadog, 'case:added'), '[Cart] case:added tea');
      for (const name of CASES) assertAt(siteOf(name), FIXTURE, name);
      // The controls for the tests below.
      assert.match(only(seen.sentry, 'case:login'), /hunter2/);
      assert.doesNotMatch(linkOf('case:plain').source, /trackers\.js/);
    });

    test('a logger keeps its link when a patch from before the capture is taken off', async (t) => {
      const fixture = 'e2e/fixtures/put-back.js';
      const { linkOf } = await run(t, engine, await bundle(fixture), '');
      assertAt(linkOf('case:put-back'), fixture, 'case:put-back');
    });

    for (const capture of ['none', 'before', 'after']) {
      test(`with trueline/first they get it redacted, and the console has the line (capture: ${capture})`, async (t) => {
        const { seen, only, messages, linkOf, siteOf } = await run(t, engine, builds.first, `?capture=${capture}`);
        for (const name of CASES) {
          assertAt(linkOf(name), FIXTURE, name);
          if (name !== 'case:plain' || capture !== 'none') assertAt(siteOf(name), FIXTURE, name);
          for (const tracker of [seen.sentry, seen.datadog]) only(tracker, name);
        }
        assert.equal(only(seen.datadog, 'case:login'), '[Cart] case:login { password: [Redacted] }');
        assert.doesNotMatch(JSON.stringify(seen), /hunter2/);
        // The console gets the live object, which each driver writes in its own way.
        assert.match(only(messages, 'case:login', ({ text }) => text).text, /hunter2|JSHandle@object|\[object Object]/);
        assert.deepEqual(seen.patch, ['[Cart] swallowed', '[Cart] case:patched']);
        assert.deepEqual(
          messages.filter(({ text }) => text.includes('swallowed')),
          [],
        );
        assert.deepEqual(seen.measures, [
          ['[Cart] /counted?token=[Redacted]'],
          ['[Cart] load'],
          ['[Cart] load', '{ password: [Redacted] }'],
        ]);
        // WebKitGTK does not print counters.
        if (engine !== 'webkit') assertAt(linkOf('/counted'), FIXTURE, '/counted');
        assert.deepEqual(seen.spy, [1, 1, 1]);
      });
    }
  });
}
