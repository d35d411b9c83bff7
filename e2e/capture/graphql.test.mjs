// Apollo Client, XMLHttpRequest and Angular's HttpClient, against graphql-js on a server.
import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSchema, graphql } from 'graphql';
import { bundle } from '../support/bundle.mjs';
import { PHONE } from '../support/gallery.mjs';
import { showOverlay } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const schema = buildSchema('type Query { cart: Int, teas: [String], secret: Int } type Mutation { pay: Int }');
const refuse = (message) => () => Promise.reject(Error(message));
const rootValue = { cart: 2, teas: Array(2000).fill('Sencha'), secret: refuse('Denied'), pay: refuse('No funds') };

/** It writes `errors` after `data` and in a later chunk, as a server that streams its answer does. */
function createEndpoint() {
  const persisted = new Map();
  async function execute({ query, operationName, extensions }) {
    const hash = extensions?.persistedQuery?.sha256Hash;
    if (hash && query) persisted.set(hash, query);
    const source = query ?? persisted.get(hash);
    if (!source) return { errors: [{ message: 'PersistedQueryNotFound' }] };
    const { data, errors } = await graphql({ schema, source, rootValue, operationName });
    return { data, errors };
  }
  return async (request, response) => {
    const inUrl = Object.fromEntries(new URL(request.url, 'http://localhost').searchParams);
    const body = await text(request);
    const asked = body ? JSON.parse(body) : { ...inUrl, extensions: JSON.parse(inUrl.extensions ?? '{}') };
    const answer = JSON.stringify(await (Array.isArray(asked) ? Promise.all(asked.map(execute)) : execute(asked)));
    response.writeHead(200, { 'content-type': 'application/json' }).write(answer.slice(0, 5000));
    await sleep(10);
    response.end(answer.slice(5000));
  };
}

async function openWith(t, code, context) {
  const routes = { ...(await bundle({ code }, { sourcemap: false })), '/graphql': createEndpoint() };
  const { page } = await open(t, { routes, ...context });
  const overlay = await showOverlay(page, () => import('/main.js').then(() => {}));
  const requests = () =>
    page.evaluate(() =>
      app.hub.history
        .entries()
        .filter(({ context }) => context === 'network')
        .map(({ level, fields, args }) => [level, fields.method, fields.operation, ...args.slice(1, -1)].join(' ')),
    );
  return { page, requests, ...overlay };
}

const APOLLO = `import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
  import { BatchHttpLink } from '@apollo/client/link/batch-http';
  import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
  import { captureNetwork } from 'trueline';
  captureNetwork({ bodies: true });
  const uri = '/graphql';
  const links = {
    post: new HttpLink({ uri }),
    get: new HttpLink({ uri, useGETForQueries: true }),
    batch: new BatchHttpLink({ uri }),
    persisted: new PersistedQueryLink({ sha256: (query) => 'hash' + query.length, useGETForHashedQueries: true })
      .concat(new HttpLink({ uri })),
  };
  app.ask = (link, source) => {
    const client = new ApolloClient({ link: links[link], cache: new InMemoryCache() });
    const document = gql(source);
    const answer = source.startsWith('mutation') ? client.mutate({ mutation: document }) : client.query({ query: document });
    return answer.catch(() => {});
  };`;

test("names Apollo Client's operations, and makes an answer with errors an error", async (t) => {
  const { page, requests } = await openWith(t, APOLLO);
  for (const [link, sources, expected] of [
    ['post', ['query Cart { cart }'], ['info POST Cart']],
    ['post', ['mutation Pay { pay }'], ['error POST Pay GraphQL: No funds (at pay)']],
    ['post', ['query Long { teas secret }'], ['error POST Long GraphQL: Denied (at secret)']],
    ['get', ['query Secret { secret }'], ['error GET Secret GraphQL: Denied (at secret)']],
    ['batch', ['query A { cart }', 'query B { secret }'], ['error POST A,B GraphQL: Denied (at secret)']],
    ['persisted', ['query Cart { cart }'], ['info GET Cart', 'info POST Cart']],
    ['persisted', ['query Cart { cart }'], ['info GET Cart']],
  ]) {
    await page.evaluate(
      async ([link, sources]) => {
        app.hub.history.clear();
        await Promise.all(sources.map((source) => app.ask(link, source)));
      },
      [link, sources],
    );
    await eventually(requests, expected);
  }
});

const CLIENTS = {
  'a Request': `app.captureNetwork({ bodies: true });
    app.post = (body) => fetch(new Request('/graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) }));`,
  axios: `import axios from 'axios';
    app.captureNetwork({ bodies: true });
    app.post = (body) => axios.post('/graphql', body);`,
  "Angular's interceptor": `import '@angular/compiler';
    import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
    import { createApplication } from '@angular/platform-browser';
    import { logInterceptor } from 'trueline/angular/http';
    const { injector } = await createApplication({ providers: [provideHttpClient(withInterceptors([logInterceptor({ bodies: true })]))] });
    app.post = (body) => injector.get(HttpClient).post('/graphql', body).subscribe();`,
};

for (const [name, code] of Object.entries(CLIENTS)) {
  test(`shows the operation and its error on a phone, though both bodies are cut: ${name}`, async (t) => {
    const { page, rows, filter } = await openWith(t, code, PHONE);
    await page.evaluate(() => void app.post({ query: `query Teas { teas ${' '.repeat(5000)} secret }` }));
    await eventually(
      async () => (await rows()).join(),
      /^POST \/graphql Teas 200 \d+ msGraphQL: Denied \(at secret\)$/,
    );
    await filter.fill('operation:Teas level:error');
    await page.locator('.around').waitFor();
    const [outcome, reason] = await page
      .locator('.outcome, .reason')
      .evaluateAll((all) => all.map((each) => getComputedStyle(each).color));
    assert.equal(outcome, reason);
  });
}
