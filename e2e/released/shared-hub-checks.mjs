// The checks of shared-hub.test.mjs. Each runs in a fresh page, and gets the exports of two copies of the package.
// Either copy may be the released one, and either may have made the hub.

function assertSame(actual, expected) {
  const [actualText, expectedText] = [actual, expected].map((value) => JSON.stringify(value));
  if (actualText !== expectedText) throw Error(`Expected ${expectedText}, but got ${actualText}`);
}

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function eventually(read, expected) {
  const deadline = Date.now() + 15_000;
  while (JSON.stringify(read()) !== JSON.stringify(expected) && Date.now() < deadline) await pause(10);
  assertSame(read(), expected);
}

const messagesOf = (copy) => copy.hub.history.entries().map((entry) => copy.formatMessage(entry));

const countRows = (copy, text) => messagesOf(copy).filter((message) => message.includes(text)).length;

const lastEntryOf = (copy) => copy.hub.history.entries().at(-1);

/** A sink that notes each message, and each call of `flush` and `close`. */
function createSink() {
  const calls = [];
  const sink = (entry) => void calls.push(entry.args[0]);
  return Object.assign(sink, { calls, flush: () => void calls.push('flush'), close: () => void calls.push('close') });
}

const startCaptures = (copy) => [copy.captureConsole(), copy.captureErrors(), copy.captureNetwork()];

/** Causes one event of each kind that is captured. Returns how many rows each has made. */
async function countCaptured(copy, stage) {
  const texts = ['console', 'error', 'rejection', 'fetch', 'xhr'].map((kind) => `${stage}-${kind}`);
  const [consoleText, errorText, rejectionText, fetchText, xhrText] = texts;
  const nextEvent = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

  console.info(consoleText);
  setTimeout(() => {
    throw Error(`${errorText}, on purpose`);
  });
  await nextEvent(window, 'error');
  Promise.reject(Error(`${rejectionText}, on purpose`));
  await nextEvent(window, 'unhandledrejection');
  await fetch(`/ping?${fetchText}`);
  const request = new XMLHttpRequest();
  request.open('GET', `/ping?${xhrText}`);
  request.send();
  await nextEvent(request, 'loadend');
  // An entry, or a second one that should not be there, may come a moment after its event.
  await pause(100);
  return texts.map((text) => countRows(copy, text));
}

const overlays = () => [...document.querySelectorAll('trueline-overlay')];

/** Tells whether the overlay has a visible element with this text. */
function isShown(text) {
  const elements = overlays().flatMap((host) => [...host.shadowRoot.querySelectorAll('*')]);
  return elements.some((element) => element.textContent.includes(text) && element.checkVisibility());
}

