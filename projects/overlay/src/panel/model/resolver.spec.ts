import { once } from 'node:events';
import { createServer } from 'node:http';
import { toItem } from './item';
import { createResolver } from './resolver';

const CODE = 'log.info(1);\n//# sourceMappingURL=main.js.map';
/** Maps the script's first line to line 3 of cart.ts. */
const MAP = JSON.stringify({ version: 3, sources: ['src/cart.ts'], names: [], mappings: 'AAEA,IAAI' });

const requested = [];
const server = createServer(({ url }, response) => {
  requested.push(url);
  response.end(url.endsWith('.map') ? MAP : CODE);
});
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());
beforeEach(() => {
  requested.length = 0;
  // The resolver's timeout would keep the process alive.
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
});
afterEach(() => jest.useRealTimers());

/** Returns the line shown for an earlier page load that saved this fingerprint of the script. */
async function lineFor(fingerprint) {
  const site = { file: `http://127.0.0.1:${server.address().port}/main.js`, line: 1, column: 5 };
  const item = toItem({ time: 0 }, 1, { scripts: { [site.file]: fingerprint } });
  const resolver = createResolver(() => {});
  await resolver.whenMapped(site, item);
  return resolver.resolve(site, item).line;
}

it('gives the original line only if the server still has the script that ran', async () => {
  expect(await lineFor({ size: CODE.length })).toBe(3);
  expect(await lineFor({ size: CODE.length + 1 })).toBe(1);
  expect(await lineFor({ size: CODE.length, hash: 1 })).toBe(1);
});

it('does not fetch a script that the page load did not run', async () => {
  expect([await lineFor(undefined), requested]).toEqual([1, []]);
});
