import { logRequest } from 'trueline';
import { setUp } from '#core/spec-support';
import { errorKey } from './errors';

const failure = (message, ...frames) =>
  Object.assign(Error(message), { stack: [`Error: ${message}`, ...frames.map((at) => `    at ${at}`)].join('\n') });

const request = (log, more) =>
  logRequest(log.child('network'), { method: 'GET', url: '/a', status: 500, duration: 1, ...more });

it.each([
  ['one message', 1, (log, at) => log.with({ attempt: at }).error('failed', { id: 1n })],
  ['one throw, with two callers', 1, (log, at) => log.error(failure('x', 'a.js:1:1', `b.js:${at}:1`))],
  ['one request', 1, (log, at) => request(log, { duration: at, details: { responseBody: { requestId: at } } })],
  ['one error with a changing detail', 1, (log, at) => log.error(Object.assign(failure('x', 'a.js:1:1'), { ms: at }))],
  [
    'one crash, printed in two wordings',
    1,
    (_log, at, hub) => hub.logger('console').error(`w${at}`, failure('x', 'a.js:1:1')),
  ],
  ['two messages of the app with one error', 2, (log, at) => log.error(`w${at}`, failure('x', 'a.js:1:1'))],
  ['two values', 2, (log, at) => log.error('failed', { id: at })],
  ['two contexts', 2, (log, at) => log.child(`c${at}`).error('failed')],
  ['two throws of one message', 2, (log, at) => log.error(failure('x', `a.js:${at}:1`))],
  ['two statuses', 2, (log, at) => request(log, { status: 500 + at })],
  ['two operations', 2, (log, at) => request(log, { details: { requestBody: { query: `query Q${at} { a }` } } })],
])('counts %s as %i', (_, count, write) => {
  const { hub, log } = setUp();
  for (const at of [1, 2]) write(log, at, hub);
  expect(new Set(hub.history.entries().map(errorKey)).size).toBe(count);
});
