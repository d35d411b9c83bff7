// captureSteps, with real input, real component libraries and a real router.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { drive } from '../support/drivers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

const CONTROLS = `
  <form aria-label="Profile" onsubmit="return false">
    <label>Email <input id="email"></label>
    <label><input type="checkbox"> <span id="terms">I agree</span></label>
    <button id="save" onclick="event.stopImmediatePropagation()"><span aria-hidden="true">✓</span> Save</button>
  </form>
  <div id="bio" contenteditable aria-label="Bio"><a id="mention" href="#">earlier words</a></div>
  <div data-trueline-private><button id="card">Card 4242</button></div>
  <ul><li>Hat <button>Remove</button><li>Cap <button id="remove">Remove</button></ul>
  <i id="trash" style="display: inline-block; width: 20px; height: 20px"></i>
  <button id="route" onclick="history.pushState(0, '', '/cart?page=2&token=abc123')">Cart</button>
  <div id="host"></div>
  <script type="module">
    import { captureSteps, formatMessage, hub } from 'trueline';
    const root = host.attachShadow({ mode: 'open' });
    root.innerHTML = '<form name="coupon" onsubmit="return false"><label for="code">Code</label><input id="code"></form>';
    captureSteps();
    globalThis.steps = () => hub.history.entries().map(formatMessage);
  </script>`;

for (const engine of ENGINES) {
  describe(`in ${engine}`, { skip: skipReason(engine) }, () => {
    let browser, server;
    before(async () => ([browser, server] = await Promise.all([drive(engine), serve({ '/': pageWith(CONTROLS) })])));
    after(() => Promise.all([browser.close(), server.close()]));

    test('each action is one step, with nothing that was typed', async () => {
      const { run, type, press } = browser;
      async function click(id) {
        const point = await run((id) => {
          const element = document.getElementById(id) ?? document.getElementById('host').shadowRoot.getElementById(id);
          const { x, y, width, height } = element.getBoundingClientRect();
          return { x: x + width / 2, y: y + height / 2 };
        }, id);
        await browser.click(point);
      }
      await browser.goto(server.url);
      await eventually(() => run(() => !!globalThis.steps), true);
      await click('email');
      await type('bo x');
      await click('terms');
      await run(() => document.querySelector('[type=checkbox]').focus());
      await type(' ');
      await click('save');
      await click('mention');
      await type('my words');
      await press('Enter');
      for (const id of ['card', 'remove']) await click(id);
      await press('Enter');
      for (const id of ['trash', 'route', 'code']) await click(id);
      await type('SALE');
      await press('Enter');
      await eventually(
        () => run(() => globalThis.steps()),
        [
          'Opened /',
          'Clicked textbox "Email"',
          'Changed textbox "Email"',
          'Checked checkbox "I agree"',
          'Unchecked checkbox "I agree"',
          'Clicked button "Save"',
          'Submitted form "Profile"',
          'Clicked textbox "Bio"',
          'Changed textbox "Bio"',
          'Clicked button (private)',
          'Clicked button "Remove" in item 2 of 2',
          'Pressed Enter on button "Remove" in item 2 of 2',
          'Clicked <i id="trash">',
          'Clicked button "Cart"',
          'Navigated to /cart?page=2&token=[Redacted]',
          'Clicked textbox "Code"',
          'Changed textbox "Code"',
          'Pressed Enter in textbox "Code"',
          'Submitted <form name="coupon">',
        ],
      );
    });
  });
}

/** Opens a page that captures steps. `steps` gives those after the first. */
async function openWithSteps(t, options, prepare = () => {}) {
  const { page } = await open(t, options);
  await page.evaluate(prepare);
  await page.evaluate(() => void (app.undo = app.captureSteps()));
  return { page, steps: () => page.evaluate(() => app.messages().slice(1)) };
}

test('a step is a quiet info entry with no line, and comes before what it causes', async (t) => {
  const { page } = await openWithSteps(t, { body: '<button onclick="app.log.info(1)">100% %c off</button>' });
  const printed = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.evaluate(() => void app.configure({ sites: 'trace' }));
  await page.click('button');
  const [, step, logged] = await page.evaluate(() => app.hub.history.entries());
  assert.deepEqual([step.context, step.level, step.site, logged.args], ['steps', 'info', undefined, [1]]);
  assert.equal((await page.evaluate(() => app.messages()))[1], 'Clicked button "100% %c off"');
  assert.equal(printed.length, 1);
});