export const CHECKS = {
  async 'both loggers write to one history'(one, other) {
    assertSame(one.hub === other.hub, true);
    const heard = [];
    one.hub.history.subscribe((entries) => heard.push(...entries.map(one.formatMessage)));
    one.createLogger('One').info('added %s', 'tea');
    const log = other.createLogger('Other', { cartId: 7 }).child('pay');
    log.warn(
      other.lazy(() => 'declined'),
      other.at({ file: 'cart.ts', line: 12, column: 3 }),
    );
    const { context, level, fields, site } = lastEntryOf(one);
    assertSame([context, level, fields, site.file], ['Other:pay', 'warn', { cartId: 7 }, 'cart.ts']);
    assertSame(messagesOf(other), ['added tea', 'declined']);
    await eventually(() => heard, ['added tea', 'declined']);
  },

  "configure and its undo reach the other copy's loggers"(one, other) {
    const log = other.createLogger('Cart');
    const undoOne = one.configure({ level: 'warn', fields: { shop: 'tea' } });
    const undoOther = other.configure({ redact: { keys: ['recipe'] } });
    log.info('too low');
    log.warn('configured', { recipe: 'oolong' });
    assertSame(lastEntryOf(one).fields, { shop: 'tea' });
    assertSame(lastEntryOf(one).args, ['configured', { recipe: '[Redacted]' }]);

    // The earlier change is undone first, and the later one stays.
    undoOne();
    log.info('half undone', { recipe: 'oolong' });
    assertSame(lastEntryOf(one).fields, {});
    assertSame(lastEntryOf(one).args, ['half undone', { recipe: '[Redacted]' }]);
    undoOther();
    log.info('undone', { recipe: 'oolong' });
    assertSame(lastEntryOf(one).args, ['undone', { recipe: 'oolong' }]);
    assertSame(countRows(one, 'too low'), 0);
  },

  "a decorator and keepLine wrap the other copy's loggers"(one, other) {
    const log = other.createLogger('Cart');
    const undo = one.hub.decorate(($delegate) => ({ info: (text) => $delegate.info(`${text}!`) }));
    log.info('decorated');
    undo();
    log.info('plain');
    assertSame(messagesOf(one), ['decorated!', 'plain']);

    const warn = one.keepLine((text) => log.warn(text));
    const [{ line }] = one.parseStack(Error().stack);
    warn('through a helper');
    assertSame(lastEntryOf(one).site.line, line + 1);
  },

  async "sinks get the other copy's entries once, and are flushed and closed"(one, other) {
    const log = other.createLogger('Cart');
    const [configured, added] = [createSink(), createSink()];
    const undos = [one.configure({ sinks: [configured] }), one.hub.addSink(added, { level: 'warn' })];
    log.info('added tea');
    log.warn('running low');
    assertSame(await other.hub.flush(), true);
    assertSame(configured.calls, ['added tea', 'running low', 'flush']);
    assertSame(added.calls, ['running low', 'flush']);

    for (const undo of undos) undo();
    log.warn('too late');
    for (const { calls } of [configured, added])
      await eventually(() => calls.filter((call) => ['close', 'too late'].includes(call)), ['close']);
  },

  async "a shipping sink's requests are not captured by the other copy"(one, other) {
    const sink = one.httpSink({ url: '/logs' });
    one.hub.addSink(sink);
    other.captureNetwork();
    other.createLogger('Cart').info('added tea');
    assertSame(await other.hub.flush(), true);
    assertSame(sink.stats().delivered, 1);
    await fetch('/ping');
    await eventually(() => countRows(one, '/ping'), 1);
    assertSame(countRows(one, '/logs'), 0);
  },

  async 'captures of both copies make no row twice, and run until both are undone'(one, other) {
    const undosOfOne = startCaptures(one);
    const undosOfOther = startCaptures(other);
    for (const copy of [one, other]) copy.createLogger().warn('by a logger');
    assertSame(countRows(one, 'by a logger'), 2);
    assertSame(await countCaptured(one, 'both'), [1, 1, 1, 1, 1]);
    for (const undo of undosOfOne) undo();
    assertSame(await countCaptured(one, 'other'), [1, 1, 1, 1, 1]);
    for (const undo of undosOfOther) undo();
    assertSame(await countCaptured(one, 'none'), [0, 0, 0, 0, 0]);
  },

  async "an error that the other copy's logger reports from a listener is one row"(one, other) {
    const log = other.createLogger('App');
    addEventListener('error', (event) => log.error(event.error), { capture: true });
    one.captureErrors();
    reportError(Error('declined, on purpose'));
    await pause(100);
    assertSame(countRows(one, 'declined'), 1);
  },

  "mute silences the other copy's loggers and captured console"(one, other) {
    const log = other.createLogger('Cart');
    other.captureConsole();
    const undoPattern = one.mute({ pattern: 'noise' });
    log.warn('noise');
    console.warn('noise');
    log.info('kept');
    undoPattern();

    // An `info` call has no site by default, so this mute has to ask the hub for one.
    const undoFile = one.mute({ file: 'shared-hub-checks' });
    log.info('from this file');
    console.info('from this file');
    undoFile();
    log.info('noise again');
    assertSame(messagesOf(other), ['kept', 'noise again']);
    assertSame(other.hub.history.muted, 4);
    assertSame(lastEntryOf(other).site, undefined);
  },

  async "entries that one copy forwards reach the other's receiver"(one, other) {
    const { port1, port2 } = new MessageChannel();
    const sender = one.createHub({ console: false });
    other.receiveLogs({ port: port1 });
    one.forwardLogs({ hub: sender, port: port2 });
    sender.logger('Worker').info('added tea');
    await eventually(() => messagesOf(one), ['added tea']);
  },

  async 'both copies share one overlay, which goes with its last handle'(one, other) {
    const log = other.createLogger('Cart');
    const [handleOfOne, handleOfOther] = [one.installOverlay(), other.installOverlay()];
    assertSame(overlays().length, 1);
    log.info('added tea');
    // While an overlay is installed, every level records its site.
    assertSame(lastEntryOf(one).site?.file.endsWith('shared-hub-checks.mjs'), true);
    handleOfOther.open();
    await eventually(() => isShown('added tea'), true);
    handleOfOne.close();
    await eventually(() => isShown('added tea'), false);

    handleOfOne.destroy();
    handleOfOther.toggle();
    log.info('added milk');
    await eventually(() => isShown('added milk'), true);
    handleOfOther.destroy();
    assertSame(overlays().length, 0);
    log.info('added sugar');
    assertSame(lastEntryOf(one).site, undefined);
  },

  async "the overlay shows the other copy's pending request"(one, other) {
    other.captureNetwork();
    one.installOverlay().open();
    void fetch('/never-answers').catch(() => {});
    await eventually(() => isShown('/never-answers'), true);
  },

  async "a report has the other copy's entries"(one, other) {
    other.createLogger('Cart').error('card declined');
    const report = await one.createReport();
    assertSame((await report.text()).includes('"message":"card declined"'), true);
  },
};
