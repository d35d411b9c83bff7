import fc from 'fast-check';
import { at, logRequest } from 'trueline';
import { setUp } from '#core/spec-support';
import { explain } from './explain';

const PAGE = { url: 'https://shop.test/cart', browser: 'Bot', viewport: '360 × 740', timeZone: 'UTC', time: 'today' };
const SOURCE = { firstLine: 1, lines: Array.from({ length: 30 }, (_, index) => `code ${index + 1}`) };

/** Runs `work` on a hub, and returns the Markdown of its history, without the times. */
async function explained(work, page = {}, options = {}) {
  const { hub, log } = setUp({ history: { size: 10_000 }, sites: 'silent', ...options });
  const step = (message) => hub.logger('steps').info(message);
  const request = (url, status, details) =>
    logRequest(hub.logger('network'), { method: 'POST', url, status, duration: 5, details });
  work({ log, step, request });
  const lines = hub.history.entries().map((entry) => ({ entry }));
  const text = await explain({ page: { ...PAGE, ...page }, lines, excerptOf: () => SOURCE });
  return text.replace(/^\d\d:\d\d:\d\d\.\d+ /gm, '');
}

/** The lines in the code block under a heading. */
const under = (text, heading) => text.split(`## ${heading}\n\n\`\`\`text\n`)[1]?.split('\n```')[0].split('\n');

const errorAt = (message, frames, cause) =>
  Object.assign(Error(message, cause && { cause }), { stack: frames.map((frame) => `    at ${frame}`).join('\n') });

it("tells an error with its cause, the app's frames, its source, the failed request and the steps", async () => {
  const text = await explained(
    ({ log, step, request }) => {
      step('Clicked button "Pay"');
      log.debug('paying', { total: 12 }, at({ file: 'src/cart.ts', line: 3, column: 1 }));
      request('/api/orders', 422, { requestBody: { qty: 0 }, responseBody: { reason: 'no items' } });
      const cause = errorAt('422', ['send (node_modules/axios/core.js:9:1)', 'post (src/api.ts:20:5)']);
      const inReact = at({ file: 'node_modules/react-dom/client.js', line: 1, column: 1 });
      log.error(errorAt('Order failed', ['pay (src/cart.ts:7:3)'], cause), inReact);
    },
    { note: 'Pay does nothing', 'about.release': '1.4' },
  );
  expect(under(text, 'What went wrong')).toEqual(['Pay does nothing']);
  expect(under(text, 'Build and browser').slice(0, 3)).toEqual(['release: 1.4', `Page: ${PAGE.url}`, 'Browser: Bot']);
  expect(under(text, 'Error').slice(0, 5)).toEqual([
    expect.stringMatching(/^ERROR \[Cart] Error: Order failed.* \(src\/cart\.ts:7\)$/),
    '    at pay (src/cart.ts:7)',
    'Caused by Error: 422',
    '    at post (src/api.ts:20)',
    '    … 1 more frames, including those of libraries',
  ]);
  expect(under(text, 'Error').filter((line) => line.startsWith('>'))).toEqual(['>  7 | code 7', '> 20 | code 20']);
  expect(under(text, 'Failed request')).toEqual([
    'ERROR [network] POST /api/orders 422 (5 ms)',
    '  sent: { qty: 0 }',
    "  received: { reason: 'no items' }",
  ]);
  expect(under(text, 'Steps')[0]).toBe('Clicked button "Pay"');
  expect(under(text, 'Last messages before the error')).toEqual(['DEBUG [Cart] paying { total: 12 } (src/cart.ts:3)']);
});

it('tells the story of a wrong value, through the noise of other rows', async () => {
  const text = await explained(
    ({ log, step, request }) => {
      step('Changed spinbutton "Quantity"');
      request('/api/cart', 200, {
        responseBody: { items: Array(90).fill({ name: 'A long name'.repeat(4) }), sum: 40 },
      });
      log.info('total', '2020', at({ file: 'src/total.ts', line: 9, column: 1 }));
      for (let count = 0; count < 2000; count++) {
        log.debug('tick', count);
        request(`/poll?n=${count}`, 200);
      }
    },
    { note: 'The total is 2020' },
    { fields: { build: 7 } },
  );
  expect(text).toContain('No error was recorded.');
  expect(under(text, 'Build and browser')).toContain('Fields of every message: build=7');
  expect(under(text, 'Last requests')[1]).toMatch(/^ {2}received: { items: .* more…] .* sum: 40 }$/);
  expect(under(text, 'Last messages')).toEqual([
    'INFO [Cart] total 2020 (src/total.ts:9)',
    ...[1997, 1998, 1999].map((count) => `DEBUG [Cart] tick ${count}`),
  ]);
  expect(under(text, 'Source of the last messages')).toContain('>  9 | code 9');
});