test('a tap is a step, and a scroll, a drag away or a tap on the overlay is none', async (t) => {
  const body = '<button style="height: 300px">Pay</button><button disabled>Ship</button><p style="height: 3000px">';
  const { page, steps } = await openWithSteps(t, { body, hasTouch: true });
  await page.tap('text=Pay');
  await page.click('text=Ship', { force: true });
  await page.hover('text=Pay');
  await page.mouse.down();
  await page.mouse.move(600, 20);
  await page.mouse.up();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.synthesizeScrollGesture', { x: 20, y: 250, yDistance: -80, gestureSourceType: 'touch' });
  await page.evaluate(() => void app.installOverlay());
  await page.tap('#launcher');
  await page.getByRole('combobox', { name: 'Filter' }).fill('pay');
  await page.keyboard.press('Escape');
  assert.deepEqual(await steps(), ['Tapped button "Pay"', 'Clicked button "Ship" (disabled)']);
});

test('a checkbox that a library operates itself is one step', async (t) => {
  const body = `<label onclick="control.checked = true; return false"><input type="checkbox"><b>Express</b></label>
    <button role="checkbox" onclick="nextElementSibling.click()">Gift</button><input type="checkbox" aria-hidden="true">`;
  const { page, steps } = await openWithSteps(t, { body });
  await page.click('b');
  await page.click('button');
  assert.deepEqual(await steps(), ['Checked checkbox "Express"', 'Clicked checkbox "Gift"']);
});

test('typed and private text stays out of names and routes', async (t) => {
  const body = `<input placeholder="Search" oninput="history.replaceState(0, '', '?q=' + encodeURIComponent(value))">
    <a href="/find/blue%20hat" onclick="history.pushState(0, '', href); return false">Find “Blue hat”</a>
    <label id="wraps">Notes <textarea>draft</textarea></label>
    <button id="points" aria-labelledby="name draft">Send</button>
    <span data-trueline-private><b id="name">Bo Li</b><input type="checkbox" title="Diabetic"></span>
    <div contenteditable><p id="draft">draft</p></div>
    <button id="holds">Pay <span data-trueline-private>$20</span></button>
    <p id="around">Says <span contenteditable>draft</span></p>`;
  const { page, steps } = await openWithSteps(t, { body });
  await page.locator('[placeholder]').pressSequentially('Blue hat');
  for (const selector of ['a', '#wraps', '#points', '#name', '[title]', '#draft', '#holds', '#around']) {
    await page.click(selector);
  }
  assert.deepEqual(await steps(), [
    'Changed textbox "Search"',
    'Navigated to /?q=[typed]',
    'Clicked link "Find “[typed]”"',
    'Navigated to /find/[typed]',
    'Clicked textbox "Notes"',
    'Clicked button "Send"',
    'Clicked b (private)',
    'Changed checkbox (private)',
    'Clicked textbox <div>',
    'Clicked button "Pay"',
    'Clicked p "Says"',
  ]);
});

test('it forces no layout and no recalculation of styles', async (t) => {
  const body = '<ul><li><button>Add</button><li><button><b>Add</b></button></ul><label>Name <input></label>';
  const { page, steps } = await openWithSteps(t, { body });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  async function counts() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.filter(({ name }) => /^(Layout|RecalcStyle)Count$/.test(name)).map(({ value }) => value);
  }
  const start = await counts();
  await page.evaluate(() => {
    for (let round = 1; round <= 50; round++) {
      document.body.style.marginLeft = `${round}px`;
      document.querySelector('b').click();
      document.querySelector('input').dispatchEvent(new Event('input'));
    }
  });
  // The browser's own frames add a few. A read in each round would add 50.
  for (const [at, count] of (await counts()).entries()) assert.ok(count - start[at] < 10, `${count - start[at]}`);
  const all = await steps();
  assert.deepEqual([all.length, all[0]], [100, 'Clicked button "Add" in item 2 of 2, by a script']);
});

