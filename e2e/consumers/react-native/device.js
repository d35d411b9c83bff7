// Stands in for a phone: the native modules that React Native's own JavaScript calls. It prints what it is given as JSON lines.
const tell = (kind, details) => print(JSON.stringify({ kind, ...details }));

// The Hermes command runs timers in the order in which they were set. These keep time, and skip the waits.
const runNext = globalThis.setTimeout;
let timers = [];
let now = 0;
let lastId = 0;

function runEarliestTimer() {
  const timer = timers.sort((one, other) => one.due - other.due || one.id - other.id).shift();
  if (!timer) return;
  now = timer.due;
  try {
    timer.work();
  } catch (error) {
    globalThis.ErrorUtils.reportFatalError(error);
  }
}

globalThis.setTimeout = (work, delay = 0, ...args) => {
  lastId++;
  timers.push({ id: lastId, due: now + delay, work: () => work(...args) });
  runNext(runEarliestTimer, 0);
  return lastId;
};
globalThis.clearTimeout = (id) => (timers = timers.filter((timer) => timer.id !== id));
// Only the developer tools repeat anything, and they would keep the run from ending.
globalThis.setInterval = () => 0;
globalThis.clearInterval = () => {};

const BODY = '{"answer":42}';

/** Answers with the status that the URL's path names, such as `/404`, and otherwise with 200. */
function sendRequest({ method, url, data, headers, responseType }, onSent) {
  const id = ++lastId;
  const emit = (event, ...details) => globalThis.__rctDeviceEventEmitter.emit(event, [id, ...details]);
  tell('request', { method, url, headers, body: data.string });
  onSent(id);
  setTimeout(() => {
    const status = Number(/\/(\d{3})\b(?!\.)/.exec(url)?.[1] ?? 200);
    emit('didReceiveNetworkResponse', status, { 'content-type': 'application/json' }, url);
    emit('didReceiveNetworkData', responseType === 'blob' ? { blobId: `${id}`, offset: 0, size: BODY.length } : BODY);
    emit('didCompleteNetworkResponse', '', false);
  }, 10);
}

// React Native's own Hermes has these two, and Hermes 0.12 does not.
Promise.allSettled ??= (promises) =>
  Promise.all(
    promises.map((promise) =>
      Promise.resolve(promise).then(
        (value) => ({ status: 'fulfilled', value }),
        (reason) => ({ status: 'rejected', reason }),
      ),
    ),
  );

/** Made now, because on any engine but Hermes, React Native replaces `Promise` with one that needs this module. */
const resolved = Promise.resolve();

const SCREEN = { width: 360, height: 640, scale: 2, fontScale: 1 };
const withConstants = (constants) => ({ getConstants: () => constants });
const doingNothing = new Proxy(withConstants({}), { get: (known, name) => known[name] ?? (() => {}) });

const MODULES = {
  Networking: { sendRequest, abortRequest() {} },
  ExceptionsManager: { reportException: ({ message, isFatal }) => tell('exception', { message, isFatal }) },
  NativeMicrotasksCxx: { queueMicrotask: (work) => void resolved.then(work) },
  SourceCode: withConstants({ scriptURL: 'file:///app/main.jsbundle' }),
  PlatformConstants: withConstants({ reactNativeVersion: { major: 0, minor: 86, patch: 3 } }),
  DeviceInfo: withConstants({ Dimensions: { window: SCREEN, screen: SCREEN } }),
  NativeReactNativeFeatureFlagsCxx: doingNothing,
  BlobModule: doingNothing,
  FileReaderModule: { readAsText: () => Promise.resolve(BODY) },
  NativeDOMCxx: doingNothing,
  SettingsManager: withConstants({ settings: {} }),
  AppState: doingNothing,
  LogBox: doingNothing,
  ImageLoader: doingNothing,
  StatusBarManager: doingNothing,
  KeyboardObserver: doingNothing,
  DevSettings: doingNothing,
  WebSocketModule: doingNothing,
};

Object.assign(globalThis, {
  RN$Bridgeless: true,
  RN$registerCallableModule() {},
  nativeModuleProxy: MODULES,
  nativeFabricUIManager: { createChildSet: () => [], completeRoot() {}, registerEventHandler() {} },
  nativeLoggingHook: (text) => tell('console', { text }),
  tell,
});
