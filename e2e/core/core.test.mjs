// What only a real browser can decide about the core.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium(['--js-flags=--expose-gc']);

async function describeValues() {
  const { createLogger, formatValue, hub } = await import('trueline');
  const log = createLogger('50%');
  const button = Object.assign(document.createElement('button'), {
    id: 'pay',
    className: 'big red',
    fiber: { huge: true },
  });
  const frame = document.body.appendChild(document.createElement('iframe'));
  const foreign = document.body.appendChild(
    Object.assign(document.createElement('iframe'), { sandbox: '', srcdoc: '' }),
  );
  await new Promise((resolve) => (foreign.onload = resolve));
  const click = new MouseEvent('click');
  button.dispatchEvent(click);
  const other = frame.contentWindow;
  const values = [
    button,
    document,
    new other.Map([[1, other.Array.of(new other.Date(0))]]),
    new other.RangeError('r'),
    new DOMException('m', 'AbortError'),
    new URL('https://a.test/?token=1'),
  ];
  hub.configure({ console: false });
  log.info(values, click, window, foreign.contentWindow);
  const [copies, event, , sealed] = hub.history.entries()[0].args;
  hub.configure({ console: {} });
  // The native console throws on each of these.
  log.info('%s %d %f %c', Object.create(null), { toString: () => JSON.parse('') }, [Symbol()], Object.create(null));
  log.count(Object.create(null));
  const result = {
    values: copies.map(formatValue),
    event: [event.$type, event.type, formatValue(event.target)],
    hasStack: /describeValues/.test(copies[3].stack),
    sealed: sealed !== undefined,
  };
  console.log(`DONE ${JSON.stringify(result)}`);
}

for (const engine of ENGINES) {
  test(`reads DOM values and objects from other frames in ${engine}`, { skip: skipReason(engine) }, async (t) => {
    const server = await serve({ '/': pageWith(`<script type="module">(${describeValues})()</script>`) });
    t.after(server.close);
    assert.deepEqual((await runPage(engine, server.url)).result, {
      values: [
        '<button#pay.big.red>',
        '<#document>',
        'Map { 1 => [1970-01-01T00:00:00.000Z] }',
        'RangeError: r',
        'AbortError: m',
        'https://a.test/?token=[Redacted]',
      ],
      event: ['MouseEvent', 'click', '<button#pay.big.red>'],
      hasStack: true,
      sealed: true,
    });
  });
}

test('keeps no logged object, receiver, DOM node or unused logger alive', async (t) => {
  const { page } = await open(t);
  await page.evaluate(() => {
    app.configure({
      console: false,
      level: 'info',
      sites: 'trace',
      stacks: 'info',
      decorators: [($delegate) => ({ warn: $delegate.warn })],
    });
    class Widget {
      render() {
        app.log.warn(Error('in a method'));
      }
    }
    const things = {
      object: {},
      node: document.createElement('div'),
      widget: new Widget(),
      fields: {},
      parked: app.createLogger('Parked'),
    };
    app.log.with(things.fields).info(things.object, things.node);
    things.widget.render();
    for (let at = 0; at < 10; at++) things.parked.debug('off');
    things.parked.info('on');
    app.refs = Object.entries({ ...things, control: app.log }).map(([name, thing]) => [name, new WeakRef(thing)]);
  });
  await eventually(
    () => page.evaluate(() => (globalThis.gc(), app.refs.filter(([, ref]) => ref.deref()).map(([name]) => name))),
    ['control'],
  );
  assert.equal(await page.evaluate(() => app.messages().length), 3);
});

test('does not keep a huge string alive through its cut copy', async (t) => {
  const { page } = await open(t);
  const session = await page.context().newCDPSession(page);
  await page.evaluate(() => {
    app.configure({ console: false });
    for (const text of ['x', 'a=b&']) app.log.info(text.repeat(100e6 / text.length), { [text.repeat(2e7)]: 1 });
  });
  await session.send('HeapProfiler.collectGarbage');
  assert.ok((await session.send('Runtime.getHeapUsage')).usedSize < 15e6);
});

test("hides a secret in the page's own URL from sites and stacks", async (t) => {
  const body =
    '<script type="module">import { createLogger } from "trueline"; createLogger().error(Error("a"));</script>';
  const { page } = await open(t, { body, path: '/?token=hunter2' });
  const line = await page.evaluate(() => app.toJsonLine(app.hub.history.entries()[0]));
  assert.match(JSON.parse(line).site.file, /\?token=\[Redacted]$/);
  assert.doesNotMatch(line, /hunter2/);
});

test('takes a saved level with nothing configured', async (t) => {
  const { page } = await open(t);
  const isEnabled = await page.evaluate(async () => {
    localStorage.setItem('trueline.v1.levels', 'Cart:error');
    return ['Cart', 'Auth'].map((context) => app.createLogger(context).isEnabled('warn'));
  });
  assert.deepEqual(isEnabled, [false, true]);
});