it('does not let an unrelated error hide what came after it, or a repeated one what came before', async () => {
  const text = await explained(({ log, step, request }) => {
    log.error('No price');
    for (let count = 0; count < 50; count++) request(`/ads/${count}`, 500);
    step('Clicked button "Apply"');
    log.info('discount', 0);
  });
  expect(under(text, 'Failed request (the last of 50 times)')[0]).toContain('/ads/49');
  expect(under(text, 'Earlier error')).toEqual(['ERROR [Cart] No price']);
  expect(under(text, 'Steps')).toEqual([
    'ERROR No price',
    ...[47, 48, 49].map((id) => `ERROR POST /ads/${id} 500 (5 ms)`),
    'Clicked button "Apply"',
  ]);
  expect(under(text, 'Last messages after the error')).toEqual(['INFO [Cart] discount 0']);
});

it('stays within 8,000 characters, with all logged text in code blocks and no control character', async () => {
  const piece = fc.constantFrom(
    '```',
    '\n```\n',
    '\r',
    '~~~',
    '\n# ',
    '@bo',
    '![](x)',
    '\x1b',
    '\u202e',
    '😀',
    'word ',
  );
  const texts = fc.tuple(fc.array(piece, { minLength: 1, maxLength: 5 }), fc.constantFrom(1, 30, 800));
  const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 40 }), async ([pieces, repeats], count) => {
    const bad = `LOGGED${pieces.join('').repeat(repeats)}LOGGED`;
    const about = Object.fromEntries(Array.from({ length: count }, (_, index) => [`about.${bad}${index}`, bad]));
    const text = await explained(
      ({ log, step, request }) => {
        for (let index = 0; index < 2 * count; index++) {
          const unique = 'x'.repeat(index) + bad;
          step(bad);
          log.child(bad).info(unique, at({ file: unique, line: 5, column: 1 }));
          request(unique, index % 2 ? 200 : 500 - 300 * (index >= count), { requestBody: bad, responseBody: bad });
          if (index < count) log.error(errorAt(unique, ['LOGGED (a.ts:1:1)'], errorAt(bad, [], Error(bad))));
        }
      },
      { note: bad, ...about },
    );
    expect(text.length).toBeLessThanOrEqual(8000);
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\u202e]/u);
    // CommonMark closes a block at the first line with a fence that is at least as long.
    const outside = text.replace(/^(`{3,})text\n[^]*?\n {0,3}\1`* *$/gm, '');
    expect(outside).not.toMatch(/LOGGED|@bo|```|!\[/);
  });
  await fc.assert(property, { seed: 20261220, numRuns: 20 });
});

it("tells a crash that libraries print several times once, and leaves out a library's source and bulk", async () => {
  const crash = Object.assign(errorAt('No street', ['Label (src/label.tsx:3:1)']), {
    code: 7,
    config: { a: 'x'.repeat(300) },
  });
  const { hub } = setUp();
  const inLibrary = at({ file: 'node_modules/@angular/core/core.mjs', line: 9, column: 1 });
  hub.logger('console').error('ERROR', { status: 404 }, inLibrary);
  for (const words of ['Router caught', 'Boundary caught']) hub.logger('console').error(words, crash, inLibrary);
  const text = await explain({ lines: hub.history.entries().map((entry) => ({ entry })), excerptOf: () => SOURCE });
  expect(under(text, 'Error (the last of 2 times)')[0]).toMatch(/Boundary caught.*code: 7, config: … more/);
  expect(under(text, 'Earlier error')).toEqual([expect.stringMatching(/ ERROR \[console] \{ status: 404 }$/)]);
});

it('keeps the line that starts a cause in a stack of pino', async () => {
  const stack = 'Error: failed\n    at pay (src/cart.ts:7:3)\ncaused by: Error: timeout\n    at post (src/api.ts:20:5)';
  const text = await explained(({ log }) => log.error(Object.assign(Error('failed'), { stack })));
  expect(text).toContain('at pay (src/cart.ts:7)\ncaused by: Error: timeout\n    at post (src/api.ts:20)');
});
