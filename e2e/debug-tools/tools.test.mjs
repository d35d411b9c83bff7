// `installDebugTools` in a React app, in builds with and without the history.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { recorded, routesFor, storedKeys, watchConsole } from '../support/debug-tools.mjs';
import { runModule } from '../support/node.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, frames, roundTrip, useChromium } from '../support/session.mjs';

const open = useChromium();
const ON = { production: 'on' };
const ON_REQUEST = { production: 'on-request' };
const ORDERING = 'ordering { password: [Redacted] }';
const ORDER = ['POST /api/orders 422', 'Uncaught Error: late', 'low stock', ORDERING, 'plain'];

async function openApp(t, build, setUp, path = '/') {
  const { routes, toolsChunk } = await routesFor('react.jsx', build, setUp);
  const { page, server } = await open(t, { routes, path, allowErrors: true });
  await page.getByRole('button', { name: 'Order' }).waitFor();
  return { page, server, toolsChunk, ...overlayOf(page) };
}

async function order(page) {
  const thrown = page.waitForEvent('pageerror');
  await overlayOf(page).press('Order');
  await thrown;
  await roundTrip(page);
}

const recording = (page) => page.locator('#launcher[data-recording]');

for (const build of ['production', 'lean']) {
  describe(`in a ${build} build`, () => {
    test('record from debug up with bodies and lines, keep that over a reload, and print nothing more', async (t) => {
      const { page, rows } = await openApp(t, build, { tools: ON });
      const printed = watchConsole(page);
      await order(page);
      await eventually(() => recorded(page), ORDER);
      const entries = await page.evaluate(() => app.hub.history.entries());
      const { args } = entries.find(({ context }) => context === 'network');
      assert.match(JSON.stringify(args), /requestHeaders.*application\/json.*"sku":7.*sold out/);
      assert.match(entries.find(({ level }) => level === 'debug').site.function, /order/);
      assert.deepEqual(
        printed.map((text) => /low stock|plain/.exec(text)?.[0]),
        ['low stock', 'plain'],
      );

      await page.reload();
      await recording(page).click();
      await eventually(async () => (await rows()).join(), /ordering.*late/);
      assert.equal(await page.getByRole('button', { name: 'Stop' }).count(), 0);
    });

    for (const tools of [{}, ON_REQUEST]) {
      test(`fetch, patch, store and draw nothing with ${JSON.stringify(tools)}`, async (t) => {
        const { page, server, toolsChunk } = await openApp(t, build, { tools });
        await order(page);
        if (!tools.production) await page.evaluate(() => ((location.hash = 'trueline'), app.tools.open()));
        await roundTrip(page);
        const patchable = await page.evaluate(() => [fetch, XMLHttpRequest.prototype.send, console.log].map(String));
        assert.ok(patchable.every((source) => /^function \w+\(\) \{ \[native code] }$/.test(source)));
        assert.ok(toolsChunk && !server.requests.includes(toolsChunk));
        assert.deepEqual([await storedKeys(page), await page.locator('trueline-overlay').count()], [[], 0]);
      });
    }

    test("last from a tester's request, over a login redirect, until Stop removes everything", async (t) => {
      const { page, server, press, rows } = await openApp(t, build, { tools: ON_REQUEST }, '/#trueline');
      assert.equal(page.url(), `${server.url}/`);
      await order(page);
      await page.goto(`${server.url.replace('127.0.0.1', 'localhost')}/package.json`);
      await page.goto(server.url);
      await recording(page).click();
      await eventually(async () => (await rows()).join(), /ordering/);

      const otherTab = await page.context().newPage();
      await otherTab.goto(server.url);
      await otherTab.getByRole('button', { name: 'Order' }).waitFor();
      assert.equal(await otherTab.locator('trueline-overlay').count(), 0);

      await press('Stop');
      assert.deepEqual([await storedKeys(page), await page.locator('trueline-overlay').count()], [[], 0]);
      await page.reload();
      await order(page);
      assert.deepEqual([await storedKeys(page), await page.locator('trueline-overlay').count()], [[], 0]);
    });

    test('start by open(), and again after Stop', async (t) => {
      const { page, press } = await openApp(t, build, { tools: ON_REQUEST });
      for (let run = 0; run < 2; run++) {
        await page.evaluate(() => app.tools.open());
        await page.locator('.panel').waitFor();
        await order(page);
        await eventually(() => recorded(page), ORDER);
        await press('Stop');
      }
    });

    for (const hasHandlers of [false, true]) {
      test(`give a crash one row, ${hasHandlers ? 'with' : 'without'} our boundary and handlers`, async (t) => {
        const { page, press } = await openApp(t, build, { tools: ON, hasHandlers });
        await press('Break');
        await eventually(() => recording(page).textContent(), '1');
        await roundTrip(page);
        assert.match((await recorded(page)).join('\n'), /^.*no price.*$/);
      });
    }
  });
}

