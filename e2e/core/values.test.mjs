// The history beside Chromium's own console, for values that the browser and real libraries make.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();
const MAIN = '<script type="module" src="/main.js"></script>';
const define = {
  __VUE_OPTIONS_API__: 'true',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
};
let routes;

before(async () => {
  const files = await bundle('e2e/fixtures/values/main.js', { sourcemap: false, define });
  routes = {
    ...files,
    '/': pageWith(MAIN),
    '/data': { body: '{"id":7}', headers: { 'content-type': 'application/json' } },
  };
});

async function openValues(t) {
  const { page } = await open(t, { routes, hasTouch: true });
  await page.waitForFunction(() => globalThis.app);
  return { page, devtools: await page.context().newCDPSession(page) };
}

/** What the console's preview may have and an entry may lack. Each is matched against `Value.property`. */
const EXCEPTIONS = {
  'a script cannot read it': /\.(\[\[|#)/,
  'it is shown as one text, as the console does beside its preview':
    /^(window|document|Element|Text|Comment|InlineStyle|URL|RegExp|TemporalDate)\./,
  'reading it would force a layout':
    /^(ComputedStyle|ComputedStyleMap|visualViewport|Selection|FontFaceSet|Animation|CanvasContext)\./,
  "it is a library's bookkeeping, which no key lists": /^(ZodError\._zod|MobxArray\.Symbol|ImmerDraft\.)/,
  'it is under a secret key': /\.password$/,
  'no handler is set': /\.on[a-z]+$/,
  'the list itself shows it':
    /^(Headers|URLSearchParams|Map|Set|DOMTokenList|NodeList|HTMLCollection|DOMRectList|Float32Array)\.\D/,
  'it only repeats something else': /^((DOMException|OverconstrainedError)\.code|Arguments\.)/,
};

/** Runs in the page. The entry's own properties, each as the console would preview it if it is a primitive. */
function propertiesInEntry(name) {
  const copy = app.copyOf(app.values[name]);
  const { kind, children } = app.describeValue(copy);
  const properties = kind === 'error' ? Object.entries(copy) : children;
  return Object.fromEntries(properties.map(([key, value]) => [key, Object(value) === value ? null : String(value)]));
}

test("each property in the console's own preview is in the entry, or has a reason not to be", async (t) => {
  const { page, devtools } = await openValues(t);
  const previews = [];
  devtools.on('Runtime.consoleAPICalled', ({ type, args }) => {
    if (type === 'debug') previews.push({ name: args[0].value, properties: args[1].preview?.properties ?? [] });
  });
  await devtools.send('Runtime.enable');
  const { count, ownForms } = await page.evaluate(() => {
    for (const [name, value] of Object.entries(app.values)) console.debug(name, value);
    return { count: Object.keys(app.values).length, ownForms: app.ownForms };
  });
  await eventually(() => previews.length, count);

  const missing = [];
  const unused = new Set(Object.keys(EXCEPTIONS));
  let found = 0;
  // A library's own form stands in for its internals; the next test reads those.
  for (const { name, properties } of previews.filter((each) => !ownForms.includes(each.name))) {
    const recorded = await page.evaluate(propertiesInEntry, name);
    for (const { name: key, type, value } of properties) {
      // The console cuts long text, and rounds nothing.
      const isComparable = /^(string|number|boolean)$/.test(type) && !value.includes('…');
      if (key in recorded && (!isComparable || recorded[key] === value)) {
        found++;
        continue;
      }
      const reason = Object.keys(EXCEPTIONS).find((each) => EXCEPTIONS[each].test(`${name}.${key}`));
      if (reason) unused.delete(reason);
      else missing.push(`${name}.${key} is ${value} in the console, and ${recorded[key]} in the entry`);
    }
  }
  t.diagnostic(`${count} values; ${found} properties of their previews are in the entries`);
  assert.deepEqual({ missing, unused: [...unused] }, { missing: [], unused: [] });
  assert.ok(count >= 150);
});

test('values read as they should, and none looks empty', async (t) => {
  const { page } = await openValues(t);
  const { texts, libraries } = await page.evaluate(() => ({
    texts: Object.fromEntries(
      Object.entries(app.values).map(([name, value]) => [name, app.formatValue(app.copyOf(value))]),
    ),
    libraries: Object.entries(app.libraries).map(([name, { shows }]) => [name, shows]),
  }));
  const expected = {
    ...Object.fromEntries(libraries),
    GeolocationPositionError: /^GeolocationPositionError { message: '.+', code: 1 }$/,
    CloseEvent: /^CloseEvent { type: 'close', code: 1006, reason: '', target: WebSocket { url: /,
    MessageEvent: /^MessageEvent { type: 'message', data: { kind: 'paid' }, target: Window http:\S+,/,
    ErrorEvent: /^ErrorEvent { type: 'error', message: 'boom', error: RangeError: boom,/,
    XMLHttpRequest: /^XMLHttpRequest { status: 200, .*responseURL: 'http:\S+\/data'/,
    Response: /^Response { type: 'basic', status: 200, url: .* body: \[Getter], bodyUsed: false }$/,
    Request: /credentials: 'same-origin'/,
    localStorage: "Storage { theme: 'dark', length: 1 }",
    location: /^Location { href: 'http:/,
    navigator: /^Navigator { userAgent: 'Mozilla/,
    Text: '#text "Pay now"',
    NodeList: 'NodeList [<button#pay.big>, <input>]',
    InlineStyle: 'color: red;',
    Match: "['2026', '2026', index: 3, input: 'in 2026', groups: { year: '2026' }]",
    PrivateFields: "Account { owner: 'Bo', [Private fields] }",
    Promise: 'Promise { [Unreadable] }',
    Generator: 'Generator { [Unreadable] }',
    TemporalDate: '2026-12-20',
  };
  const isRight = (name, shows) => (shows instanceof RegExp ? shows.test(texts[name]) : texts[name] === shows);
  const wrong = Object.entries(expected).flatMap(([name, shows]) =>
    isRight(name, shows) ? [] : `${name}: ${texts[name]}`,
  );
  const empty = Object.keys(texts).filter((name) => /^[\w ]*({}|\[])$/.test(texts[name]));
  assert.deepEqual({ wrong, empty }, { wrong: [], empty: [] });
});

test('reading them forces no layout, trips no warning, rejects no promise and uses nothing up', async (t) => {
  const { page, devtools } = await openValues(t);
  const complaints = [];
  await page.evaluate(() => {
    // And all that the page's globals lead to. Some of those warn as soon as they are asked for.
    const globals = Object.keys(window).map((key) => [`window.${key}`, window[key]]);
    Object.assign(app.values, Object.fromEntries(globals.filter(([name]) => name !== 'window.app')));
  });
  for (const domain of ['Performance', 'Audits', 'Log']) await devtools.send(`${domain}.enable`);
  await frames(page);
  devtools.on('Audits.issueAdded', ({ issue }) => complaints.push(JSON.stringify(issue.details)));
  devtools.on('Log.entryAdded', ({ entry }) => complaints.push(entry.text));
  page.on('console', (message) => complaints.push(message.text()));

  async function countWork() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics
      .filter(({ name }) => /^(Layout|RecalcStyle)Count$/.test(name))
      .reduce((sum, { value }) => sum + value, 0);
  }

  /** The layouts that reading forces. All in one task, so a frame adds a few at most, and a forced one adds many. */
  const ROUNDS = 12;
  async function forcesLayout(names, read = 'app.copyOf(value)') {
    const before = await countWork();
    await page.evaluate(`for (let round = 0; round < ${ROUNDS}; round++) for (const name of ${JSON.stringify(names)}) {
      const value = app.values[name];
      document.querySelector('#pay').style.width = ++document.body.tabIndex + 'px';
      ${read};
    }`);
    return (await countWork()) - before >= ROUNDS;
  }

  assert.equal(await forcesLayout(['FreshClick'], 'value.offsetX'), true);
  const names = await page.evaluate(() => Object.keys(app.values));
  const forcing = [];
  if (await forcesLayout(names)) for (const name of names) if (await forcesLayout([name])) forcing.push(name);
  await frames(page);
  assert.deepEqual({ forcing, complaints }, { forcing: [], complaints: [] });
  assert.deepEqual(
    await page.evaluate(async () => [
      await app.values.Response.text(),
      await app.values.Request.text(),
      app.values.Iterator.next().value,
    ]),
    ['{"id":7}', 'tea', 1],
  );
});

async function readEverydayValues() {
  const { createHub, formatValue } = await import('trueline');
  const hub = createHub({ console: false });
  const foreign = document.body.appendChild(
    Object.assign(document.createElement('iframe'), { sandbox: '', srcdoc: '' }),
  );
  await new Promise((resolve) => (foreign.onload = resolve));
  const input = Object.assign(document.createElement('input'), { type: 'password' });
  const typed = new KeyboardEvent('keydown', { key: 'q', code: 'KeyQ' });
  input.dispatchEvent(typed);
  const xhr = new XMLHttpRequest();
  const values = [
    new DOMRect(1, 2),
    new CloseEvent('close', { code: 4001 }),
    xhr,
    navigator,
    location,
    new Map().keys(),
  ];
  hub.logger().info(...values, typed, foreign.contentWindow, new MouseEvent('click'));
  console.log(`DONE ${JSON.stringify(hub.history.entries()[0].args.map((arg) => formatValue(arg).slice(0, 90)))}`);
}

for (const engine of ENGINES) {
  test(`reads the platform's getters, with no warning, in ${engine}`, { skip: skipReason(engine) }, async (t) => {
    const server = await serve({ '/': pageWith(`<script type="module">(${readEverydayValues})()</script>`) });
    t.after(server.close);
    const { result, messages } = await runPage(engine, server.url);
    [
      /^DOMRect { x: 1, y: 2, width: 0/,
      /^CloseEvent { type: 'close', code: 4001/,
      /^XMLHttpRequest { status: 0, .*readyState: 0/,
      /^Navigator { userAgent: 'Mozilla/,
      /^Location { href: 'http:/,
      /Iterator { \[Unreadable] }$/,
      /^KeyboardEvent { type: 'keydown', code: \[Redacted], detail: 0, key: \[Redacted]/,
      /\[Unreadable]/,
      /^MouseEvent { type: 'click'/,
    ].forEach((pattern, at) => assert.match(result[at], pattern));
    assert.deepEqual(messages, []);
  });
}

test('what is typed into a password input in a shadow root is hidden from a listener outside it', async (t) => {
  const { page } = await open(t, { body: '<div id="host"></div>' });
  await page.evaluate(() => {
    document.querySelector('#host').attachShadow({ mode: 'open' }).innerHTML = '<input><input type="password">';
    document.addEventListener('input', (event) => app.log.info(event));
  });
  for (const input of await page.locator('input').all()) await input.press('q');
  const typed = await page.evaluate(() => app.hub.history.entries().map(({ args }) => args[0].data));
  assert.deepEqual(typed, ['q', '[Redacted]']);
});

test('a Vue component shows its state, and Vue does not warn', async (t) => {
  const code = `import { createApp, h, ref } from 'vue';
    import { createLogger, formatMessage, hub, lazy } from 'trueline';
    const log = createLogger();
    const Cart = {
      name: 'Cart',
      props: ['id'],
      data: () => ({ items: ['tea'] }),
      setup: () => ({ total: ref(8) }),
      render() {
        log.info(this);
        log.debug({ nested: this }, lazy(() => this), this.$);
        return h('p');
      },
    };
    createApp(Cart, { id: 7 }).mount(document.querySelector('h1'));
    globalThis.app = { message: formatMessage(hub.history.entries()[0]) };`;
  const files = await bundle({ code }, { sourcemap: false, define });
  const { page } = await open(t, { routes: files });
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  await page.evaluate(() => import('/main.js').then(() => {}));
  assert.equal(
    await page.evaluate(() => app.message),
    "Cart { props: { id: 7 }, data: { items: ['tea'] }, setupState: { total: Ref { value: 8 } } }",
  );
  assert.deepEqual(warnings, []);
});

test('the overlay colours ANSI codes, and a query reads across them', async (t) => {
  const { page } = await open(t);
  await showOverlay(page, () => {
    app.log.info('build \x1b[1;31mfailed\x1b[0m in \x1b[38;5;21m2\x1b[39m files');
    app.log.info('other');
  });
  const { rows, filter } = overlayOf(page);
  const styleOf = (text) =>
    page
      .getByText(text, { exact: true })
      .evaluate((span) => `${getComputedStyle(span).color} ${getComputedStyle(span).fontWeight}`);
  assert.deepEqual(
    [
      await styleOf('failed'),
      await page
        .locator('.row')
        .getByText('2', { exact: true })
        .evaluate((span) => getComputedStyle(span).color),
    ],
    ['rgb(229, 72, 77) 700', 'rgb(0, 0, 255)'],
  );
  await filter.fill('"build failed in 2"');
  await eventually(rows, ['build failed in 2 files']);
});
