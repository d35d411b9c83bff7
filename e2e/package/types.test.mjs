// The package's types, in projects that have all of the web's types, some, or none.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addPackageTo, scratch } from '../support/consumer.mjs';
import { ROOT } from '../support/server.mjs';
import { typeErrors } from '../support/types.mjs';

const ANYWHERE = `
import 'trueline/first';
import 'trueline/plugin';
import 'trueline/react';
import 'trueline/rxjs';
import 'trueline/testing';
import 'trueline/tools';
import { forwardLogs, handleQuietFetch, httpSink, quietFetch } from 'trueline';
import { createReport } from 'trueline/overlay';

httpSink({ url: '/logs', headers: { a: 'b' } });
httpSink({ url: '/logs', headers: async () => ({ a: 'b' }) });
// @ts-expect-error
httpSink({ url: '/logs', headers: 1 });
// @ts-expect-error
httpSink({ url: '/logs', fetch: async () => 'no response' });
// @ts-expect-error
quietFetch(1);
quietFetch('/a', { method: 'POST' }).then(({ status }) => status.toFixed());
createReport().then(({ name }) => name.trim());
`;

const WITH_FETCH = `${ANYWHERE}
httpSink({ url: '/logs', headers: new Headers(), fetch });
httpSink({ url: '/logs', fetch: (url, init) => fetch(url, { ...init, redirect: 'error' }) });
const response: Promise<Response> = quietFetch(new URL('http://localhost'), { signal: new AbortController().signal });
const file: Promise<File> = createReport();
handleQuietFetch({ request: new Request('/a'), respondWith(answer: Promise<Response>) {} });
forwardLogs({ port: new MessageChannel().port1 });
`;

const PROJECTS = {
  'no DOM and no other types': [ANYWHERE, { lib: ['es2022'] }],
  'an old lib': [ANYWHERE, { lib: ['es2015'] }],
  "Node's types": [WITH_FETCH, { lib: ['es2022'], types: ['node'] }],
  "a worker's lib": [`${WITH_FETCH} forwardLogs({ port: self });`, { lib: ['es2022', 'webworker'] }],
  'the DOM': [`${WITH_FETCH} forwardLogs({ port: new Worker('') });`, { lib: ['es2022', 'dom'] }],
  "the DOM and Node's types": [WITH_FETCH, { lib: ['es2022', 'dom'], types: ['node'] }],
};

test('the types compile with skipLibCheck off', async (t) => {
  const cwd = scratch(t);
  addPackageTo(cwd);
  mkdirSync(join(cwd, 'node_modules/@types'));
  for (const name of ['@types/node', '@types/react', 'rxjs'])
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));

  for (const [name, [code, options]] of Object.entries(PROJECTS))
    await t.test(name, () => assert.deepEqual(typeErrors(cwd, 'app.mts', code, options), []));

  await t.test('CommonJS with no DOM', () =>
    assert.deepEqual(typeErrors(cwd, 'app.cts', ANYWHERE, { lib: ['es2022'] }), []),
  );
});