test('are on in development with no option', async (t) => {
  const { page } = await openApp(t, 'development', { tools: {} });
  await order(page);
  await eventually(async () => (await recorded(page)).filter((text) => !text.includes('React DevTools')), ORDER);
});

const CAPTURES = ['captureErrors', 'captureConsole', 'captureNetwork'];
for (const captures of [[], CAPTURES]) {
  test(`give the sinks and the console what they got before, and no row twice, beside [${captures}]`, async (t) => {
    async function run(tools) {
      const { page } = await openApp(t, 'production', { tools, captures, hasSink: true, hasOverlay: true });
      const printed = watchConsole(page);
      await order(page);
      if (tools) await eventually(() => recorded(page), ORDER);
      if (tools) assert.equal(await recording(page).isVisible(), true);
      assert.equal(await page.locator('trueline-overlay').count(), 1);
      const sent = await page.evaluate(() =>
        app.sent.map(([id, text]) => `${id} ${text.split(/ \((?:headers in )?\d+ ms|\n/)[0]}`),
      );
      return { printed, sent };
    }
    const without = await run(undefined);
    assert.equal(without.sent.length, captures.length ? 3 : 1);
    assert.deepEqual(await run(ON), without);
  });
}

describe('while the chunk loads', () => {
  async function openWithChunk(t, build, setUp, answer) {
    const { routes, toolsChunk } = await routesFor('react.jsx', build, setUp);
    const send = (response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(routes[toolsChunk]);
    const route = (_request, response) => answer(response, () => send(response));
    const { page } = await open(t, { routes: { ...routes, [toolsChunk]: route }, allowErrors: true });
    return page;
  }

  for (const [build, expected] of [
    ['production', ['Uncaught Error: late', 'low stock', ORDERING]],
    ['lean', ['Uncaught Error: late']],
  ]) {
    test(`the app starts after a short wait, and a ${build} build keeps its errors`, async (t) => {
      let sendChunk;
      const page = await openWithChunk(t, build, { tools: ON }, (_response, send) => (sendChunk = send));
      await order(page);
      sendChunk();
      await recording(page).waitFor();
      assert.deepEqual(await recorded(page), expected);
    });
  }

  for (const build of ['production', 'lean']) {
    test(`a ${build} build keeps what a boundary catches and what is logged as an error, once`, async (t) => {
      let sendChunk;
      const setUp = { tools: ON, waits: false, hasHandlers: true };
      const page = await openWithChunk(t, build, setUp, (_response, send) => (sendChunk = send));
      await overlayOf(page).press('Break');
      await page.evaluate(() => {
        app.createLogger('Pay').error('declined %s', 'visa');
        console.error('from a library', Error('inner'));
      });
      sendChunk();
      await recording(page).waitFor();
      const messages = await recorded(page);
      assert.deepEqual(messages.map((text) => /no price|declined visa|inner/.exec(text)?.[0]).sort(), [
        'declined visa',
        'inner',
        'no price',
      ]);
      await page.evaluate(() => app.tools.destroy());
      assert.match(await page.evaluate(() => `${console.error}`), /^function error\(\) \{ \[native code] }$/);
    });
  }

  test('a lost chunk leaves the app running, with its own level', async (t) => {
    const page = await openWithChunk(t, 'production', { tools: ON }, (response) => response.destroy());
    await order(page);
    assert.deepEqual(await recorded(page), ['low stock']);
  });

  test('destroy() keeps the tools from starting', async (t) => {
    let sendChunk;
    const page = await openWithChunk(t, 'production', { tools: ON, waits: false }, (_, send) => (sendChunk = send));
    await eventually(() => !!sendChunk, true);
    await page.evaluate(() => app.tools.destroy());
    sendChunk();
    await page.evaluate(() => app.tools.ready);
    await roundTrip(page);
    await order(page);
    assert.deepEqual([await recorded(page), await page.locator('trueline-overlay').count()], [['low stock'], 0]);
  });
});

test('destroy() takes back the patches, the level and the overlay', async (t) => {
  const { page } = await openApp(t, 'production', { tools: ON });
  await page.evaluate(() => app.tools.destroy());
  await order(page);
  assert.deepEqual([await recorded(page), await page.locator('trueline-overlay').count()], [['low stock'], 0]);
});

for (const [first, last] of [
  ['tools', 'others'],
  ['others', 'tools'],
]) {
  test(`two installations record each thing once, until both are destroyed: ${first} first`, async (t) => {
    const { page } = await openApp(t, 'production', { tools: ON });
    await page.evaluate((options) => (app.others = app.installDebugTools(options)).ready, ON);
    for (const [destroyed, expected] of [
      [undefined, ORDER],
      [first, ORDER],
      [last, ['low stock']],
    ]) {
      await page.evaluate((name) => (app[name]?.destroy(), app.hub.history.clear()), destroyed);
      await order(page);
      await eventually(() => recorded(page), expected);
    }
  });
}

test('Stop ends both of two installations, and either starts the tools again', async (t) => {
  const { page, press } = await openApp(t, 'production', { tools: ON_REQUEST }, '/#trueline');
  await page.evaluate((options) => (app.others = app.installDebugTools(options)).ready, ON_REQUEST);
  for (const name of ['tools', 'others', 'tools']) {
    await page.evaluate((name) => app[name].open(), name);
    await press('Stop');
    await order(page);
    assert.deepEqual([await recorded(page), await page.locator('trueline-overlay').count()], [['low stock'], 0]);
  }
});

test("take captureNetwork's options", async (t) => {
  const { page } = await openApp(t, 'lean', { tools: { ...ON, network: { ignore: ['/api/'] } } });
  await order(page);
  await eventually(() => recorded(page), ORDER.slice(1));
});

for (const [mistake, message] of [
  [{ lancher: false }, /bad key of debug tools options "lancher"/],
  [{ network: { bodys: true } }, /bad key of captureNetwork options "bodys"/],
  [{ persist: { bytes: 0 } }, /bad persist.bytes/],
]) {
  test(`name the mistake in ${JSON.stringify(mistake)}, and leave nothing half started`, async (t) => {
    const { page } = await openApp(t, 'production', { tools: { ...ON_REQUEST, ...mistake } });
    const printed = watchConsole(page);
    await page.evaluate(() => app.tools.open());
    await eventually(() => printed.join(), message);
    await order(page);
    await frames(page);
    assert.deepEqual([await recorded(page), await page.locator('trueline-overlay').count()], [['low stock'], 0]);
  });
}

test('do nothing on a server, but refuse a misspelt mode', async () => {
  const { stdout, stderr } = await runModule(`
    import { installDebugTools } from 'trueline/tools';
    const before = fetch;
    const tools = installDebugTools({ production: 'on' });
    await tools.ready;
    tools.open();
    tools.destroy();
    console.log(fetch === before);
    installDebugTools({ production: 'onRequest' });`);
  assert.equal(stdout, 'true\n');
  assert.match(stderr, /bad production "onRequest". Use one of off,on-request,on/);
});
