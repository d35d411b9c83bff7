import fc from 'fast-check';
import { formatMessage, logRequest, toJsonLine } from '../../index';
import { check, setUp } from '../../spec-support';
import { graphQlFailureOf, operationsOf } from './graphql';
import { describeText } from './http-body';

const form = (fields) => {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.append(name, value);
  return data;
};
const persistedQuery = { version: 1, sha256Hash: 'ecf4edb46db40b5132295c0291d62fb6' };

it.each([
  [{ query: 'query GetCart($id: ID!) { cart(id: $id) { id } }' }, ['GetCart']],
  [{ query: 'query A { a } query B { b }', operationName: 'B' }, ['B']],
  [{ query: '# query Old\nmutation Pay{pay}', operationName: null }, ['Pay']],
  [{ query: 'fragment F on Log { a { id } query { b(c: "}") } } query Logs { ...F }' }, ['Logs']],
  [{ query: 'fragment F on Cart { id } { cart { ...F } }' }, ['cart']],
  [{ query: '{ cart { id } }' }, ['cart']],
  [{ query: 'query ($id: ID = "x)") @live { user(id: $id) }' }, ['user']],
  [
    [{ query: 'query A { a }' }, { operationName: 'B', extensions: { persistedQuery } }],
    ['A', 'B'],
  ],
  [{ extensions: { persistedQuery } }, ['#ecf4edb46db4']],
  [{ documentId: 'sha256:0123456789abcdef', variables: {} }, ['#0123456789ab']],
  [{ doc_id: 42 }, ['#42']],
  ['query Raw { a }', ['Raw']],
  [form({ operations: '{"query":"mutation Upload($f: Upload!) { up(f: $f) }"}' }), ['Upload']],
  [new URLSearchParams({ query: 'query Form { a }' }), ['Form']],
])('names the operations of %j', (body, names) => {
  expect(operationsOf('/graphql', body)).toEqual(names);
});

it.each([
  [{ query: 'query Get { a }' }, 'Get'],
  [{ operationName: 'Cart', extensions: JSON.stringify({ persistedQuery }) }, 'Cart'],
  [{ operationName: 'Cart', documentId: 'abc' }, 'Cart'],
])('names the operation in a URL with %j', (parameters, name) => {
  expect(operationsOf(`https://shop.test/api?${new URLSearchParams(parameters)}#top`, undefined)).toEqual([name]);
});

it.each([
  { query: 'green tea' },
  { query: 'query optimisation' },
  { query: '{"match":"tea"}' },
  { query: '{job="api"}' },
  { query: { match: 'tea' } },
  { id: 7, documentId: 'a' },
  { operationName: 'Restart' },
  [1, null],
])('takes %j for no GraphQL request', (body) => {
  expect(operationsOf('/search', body)).toEqual([]);
});

function logged(requestBody, responseBody) {
  const { log, last } = setUp();
  const details = { requestBody, responseBody };
  logRequest(log, { method: 'POST', url: '/graphql', status: 200, duration: 5, details });
  return last();
}

const CART = { query: 'query Cart { cart }' };

it('logs an answer with errors as an error, with their messages', () => {
  const entry = logged(CART, { data: null, errors: [{ message: 'Denied', path: ['cart', 0] }] });
  expect([entry.level, entry.fields.operation]).toEqual(['error', 'Cart']);
  expect(formatMessage(entry)).toMatch(/^POST \/graphql Cart 200 \(5 ms\) GraphQL: Denied \(at cart\.0\) \{/);
});

it.each([
  ['data alone', CART, { data: { errors: [{ message: 'a field' }] } }],
  ['an empty list of errors', CART, { data: {}, errors: [] }],
  ['a call for the persisted query', CART, { errors: [{ message: 'PersistedQueryNotFound' }] }],
  ['errors of another API', { name: 'Bo' }, { errors: [{ message: 'Too short' }] }],
])('logs an answer with %s as info', (_, requestBody, responseBody) => {
  expect(logged(requestBody, responseBody).level).toBe('info');
});

it('names a few operations and errors of a batch, and counts the rest', () => {
  const names = [...'ABCDE'];
  const answers = names.map((message, at) => (at ? { errors: [{ message }] } : { data: {} }));
  const entry = logged(
    names.map((name) => ({ query: `query ${name} { a }` })),
    answers,
  );
  expect(entry.args.slice(0, 2)).toEqual(['POST /graphql A, B, C +2 200 (5 ms)', 'GraphQL: B; C; D; and 1 more']);
  expect(entry.fields.operation).toEqual(names);
});

it('finds the name and the errors past the recorded part of a body, and records no more of it', () => {
  const cut = (value) => describeText(JSON.stringify(value), 100);
  const entry = logged(
    cut({ query: `query Long { ${'field '.repeat(50)} unrecorded }` }),
    cut({ data: Array(200).fill(1), errors: [{ message: 'Late', extensions: 'unrecorded' }] }),
  );
  expect(entry.args.slice(0, 2)).toEqual(['POST /graphql Long 200 (5 ms)', 'GraphQL: Late']);
  expect(toJsonLine(entry)).not.toContain('unrecorded');
  expect(entry.args[2].responseBody).toEqual({ start: expect.anything(), '…': 'cut at 100 characters' });
});

it('finds a name after any fragments, comments and strings', () => {
  const noise = fc.string().map((text) => `fragment F on T { query(a: ${JSON.stringify(text)}) { b } } # ${text}\n`);
  const name = fc.stringMatching(/^[A-Za-z_]\w{0,20}$/);
  check(
    fc.property(fc.array(noise), name, (fragments, name) => {
      const query = `${fragments.join('')}mutation ${name} { a }`;
      expect(operationsOf('/', { query })).toEqual([name]);
    }),
  );
});

it('finds a failure exactly if there are errors, whatever they hold', () => {
  check(
    fc.property(fc.array(fc.jsonValue()), (errors) => {
      expect(graphQlFailureOf({ errors }) !== undefined).toBe(errors.length > 0);
    }),
  );
});
