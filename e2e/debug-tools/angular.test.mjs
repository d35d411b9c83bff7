// `withDebugTools`, in builds with and without the history.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recorded, routesFor, storedKeys, watchConsole } from '../support/debug-tools.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, roundTrip, useChromium } from '../support/session.mjs';

const open = useChromium();

async function openApp(t, build, setUp) {
  const { routes, toolsChunk } = await routesFor('angular.ts', build, setUp);
  const { page, server } = await open(t, { routes });
  await page.waitForFunction(() => globalThis.app);
  await roundTrip(page);
  return { page, server, toolsChunk, ...overlayOf(page) };
}

async function assertRecorded(page, patterns) {
  await eventually(async () => (await recorded(page)).length >= patterns.length, true);
  await roundTrip(page);
  const messages = await recorded(page);
  assert.equal(messages.length, patterns.length, messages.join('\n'));
  patterns.forEach((pattern, at) => assert.match(messages[at], pattern));
}

for (const build of ['production', 'lean']) {
  for (const hasOwnFeatures of [false, true]) {
    const beside = hasOwnFeatures ? 'beside logInterceptor and withErrorHandler' : 'alone';
    test(`a ${build} build waits for the tools, and records each thing once, ${beside}`, async (t) => {
      const { page, press } = await openApp(t, build, { tools: { production: 'on' }, hasOwnFeatures });
      const printed = watchConsole(page);
      await press('Pay');
      await assertRecorded(page, [
        /Error: no card/,
        /^POST \/api\/orders 422$/,
        /^starting FormControl \{ value: 'tea'/,
      ]);
      assert.match(await page.evaluate(() => JSON.stringify(app.hub.history.entries())), /"sku":7.*sold out/);
      assert.equal(printed.filter((text) => text.includes('no card')).length, 1);
    });
  }

  test(`a ${build} build loads nothing until LogOverlay opens, and prints errors as ever`, async (t) => {
    const setUp = { tools: { production: 'on-request' }, hasOwnFeatures: true };
    const { page, server, toolsChunk, press } = await openApp(t, build, setUp);
    const printed = watchConsole(page);
    await press('Pay');
    await eventually(() => printed.filter((text) => text.includes('no card')).length, 1);
    assert.deepEqual([server.requests.includes(toolsChunk), await storedKeys(page)], [false, []]);
    await press('Help');
    await page.getByRole('button', { name: 'Stop' }).waitFor();
    assert.equal(server.requests.includes(toolsChunk), true);
    await page.getByRole('button', { name: 'Help', exact: true }).click();
    await press('Stop');
    assert.equal(await page.locator('trueline-overlay').count(), 0);
  });
}

for (const button of ['Pay', 'Refund']) {
  test(`the row of an error that Angular prints leads to the app's line that threw it: ${button}`, async (t) => {
    const { page, press } = await openApp(t, 'lean', { tools: { production: 'on' } });
    await press(button);
    await assertRecorded(page, [/^ERROR Error: no card/, /^POST/, /^starting/]);
    const entries = await page.evaluate(() => app.hub.history.entries());
    const { site, callers = [site] } = entries.find(({ context }) => context === 'console');
    for (const place of [site, callers[0]]) assert.match(place.function, RegExp(`\\.${button.toLowerCase()}$`));
  });
}

for (const handler of ['silent', 'printing']) {
  test(`an error that the app's ${handler} ErrorHandler takes has one row`, async (t) => {
    const { page, press } = await openApp(t, 'lean', { tools: { production: 'on' }, handler });
    await press('Pay');
    await assertRecorded(page, [/Error: no card/, /^POST/, /^starting/]);
  });
}

for (const [initializer, failure, patterns] of [
  ['requesting', /422/, [/HttpErrorResponse/, /^POST \/api\/orders 422$/]],
  ['throwing', /no settings/, [/no settings/]],
]) {
  test(`an earlier, ${initializer} initializer waits for the tools, and its failure still fails the start`, async (t) => {
    const { page } = await openApp(t, 'lean', { tools: { production: 'on' }, initializer });
    assert.match(await page.evaluate(() => globalThis.failure), failure);
    await assertRecorded(page, patterns);
  });
}

test('the tools are on in development, and off in production, with no option', async (t) => {
  const development = await openApp(t, 'development', { isDevelopment: true });
  assert.equal(await development.page.locator('#launcher').isVisible(), true);
  const { server, toolsChunk } = await openApp(t, 'production', {});
  assert.ok(toolsChunk && !server.requests.includes(toolsChunk));
});
