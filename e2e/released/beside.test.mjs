// A page may hold a released copy of the package beside today's, as when one of its libraries brings its own.
// These checks hold whether or not the two share the default hub. shared-hub.test.mjs has those for copies that do.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProjects, RELEASES } from './projects.mjs';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { serve } from '../support/server.mjs';

/** For each release, both orders of loading the copies, with both orders of undoing their captures. */
const SCENARIOS = RELEASES.flatMap((release) => {
  const orders = [
    [release, 'today'],
    ['today', release],
  ];
  return orders.flatMap((load) => orders.map((undo) => ({ release, load, undo })));
});

/** A stage is named for how many of the two copies still capture. */
const STAGES = ['both', 'one', 'none'];

function frameUrl({ load, undo }, id) {
  const query = [['id', id], ...load.map((name) => ['load', name]), ...undo.map((name) => ['undo', name])];
  return `/frame?${new URLSearchParams(query)}`;
}

// Each scenario runs in a frame of its own. So it has fresh globals, and the browser starts only once.
const PAGE = `<!doctype html><body><script type="module">
  const outcomes = [];
  for (const src of ${JSON.stringify(SCENARIOS.map(frameUrl))}) {
    const frame = Object.assign(document.createElement('iframe'), { src, width: 1200, height: 1200 });
    document.body.replaceChildren(frame);
    const message = await new Promise((resolve) => (onmessage = resolve));
    outcomes.push(message.data);
  }
  await fetch('/outcomes', { method: 'POST', body: JSON.stringify(outcomes) });
  console.log('DONE null');
</script>`;

async function bundleCopy(project) {
  const contents = "export * as core from 'trueline'; export { installOverlay } from 'trueline/overlay';";
  const files = await bundle({ code: contents }, { stdin: { contents, resolveDir: project }, sourcemap: false });
  return files['/main.js'];
}

/** The page posts its outcomes. Printing them would repeat the very texts that the checks count in the console. */
async function runScenarios(t, engine, scripts) {
  let posted = '';
  const server = await serve({
    ...scripts,
    '/': PAGE,
    '/frame': '<!doctype html><body><script type="module" src="/e2e/released/beside-page.mjs"></script>',
    '/ping': 'pong',
    '/outcomes': async (request, response) => {
      for await (const chunk of request) posted += chunk;
      response.end();
    },
  });
  t.after(server.close);
  const { messages } = await runPage(engine, server.url);
  return { outcomes: JSON.parse(posted), printed: messages.map(({ text }) => text) };
}

function assertCount(texts, part, allowed, where) {
  const count = texts.filter((text) => text.includes(part)).length;
  assert.ok(allowed.includes(count), `${part} is ${count} times in ${where}:\n${texts.join('\n')}`);
}

function check(id, { load: copies, undo }, { failure, uncaught, markers, histories, overlaysLeft }, printed) {
  const mark = (call) => `<${id} ${call}>`;
  const callsOf = (copy) =>
    ['before configuring', 'markers', 'overlay']
      .map((call) => mark(`${copy} ${call}`))
      .concat(STAGES.map((stage) => mark(`${stage} ${copy} logger`)));
  const capturedIn = (stage) => [mark(`${stage} console`), mark(`${stage} error`), `${id}-${stage}-fetch`];

  assert.ifError(failure);
  const thrownOnPurpose = STAGES.map((stage) => mark(`${stage} error`));
  assert.deepEqual(uncaught, thrownOnPurpose);
  assert.equal(overlaysLeft, 0);
  for (const seen of markers) assert.deepEqual(seen, { values: [1], file: 'given.ts', computed: 1 });

  const plainCalls = STAGES.map((stage) => mark(`${stage} console`));
  for (const call of [...copies.flatMap(callsOf), ...plainCalls]) assertCount(printed, call, [1], 'the console');

  for (const copy of copies) {
    const other = copies.find((each) => each !== copy);
    const assertHeld = (calls, allowed) =>
      calls.forEach((call) => assertCount(histories[copy], call, allowed, `the history of ${copy}`));
    assertHeld(callsOf(copy), [1]);
    assertHeld(callsOf(other), [0, 1]);
    assertHeld(capturedIn('both'), [1]);
    // The first undo must leave the other copy's captures running.
    assertHeld(capturedIn('one'), copy === undo.at(-1) ? [1] : [0, 1]);
    assertHeld(capturedIn('none'), [0]);
  }
}

test("each release beside today's build", async (t) => {
  const scripts = {};
  for (const release of RELEASES) {
    const { released, today } = await createProjects(t, release);
    scripts[`/${release}.js`] = await bundleCopy(released);
    scripts['/today.js'] ??= await bundleCopy(today);
  }

  for (const engine of ENGINES) {
    await t.test(engine, { skip: skipReason(engine) }, async (t) => {
      const { outcomes, printed } = await runScenarios(t, engine, scripts);
      for (const [id, scenario] of SCENARIOS.entries()) {
        const name = `${scenario.release}: ${scenario.load[0]} loads first, and ${scenario.undo[0]} undoes first`;
        await t.test(name, () => check(id, scenario, outcomes[id], printed));
      }
    });
  }
});
