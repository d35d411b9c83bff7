// Uses the package as an app does. Each scene tells the test what its hub recorded.
/* global ErrorUtils, tell */
import 'react-native/Libraries/Core/InitializeCore';
import { useEffect } from 'react';
import { renderElement } from 'react-native/Libraries/ReactNative/RendererProxy';
import {
  captureConsole,
  captureErrors,
  captureNetwork,
  captureSteps,
  configure,
  createLogger,
  formatMessage,
  httpSink,
  hub,
  otlpSink,
  toJsonLine,
} from 'trueline';
import { createReport } from 'trueline/overlay';
import { DebugOverlay, LogErrorBoundary, LoggerProvider, useConsole, useLogHistory, useOverlay } from 'trueline/react';
import { installDebugTools } from 'trueline/tools';

const log = createLogger('Cart');
const wait = () => new Promise((resolve) => setTimeout(resolve, 100));

let lastRoot = 1;
function render(element) {
  lastRoot += 10;
  renderElement({ element, rootTag: lastRoot });
  return wait();
}

function throwLater(message) {
  setTimeout(() => {
    throw Error(message);
  });
  return wait();
}

function Shelf() {
  const shelfLog = useConsole('Shelf');
  useEffect(() => shelfLog.info('mounted'), [shelfLog]);
  tell('rendered', { messages: useLogHistory().map(formatMessage) });
  return null;
}

function Broken() {
  throw Error('cannot render');
}

function OpensOverlay() {
  useEffect(useOverlay().open, []);
  return null;
}

/** A scene may return undos. */
const SCENES = {
  loggers() {
    const undo = configure({ sites: 'trace' });
    log.info('added %s', 'tea', { password: 'hunter2', sizes: new Map([['cup', 2]]) });
    log.child('Total').warn('too high');
    return [undo];
  },

  hooks: () =>
    render(
      <LoggerProvider context="Shop">
        <Shelf />
      </LoggerProvider>,
    ).then(() => renderElement({ element: null, rootTag: lastRoot })),

  console() {
    const undo = captureConsole();
    console.warn('from a library');
    log.warn('from the app');
    return [undo];
  },

  async network() {
    const undo = captureNetwork({ bodies: true });
    const response = await fetch('https://shop.test/404?token=hunter2');
    tell('response', await response.json());
    const request = new XMLHttpRequest();
    request.open('POST', 'https://shop.test/orders');
    request.send('{"item":"tea"}');
    return [undo];
  },

  async errors() {
    const undos = [captureConsole(), captureErrors()];
    await throwLater('in a timer');
    ErrorUtils.reportError(Error('not fatal'));
    return undos;
  },

  async undoneErrors() {
    const original = ErrorUtils.getGlobalHandler();
    captureErrors()();
    tell('handler', { isRestored: ErrorUtils.getGlobalHandler() === original });
    const undo = captureErrors();
    const ours = ErrorUtils.getGlobalHandler();
    ErrorUtils.setGlobalHandler((error, isFatal) => {
      tell('tracked', { message: error.message });
      ours(error, isFatal);
    });
    undo();
    await throwLater('after the undo');
    return [() => ErrorUtils.setGlobalHandler(original)];
  },

  async renderErrors() {
    const undos = [captureConsole(), captureErrors()];
    await render(
      <LogErrorBoundary>
        <Broken />
      </LogErrorBoundary>,
    );
    await render(<Broken />);
    return undos;
  },

  async overlay() {
    await render(
      <>
        <DebugOverlay />
        <OpensOverlay />
      </>,
    );
    await installDebugTools({ production: 'on' }).ready;
    await createReport().catch(({ message }) => tell('refused', { message }));
    return [captureSteps()];
  },

  async shipping() {
    const sinks = [
      httpSink({ url: 'https://logs.test/batch', headers: { 'x-app': 'shop' }, persist: true, compress: true }),
      otlpSink({ url: 'https://logs.test/v1/logs' }),
    ];
    const undos = [configure({ sinks }), captureNetwork()];
    log.warn('crème brûlée 🍮', { token: 'hunter2' });
    for (const sink of sinks) tell('flushed', { isFlushed: await sink.flush(), ...sink.stats() });
    return undos;
  },

  async rejections() {
    if (globalThis.HermesInternal) void Promise.reject(Error('no handler'));
    await new Promise((resolve) => setTimeout(resolve, 3000));
  },
};

// A rejection that the package leaves unhandled shows as an entry too many in some scene.
globalThis.HermesInternal?.enablePromiseRejectionTracker({
  allRejections: true,
  onUnhandled: (_id, reason) => log.error('Unhandled rejection', reason),
});

async function play() {
  for (const [name, scene] of Object.entries(SCENES)) {
    tell('scene', { name });
    hub.history.clear();
    try {
      const undos = (await scene()) ?? [];
      await wait();
      for (const undo of undos) undo();
    } catch (error) {
      tell('failure', { stack: error.stack });
    }
    for (const entry of hub.history.entries()) tell('entry', JSON.parse(toJsonLine(entry)));
  }
}

void play();
