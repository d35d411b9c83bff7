// The headline test: the place that each browser itself gives a message is the caller's line.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { assertAt, sourceFinder } from '../support/lines.mjs';
import { pageWith, serve } from '../support/server.mjs';

const FIXTURE = 'e2e/fixtures/lines.tsx';
const CASES = [...readFileSync(FIXTURE, 'utf8').matchAll(/['"`](?:%c)?(case:[\w-]+)/g)].map(([, name]) => name);
/** WebKit sends these to its inspector only, so there the history's site is all that can be checked. */
const NOT_PRINTED_BY_WEBKIT = ['case:count', 'case:timeLog', 'case:timeEnd'];

/** The page then loads dist/core.js itself, through its import map. */
const keepCoreOut = {
  name: 'keep-core-out',
  setup: (build) => build.onResolve({ filter: /^trueline$/ }, () => ({ external: true })),
};

const BUILDS = {
  'the package as it ships': { options: { plugins: [keepCoreOut] }, tag: 'type="module"' },
  // With no 'use strict', which WebKit's tail calls depend on.
  'a minified production script': { options: { minify: true, format: 'iife' } },
};

const mentions = (name) => RegExp(`${name}(?![\\w-])`);

for (const engine of ENGINES) {
  describe(engine, () => {
    for (const [build, { options, tag = '' }] of Object.entries(BUILDS)) {
      test(build, { skip: skipReason(engine) }, async (t) => {
        const files = await bundle(FIXTURE, options);
        const page = pageWith(`<script ${tag} src="/main.js"></script>`);
        const server = await serve({ '/': page, ...files });
        t.after(server.close);
        const { messages, result: history } = await runPage(engine, server.url);
        const find = sourceFinder((path) => files[path] ?? readFileSync(`.${path}`, 'utf8'));
        const printed = (name) => {
          const found = messages.filter(({ text }) => mentions(name).test(text));
          assert.equal(found.length, 1, `${name} is printed once`);
          return find(found[0]);
        };

        await t.test('a plain wrapper, the control, is caught', () => {
          assert.throws(() => assertAt(printed('control:wrapper'), FIXTURE, 'control:wrapper'));
          assertAt(printed('control:wrapper'), FIXTURE, 'console.warn(text)');
        });

        for (const name of CASES) {
          await t.test(name, () => {
            // WebKit's one tail call has to throw. The message has no place, not a wrong one.
            if (engine === 'webkit' && name === 'case:keep-line-throws') assert.equal(printed(name).source, 'nowhere');
            else if (engine !== 'webkit' || !NOT_PRINTED_BY_WEBKIT.includes(name))
              assertAt(printed(name), FIXTURE, name);
            const entries = history.filter(([message]) => mentions(name).test(message));
            assert.equal(entries.length, 1, `${name} is in the history once`);
            assertAt(find(entries[0][1]), FIXTURE, name);
          });
        }

        await t.test('after 100,000 calls', () => assertAt(printed('unrecorded:hot'), FIXTURE, 'unrecorded:hot'));

        await t.test('the first of two messages from a decorator', () => {
          // WebKit has one tail call to give, which goes to the last. The first has no place, not a wrong one.
          if (engine === 'webkit') assert.equal(printed('twice:repeated-first').source, 'nowhere');
          else assertAt(printed('twice:repeated-first'), FIXTURE, 'case:repeated');
        });
      });
    }
  });
}
