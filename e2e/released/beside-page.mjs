// The frame of beside.test.mjs. It uses two copies of the package at once, and tells its parent what each recorded.
// In the query, `load` lists the copies in the order to load them, and `undo` in the order to undo their captures.
const query = new URLSearchParams(location.search);
const uncaught = [];

/** Makes a text for a call that no other call or frame uses. */
const mark = (call) => `<${query.get('id')} ${call}>`;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function until(condition, what) {
  const deadline = Date.now() + 15_000;
  while (!condition()) {
    if (Date.now() > deadline) throw Error(`Never saw ${what}`);
    await pause(10);
  }
}

async function start(name) {
  const { core, installOverlay } = await import(`/${name}.js`);
  const log = core.createLogger(name);
  log.info(mark(`${name} before configuring`));
  core.configure({ level: 'trace', fields: { configuredBy: name } });
  const undos = [core.captureConsole(), core.captureErrors(), core.captureNetwork()];
  const messages = () => core.hub.history.entries().map((entry) => core.formatMessage(entry));
  return { name, core, log, undos, messages, overlay: installOverlay() };
}

/** Calls each copy's logger and the console, throws an error, and makes a request. */
async function makeCalls(stage, copies) {
  for (const { name, log } of copies) log.warn(mark(`${stage} ${name} logger`));
  console.info(mark(`${stage} console`));
  const reported = new Promise((resolve) => addEventListener('error', resolve, { once: true }));
  setTimeout(() => {
    throw Error(mark(`${stage} error`));
  });
  await reported;
  await fetch(`/ping?${query.get('id')}-${stage}-fetch`);
  // A request's entry may come a moment after its response.
  await pause(50);
}

/** Passes the other copy's `lazy` and `at` to the logger of `owner`. Returns what `owner` records. */
function passMarkers(owner, other) {
  const text = mark(`${owner.name} markers`);
  let computed = 0;
  const value = other.core.lazy(() => ++computed);
  owner.log.info(text, value, other.core.at({ file: 'given.ts', line: 12, column: 3 }));
  const entry = owner.core.hub.history.entries().find(({ args }) => args[0] === text);
  return { values: entry?.args.slice(1), file: entry?.site?.file, computed };
}

const overlays = () => [...document.querySelectorAll('trueline-overlay')];

async function showInOverlay({ name, log, overlay }) {
  const text = mark(`${name} overlay`);
  log.info(text);
  overlay.open();
  await until(() => overlays().some((host) => host.shadowRoot.textContent.includes(text)), `${text} in an overlay`);
  overlay.close();
}

async function run() {
  const copies = [];
  for (const name of query.getAll('load')) copies.push(await start(name));
  const [first, second] = copies;
  const [undoneFirst, undoneLast] = query.getAll('undo').map((name) => copies.find((copy) => copy.name === name));

  // This comes first, while the lists are too short to scroll. The panel of 430410d throws if it closes after a scroll.
  for (const copy of copies) await showInOverlay(copy);
  await makeCalls('both', copies);
  const markers = [passMarkers(first, second), passMarkers(second, first)];

  for (const undo of undoneFirst.undos) undo();
  await makeCalls('one', copies);
  for (const undo of undoneLast.undos) undo();
  await makeCalls('none', copies);

  for (const { overlay } of copies) overlay.destroy();
  const histories = Object.fromEntries(copies.map(({ name, messages }) => [name, messages()]));
  return { histories, markers, overlaysLeft: overlays().length };
}

addEventListener('error', (event) => {
  // Without this the browser prints the error, and that ends the run.
  event.preventDefault();
  uncaught.push(event.error?.message ?? event.message);
});
addEventListener('unhandledrejection', (event) => uncaught.push(`${event.reason}`));

const outcome = await run().catch((error) => ({ failure: `${error}\n${error.stack}` }));
parent.postMessage({ ...outcome, uncaught }, location.origin);