for (const hasNavigationApi of [true, false]) {
  test(`routes and the connection, ${hasNavigationApi ? 'with' : 'without'} the Navigation API`, async (t) => {
    const prepare = hasNavigationApi ? undefined : () => void (globalThis.navigation = undefined);
    const { page, steps } = await openWithSteps(t, { body: '<a href="#/help">Help</a>' }, prepare);
    await page.evaluate(() => history.pushState(0, '', '/a'));
    await page.evaluate(() => history.replaceState(1, '', '/a'));
    await page.click('a');
    await page.goBack();
    for (const isOffline of [true, false]) {
      await page.context().setOffline(isOffline);
      await page.waitForFunction((isOffline) => navigator.onLine !== isOffline, isOffline);
    }
    await page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      document.dispatchEvent(new Event('visibilitychange'));
      app.undo();
      history.pushState(0, '', '/b');
    });
    await page.click('a');
    assert.deepEqual(await steps(), [
      'Navigated to /a',
      'Clicked link "Help"',
      'Navigated to /a#/help',
      hasNavigationApi ? 'Navigated back or forward to /a' : 'Navigated to /a',
      'The browser went offline',
      'The browser came back online',
      'The page was hidden',
    ]);
    assert.deepEqual(await page.evaluate(() => Object.keys(history)), []);
  });
}

const APP_PAGE = '<!doctype html><base href="/"><main></main><script type="module" src="/main.js"></script>';
const routesOf = async (file) => ({
  ...(await bundle(`e2e/fixtures/steps/${file}`, { sourcemap: false, splitting: true })),
  '/': APP_PAGE,
});

test('MUI, Headless UI and Radix', async (t) => {
  const { page } = await open(t, { routes: await routesOf('react.jsx') });
  const click = (role, name) => page.getByRole(role, { name }).click();
  await click('combobox', 'Size');
  await click('option', 'Large');
  await page.getByRole('textbox', { name: 'Note' }).fill('Ring twice');
  await page.getByRole('combobox', { name: 'Country' }).pressSequentially('Ger');
  await click('option', 'Germany');
  await page.click('text=Gift wrap');
  await click('button', 'Actions');
  await click('menuitem', 'Archive');
  await click('button', 'Check out');
  await page.keyboard.press('Escape');
  assert.deepEqual(await page.evaluate(() => globalThis.steps()), [
    'Opened /',
    'Clicked combobox "Size"',
    'Clicked option "Large"',
    'Changed textbox "Note"',
    'Changed combobox "Country"',
    'Clicked option "Germany"',
    'Checked switch "Gift wrap"',
    'Clicked button "Actions"',
    'Clicked menuitem "Archive"',
    'Clicked button "Check out"',
    'Pressed Escape',
  ]);
});

test("Angular Material, and each route once with or without Angular's router logging", async (t) => {
  const { page, server } = await open(t, { routes: await routesOf('angular.ts') });
  await page.click('mat-label:text("Email")');
  await page.keyboard.type('bo@shop.test');
  await page.click('mat-select');
  await page.click('mat-option');
  await page.click('text=Gift wrap');
  await page.click('mat-icon');
  assert.deepEqual(await page.evaluate(() => globalThis.steps()), [
    'steps: Opened /',
    'steps: Clicked textbox "Email"',
    'steps: Changed textbox "Email"',
    'steps: Clicked combobox "Size"',
    'steps: Clicked option "Large"',
    'steps: Checked checkbox "Gift wrap"',
    'steps: Clicked button "delete"',
  ]);

  for (const [query, context] of [
    ['', 'steps'],
    ['?level=info', 'router'],
    ['?level=info,router=warn', 'steps'],
    ['?tools', 'steps'],
    ['?tools&level=warn', 'router'],
  ]) {
    await page.goto(server.url + query);
    await page.click('a');
    const rows = () => page.evaluate(() => globalThis.steps().filter((step) => step.includes('Navigated to /cart')));
    await eventually(rows, [`${context}: Navigated to /cart`]);
  }
});

test('a noisy app pushes no step or error out of a report, before or after a reload', async (t) => {
  const { page } = await openWithSteps(t, { body: '<button>Pay</button>' }, () => {
    app.configure({ console: false });
    app.installOverlay({ persist: { bytes: 40_000 } });
    document.querySelector('button').onclick = () => {
      app.log.error('No total');
      for (let count = 0; count < 3000; count++) app.log[count % 2 ? 'info' : 'error'](`Poll ${count} failed`);
    };
  });
  const inReport = () =>
    page.evaluate(async () => {
      const text = await (await app.createReport()).text();
      return ['Clicked button \\"Pay\\"', 'No total'].map((message) => text.split(`"message":"${message}"`).length - 1);
    });
  await page.click('button');
  assert.deepEqual(await inReport(), [1, 1]);
  await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes('Poll 2999')));
  await page.reload();
  await page.evaluate(() => void app.installOverlay({ persist: { bytes: 40_000 } }));
  await eventually(inReport, [1, 1]);
});
