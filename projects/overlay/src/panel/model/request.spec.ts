import { logRequest } from 'trueline';
import { setUp } from '#core/spec-support';
import { parseRequest } from './request';

it('parses what logRequest wrote, even with a format specifier in the URL', () => {
  const { log, last } = setUp();
  const details = { responseBody: 'none' };
  logRequest(log, { method: 'GET', url: '/a%c3%a9', status: 404, duration: 12, details });
  expect(parseRequest(last())).toMatchObject({ url: '/a%c3%a9', outcome: '404', remark: '12 ms', errors: [], details });
});

it("leaves the app's own message about a request alone", () => {
  const { log, last } = setUp();
  log.with({ method: 'GET', url: '/a' }).info('Retried GET /a 200 (12 ms)');
  expect(parseRequest(last())).toBeUndefined();
});

it('parses the operations of a GraphQL request, and takes no field of the app for one', () => {
  const { log, last } = setUp();
  const request = { method: 'POST', url: '/graphql', status: 200, duration: 1 };
  logRequest(log, { ...request, details: { requestBody: [{ query: 'query A { a }' }, { query: '{ b }' }] } });
  expect(parseRequest(last())).toMatchObject({ url: '/graphql', operation: 'A, b', outcome: '200' });
  logRequest(log.with({ operation: 'checkout' }), request);
  expect(parseRequest(last())).toMatchObject({ operation: '', outcome: '200' });
});
