// The cost of one call in Chromium and Firefox, beside other loggers.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { bundle } from '../e2e/support/bundle.mjs';
import { skipReason } from '../e2e/support/find-browsers.mjs';
import { pageWith, serve } from '../e2e/support/server.mjs';
import { launchDetached } from './detached.mjs';
import { launch } from './devtools.mjs';
import { checkTarget, median, printFigure } from './report.mjs';

const ROUNDS = 101;
const SAMPLE_NS = 10e6;
const SOURCE = 'bench/calls.page.mjs';

/** The logger of this name runs in a build with no history. */
const LEAN = 'trueline, lean';

// Each frame loads the script from a new URL. Otherwise the frames would share the code that the engine compiled.
const pageFor = (script) => (request, response) =>
  response.end(pageWith(`<script type="module" src="${script}?${Math.random()}"></script>`));

const routes = {
  '/': pageFor('/main.js'),
  '/lean': pageFor('/lean.js'),
  ...(await bundle(SOURCE, { minify: true })),
  ...(await bundle(SOURCE, { minify: true, entryNames: 'lean', define: { TRUELINE_HISTORY: 'false' } })),
};

const pathFor = (name) => (name === LEAN ? '/lean' : '/');

/**
 * Returns each logger's nanoseconds per call, for each round. `start(name)` returns a function that makes a given
 * number of calls. Each logger has its own frame or page, so that the engine optimizes it apart from the others.
 * The loggers take short turns, so that a busy moment of the machine slows them all alike.
 */
async function measure(names, start) {
  const turns = [];
  for (const name of names) {
    const run = await start(name);
    let count = 100;
    for (let warmUp = 0; warmUp < 10; warmUp++) while ((await run(count)) * count < SAMPLE_NS) count *= 2;
    turns.push({ name, run, count, samples: [] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, count, samples } of turns) samples.push(await run(count));
  }
  return Object.fromEntries(turns.map(({ name, samples }) => [name, samples]));
}

/** Compares two loggers within each round. */
const paired = (ours, theirs, compare) => median(ours.map((value, round) => compare(value, theirs[round])));
const ratio = (a, b) => a / b;
const difference = (a, b) => a - b;

const inFrames = (browser, mode) => async (name) => {
  const setUp = async (path, name, mode) => {
    (await openFrame(path)).contentWindow.bench.setUp(name, mode);
    return frames.length - 1;
  };
  const index = await browser.run(setUp, pathFor(name), name, mode);
  return (count) => browser.run((index, count) => frames[index].bench.run(count), index, count);
};

/** Measures each logger with an empty console, and with its level off. Returns the loggers' names. */
async function withoutDebugger(engine) {
  const browser = await launchDetached(engine, routes);
  const names = await browser.run(async () => (await openFrame('/')).contentWindow.bench.names);
  const loggers = names.filter((name) => !name.startsWith('console'));
  const stubbed = await measure(loggers, inFrames(browser, 'stubbed'));
  const disabled = await measure(loggers, inFrames(browser, 'disabled'));
  await browser.close();

  console.log(`One call, ${browser.version} with no debugger, median of ${ROUNDS} rounds`);
  const rowOf = (name) => ({
    'empty console, ns': Math.round(median(stubbed[name])),
    'level off, ns': +median(disabled[name]).toFixed(1),
  });
  console.table(Object.fromEntries(loggers.map((name) => [name, rowOf(name)])));
  const report = engine === 'chromium' ? checkTarget : printFigure;
  report('a lean call, times consola', paired(stubbed[LEAN], stubbed.consola, ratio), 0.5);
  report('a call, times consola', paired(stubbed.trueline, stubbed.consola, ratio), 2.8);
  report('with the overlay, times consola', paired(stubbed['trueline, with the overlay'], stubbed.consola, ratio), 7.5);
  report('with a decorator, times a call', paired(stubbed['trueline, with a decorator'], stubbed.trueline, ratio), 1.5);
  report('level off, ns over loglevel', paired(disabled.trueline, disabled.loglevel, difference), 2);
  return names;
}

/** Measures each logger with the real console, which costs the most while DevTools listens. */
async function withDevTools(names) {
  const server = await serve(routes);
  const browser = launch();

  async function open(name, mode) {
    const page = await browser.open(server.url);
    await page.evaluate(`bench.setUp('${name}', '${mode}')`);
    return { ...page, run: (count) => page.evaluate(`bench.run(${count})`) };
  }

  /** The top frame is what Firefox links to. Chrome also skips the frames of libraries. */
  async function isCallerOnTop(name) {
    await (await open(name, 'real')).run(1);
    const [{ lineNumber, columnNumber }] = browser.lastMessage().stackTrace.callFrames;
    const position = { line: lineNumber + 1, column: columnNumber };
    const { source, line } = originalPositionFor(new TraceMap(routes['/main.js.map']), position);
    return source.endsWith(SOURCE) && readFileSync(SOURCE, 'utf8').split('\n')[line - 1].includes('order placed');
  }

  const real = await measure(names, async (name) => {
    const page = await open(name, 'real');
    // The browser is still passing those messages on, which must not count against the next logger.
    return (count) => page.run(count).then((time) => setTimeout(20, time));
  });
  const table = {};
  for (const name of names)
    table[name] = { 'real console, ns': Math.round(median(real[name])), 'caller on top': await isCallerOnTop(name) };
  console.log('One call with DevTools listening');
  console.table(table);
  printFigure('real console, times native', paired(real.trueline, real.console, ratio));

  const page = await open('trueline', 'stubbed');
  async function heapAfter(count) {
    await page.run(count);
    await page.send('HeapProfiler.collectGarbage');
    return (await page.send('Runtime.getHeapUsage')).usedSize / 1000;
  }
  const early = await heapAfter(100_000);
  const late = await heapAfter(900_000);
  checkTarget(`heap growth from 100,000 calls (${Math.round(early)} kB) to 1,000,000, kB`, late - early, early / 100);
  await browser.close();
  server.close();
}

const names = await withoutDebugger('chromium');
if (!skipReason('firefox')) await withoutDebugger('firefox');
await withDevTools(names.filter((name) => name !== LEAN));
