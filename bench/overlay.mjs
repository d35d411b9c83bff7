// The open panel under load, with no debugger attached, beside eruda and vConsole.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { skipReason } from '../e2e/support/find-browsers.mjs';
import { libraryFile } from '../e2e/support/libraries.mjs';
import { pageWith } from '../e2e/support/server.mjs';
import { launchDetached } from './detached.mjs';
import { checkTarget, median, printFigure } from './report.mjs';

const ROUNDS = 7;
const FILES = { eruda: libraryFile('eruda/eruda.js'), vConsole: libraryFile('vconsole/dist/vconsole.min.js') };

// Each runs in a frame: it opens its panel and sets `bench.log`. The native console is an empty function for all.
const TOOLS = {
  async trueline(size = 10_000) {
    const [core, { installOverlay }] = await Promise.all([import('trueline'), import('trueline/overlay')]);
    core.configure({ history: { size } });
    bench.overlay = installOverlay();
    if (size === 10_000) bench.overlay.open();
    bench.log = core.createLogger('Shop').info;
  },
  vConsole() {
    new globalThis.VConsole({ log: { maxLogNumber: 10_000 } }).show();
    bench.log = (...args) => console.info(...args);
  },
  eruda() {
    globalThis.eruda.init();
    globalThis.eruda.show();
    bench.log = (...args) => console.info(...args);
  },
};

/** Runs in a frame. */
function prepare() {
  console.info = () => {};
  function logOrders(count) {
    const start = performance.now();
    for (let id = 1; id <= count; id++)
      bench.log(`order ${id} placed`, { id, user: { name: 'Bo', roles: ['a', 'b'] }, total: 12.5 });
    return performance.now() - start;
  }
  const burst = (count, depth = 15) => (depth > 2 ? burst(count, depth - 1) + 0 : logOrders(count));
  globalThis.bench = { burst };
}

const pageFor = (name, size = '') =>
  pageWith(`${FILES[name] ? `<script src="/${FILES[name]}"></script>` : ''}
  <script type="module">(${prepare})(); bench.ready = ({ ${TOOLS[name]} }).${name}(${size})</script>`);

const routes = Object.fromEntries(Object.keys(TOOLS).map((name) => [`/${name}`, pageFor(name)]));
routes['/many'] = pageFor('trueline', 100_000);

/** Runs `work` in a new frame. */
const inFrame = (browser, path, work) =>
  browser.run(
    async (path, work) => {
      const frame = await openFrame(path);
      await frame.contentWindow.bench.ready;
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const result = await frame.contentWindow.eval(`(${work})()`);
      frame.remove();
      return result;
    },
    path,
    `${work}`,
  );

async function afterBurst() {
  const burst = bench.burst(10_000);
  let worst = 0;
  for (let last = performance.now(), end = last + 2000; last < end; last = performance.now()) {
    await new Promise(requestAnimationFrame);
    worst = Math.max(worst, performance.now() - last);
  }
  const elementsIn = (root) =>
    [...root.querySelectorAll('*')].flatMap((each) => (each.shadowRoot ? elementsIn(each.shadowRoot) : each));
  const last = elementsIn(document).findLast((each) => each.textContent.includes('order 10000 placed'));
  const top = last?.getBoundingClientRect().top;
  return { burst, worst, showsLast: top > 0 && top < innerHeight };
}

async function withManyEntries() {
  bench.burst(100_000);
  // Collect the burst's garbage now, so that the pause is not counted against the panel.
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 200));
  const root = document.querySelector('trueline-overlay').shadowRoot;
  const frame = () => new Promise(requestAnimationFrame);
  const until = async (isDone) => {
    while (!isDone()) await frame();
  };
  // The browser reports only tasks of over 50 ms.
  let longest = 0;
  new PerformanceObserver(
    (tasks) => (longest = Math.max(longest, ...tasks.getEntries().map((task) => task.duration))),
  ).observe({ type: 'longtask' });
  await frame();

  bench.overlay.open();
  await until(() => root.querySelector('.row'));
  const list = root.querySelector('.list');
  let nodes = 0;
  for (let step = 0; step < 120; step++) {
    list.scrollTop -= step % 2 ? 200 : 30_000;
    await frame();
    nodes = Math.max(nodes, root.querySelectorAll('*').length);
  }

  const input = root.querySelector('input');
  function type(text) {
    input.value = text;
    input.dispatchEvent(new Event('input'));
  }
  const start = performance.now();
  type('99');
  await until(() => root.querySelector('mark'));
  const firstResults = performance.now() - start;
  for (const text of ['99 ', '99 r', '99 ro', '99 /9.pl/', '99 user.name:bo']) {
    type(text);
    await frame().then(frame).then(frame);
  }
  await until(() => root.querySelector('.hiding')?.textContent.includes('hidden'));
  return { longest, firstResults, nodes, allResults: performance.now() - start };
}

const medianOf = (all, key) => Math.round(median(all.map((run) => run[key])));

async function compareBursts(browser, report) {
  const runs = { trueline: [], vConsole: [], eruda: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const name in runs) runs[name].push(await inFrame(browser, `/${name}`, afterBurst));
  }
  console.log(`A burst of 10,000 logs with the panel open, ${browser.version}, median of ${ROUNDS} rounds`);
  console.table(
    Object.entries(runs).map(([name, all]) => ({
      name,
      'the calls, ms': medianOf(all, 'burst'),
      'worst frame after, ms': medianOf(all, 'worst'),
      'last entry on screen': all.every((run) => run.showsLast),
      ...(FILES[name] && {
        'gzipped, kB': Math.round(gzipSync(readFileSync(FILES[name]), { level: 9 }).length / 100) / 10,
      }),
    })),
  );
  report("the calls, times vConsole's", medianOf(runs.trueline, 'burst') / medianOf(runs.vConsole, 'burst'), 8);
  report("worst frame, times vConsole's", medianOf(runs.trueline, 'worst') / medianOf(runs.vConsole, 'worst'), 0.5);
  checkTarget('rounds with the last entry off screen', runs.trueline.filter((run) => !run.showsLast).length, 0);
}

const chromium = await launchDetached('chromium', routes);
await compareBursts(chromium, checkTarget);
const many = [];
for (let round = 0; round < ROUNDS; round++) many.push(await inFrame(chromium, '/many', withManyEntries));
await chromium.close();
checkTarget('100,000 entries: longest task over 50 ms, or 0', medianOf(many, 'longest'), 50);
checkTarget('100,000 entries: first results, ms', medianOf(many, 'firstResults'), 100);
printFigure('100,000 entries: most elements', medianOf(many, 'nodes'));
printFigure('100,000 entries: six queries and a full search, ms', medianOf(many, 'allResults'));

if (!skipReason('firefox')) {
  const firefox = await launchDetached('firefox', routes);
  await compareBursts(firefox, printFigure);
  await firefox.close();
}
