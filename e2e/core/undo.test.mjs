// Whatever is set up on a hub, and in whatever order it is undone, the hub and the page end as they began.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { useChromium } from '../support/session.mjs';

const open = useChromium();

/** Runs in the page. Puts `run(steps)` on `app`, and returns the names of the actions. */
function preparePage() {
  const sinks = [];
  function newSink() {
    const sink = () => void (sink.closes && sink.writesAfterClose++);
    sinks.push(Object.assign(sink, { closes: 0, writesAfterClose: 0, close: () => sink.closes++ }));
    return sink;
  }
  const shout = ($delegate) => ({ info: (...args) => $delegate.info(...args, '!') });

  const ACTIONS = {
    level: (hub) => hub.configure({ level: 'error,Cart:info' }),
    silent: (hub) => hub.configure({ level: 'silent' }),
    sites: (hub) => hub.configure({ sites: 'silent', stacks: 'info' }),
    fields: (hub) => hub.configure({ fields: { user: 7 }, redact: false }),
    groups: (hub) => hub.configure({ console: { timestamp: true }, history: { size: 2 }, limits: { depth: 0 } }),
    noConsole: (hub) => hub.configure({ console: false }),
    sinks: (hub) => hub.configure({ sinks: [newSink()] }),
    noSinks: (hub) => hub.configure({ sinks: [] }),
    decorators: (hub) => hub.configure({ decorators: [shout] }),
    addSink: (hub) => hub.addSink(newSink()),
    addSerializer: (hub) => hub.addSerializer(() => 'serialized'),
    decorate: (hub) => hub.decorate(shout),
    mutePattern: (hub) => app.mute({ hub, pattern: 'probe' }),
    muteFile: (hub) => app.mute({ hub, file: /./ }),
    captureConsole: (hub) => app.captureConsole({ hub }),
    captureErrors: (hub) => app.captureErrors({ hub }),
    captureNetwork: (hub) => app.captureNetwork({ hub, streams: true }),
    overlay: (hub) => app.installOverlay({ hub }).destroy,
  };

  const printed = [];
  for (const name of ['debug', 'info', 'warn']) console[name] = (...args) => void printed.push([name, args[0]]);
  const consoleMethods = () => Object.values(console).filter((member) => typeof member === 'function');
  const patchable = () => [...consoleMethods(), fetch, XMLHttpRequest.prototype.send, WebSocket, EventSource];
  const originals = patchable();

  /** Sends something down every path, and returns all that can be seen of the hub and the page. */
  function probe(hub, log) {
    hub.history.clear();
    printed.length = 0;
    log.debug('probe', { password: 'x', at: new Date(0) });
    log.info('probe');
    log.warn('probe');
    console.info('plain');
    dispatchEvent(new ErrorEvent('error', { message: 'uncaught', error: {} }));
    return {
      options: Object.keys(hub.options),
      entries: hub.history.entries().map(({ args, fields, site, stack }) => [args, fields, !!site, !!stack]),
      printed: [...printed],
      isPatched: patchable().some((each, at) => each !== originals[at]),
      overlays: document.querySelectorAll('trueline-overlay').length,
    };
  }

  app.run = (steps) => {
    const hub = app.createHub();
    const log = hub.logger('Cart');
    const undos = [];
    for (const step of steps) {
      // A number picks an earlier undo, which may have been called before.
      if (typeof step === 'number') undos[step % undos.length]?.();
      else undos.push(ACTIONS[step](hub));
      probe(hub, log);
    }
    for (const undo of undos) undo();
    const badSinks = sinks.splice(0).filter((sink) => sink.closes !== 1 || sink.writesAfterClose).length;
    return { ...probe(hub, log), badSinks };
  };
  return Object.keys(ACTIONS);
}

test('any order of set-ups and their undos ends as a fresh hub', async (t) => {
  const { page } = await open(t);
  const actions = await page.evaluate(preparePage);
  const run = (steps) => page.evaluate((steps) => app.run(steps), steps);
  const fresh = await run([]);
  assert.deepEqual([fresh.entries.length, fresh.printed.length, fresh.isPatched], [3, 4, false]);

  const steps = fc.array(fc.oneof(fc.constantFrom(...actions), fc.nat(20)), { maxLength: 30, size: 'max' });
  const endsFresh = fc.asyncProperty(steps, async (steps) => assert.deepEqual(await run(steps), fresh));
  await fc.assert(endsFresh, { seed: 20261223, numRuns: 200 });
});
