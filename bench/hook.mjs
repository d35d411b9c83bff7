// The memory that `useConsole` takes: the heap with 10,000 rows that use it, minus the heap with 10,000 that do not.
import { bundle } from '../e2e/support/bundle.mjs';
import { pageWith, serve } from '../e2e/support/server.mjs';
import { launch } from './devtools.mjs';
import { checkTarget, printFigure } from './report.mjs';

const ROWS = 10_000;

const code = `import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  import { configure } from 'trueline';
  import { useConsole } from 'trueline/react';

  configure({ console: false, history: { size: 0 } });
  const ROWS = {
    bare: () => null,
    hook: () => (useConsole('Row'), null),
    logging: ({ id }) => (useConsole('Row').info('rendered', id), null),
  };
  globalThis.mount = (kind) => {
    const Row = ROWS[kind];
    const root = createRoot(document.body.appendChild(document.createElement('div')));
    flushSync(() => root.render(Array.from({ length: ${ROWS} }, (_, id) => <Row key={id} id={id} />)));
  };`;

const files = await bundle({ code }, { minify: true });
const server = await serve({ '/': pageWith('<script type="module" src="/main.js"></script>'), ...files });
const browser = launch();

async function bytesPerRow(kind) {
  const page = await browser.open(server.url);
  async function heapAfterMounting() {
    await page.evaluate(`mount('${kind}')`);
    await page.send('HeapProfiler.collectGarbage');
    return (await page.send('Runtime.getHeapUsage')).usedSize;
  }
  // The first list also allocates the compiled code, so only the second is counted.
  const before = await heapAfterMounting();
  const after = await heapAfterMounting();
  await page.close();
  return (after - before) / ROWS;
}

const bare = await bytesPerRow('bare');
checkTarget('bytes for each mounted useConsole', (await bytesPerRow('hook')) - bare, 600);
printFigure('once it has logged', (await bytesPerRow('logging')) - bare);
await browser.close();
server.close();
