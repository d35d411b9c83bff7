// Copies of the package that use the same key for the default hub share that hub. The copy that loads first makes it,
// so each copy's code has to work on the other's hub.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProjects } from './projects.mjs';
import { CHECKS } from './shared-hub-checks.mjs';
import { bundle } from '../support/bundle.mjs';
import { useChromium } from '../support/session.mjs';

const open = useChromium();

const CHECKS_URL = '/e2e/released/shared-hub-checks.mjs';

/** The releases whose key is today's, `trueline.hub.1`. Raising that number is allowed, and empties this list. */
const SHARING_RELEASES = ['d66f888'];

/** Returns the routes of one copy, under `/<name>/`. The panel is a chunk of its own, so most checks never load it. */
async function routesOf(name, project) {
  const contents = "export * from 'trueline'; export * from 'trueline/overlay';";
  const options = { stdin: { contents, resolveDir: project }, splitting: true, sourcemap: false };
  const files = await bundle({ code: contents }, options);
  const headers = { 'cache-control': 'max-age=3600' };
  return Object.fromEntries(Object.entries(files).map(([path, body]) => [`/${name}${path}`, { body, headers }]));
}

/** Runs in the page. Loads the copies in order, and passes them to a check in the order of `roles`. */
async function runCheck({ checksUrl, name, loadOrder, roles }) {
  const copies = {};
  for (const copy of loadOrder) copies[copy] = await import(`/${copy}/main.js`);
  const { CHECKS } = await import(checksUrl);
  await CHECKS[name](...roles.map((copy) => copies[copy]));
}

async function checkPair(t, projects) {
  const routes = {
    '/': '<!doctype html><body>',
    '/ping': 'pong',
    '/never-answers': () => {},
    '/logs': (_, response) => response.writeHead(204).end(),
  };
  for (const [name, project] of Object.entries(projects)) Object.assign(routes, await routesOf(name, project));
  const { page } = await open(t, { routes, allowErrors: true });
  const uncaught = [];
  page.on('pageerror', (error) => {
    if (!error.message.includes('on purpose')) uncaught.push(error.stack);
  });

  const names = Object.keys(projects);
  const orders = [names, names.toReversed()];
  for (const loadOrder of orders) {
    for (const roles of orders) {
      await t.test(`${loadOrder[0]} makes the hub; one is ${roles[0]}, other is ${roles[1]}`, async (t) => {
        for (const name of Object.keys(CHECKS)) {
          await t.test(name, async () => {
            await page.reload();
            uncaught.length = 0;
            await page.evaluate(runCheck, { checksUrl: CHECKS_URL, name, loadOrder, roles });
            assert.deepEqual(uncaught, []);
          });
        }
      });
    }
  }
}

for (const release of SHARING_RELEASES) {
  test(`${release} shares the default hub`, async (t) => {
    const { released, today } = await createProjects(t, release);
    await t.test("with today's build", (t) => checkPair(t, { released, today }));
    // A pass here shows that the checks expect only what two copies of that release did.
    if (process.env.RELEASED === 'all')
      await t.test('with a copy of itself', (t) => checkPair(t, { released, duplicate: released }));
  });
}
