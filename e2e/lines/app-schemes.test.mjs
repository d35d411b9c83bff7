// Pages that no web server serves, as in Electron, and builds whose stacks pass through `--maps`.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundle } from '../support/bundle.mjs';
import { scratch, writeFiles } from '../support/consumer.mjs';
import { run } from '../support/node.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { ROOT } from '../support/server.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const search = (cwd, ...args) => run(process.execPath, [join(ROOT, 'dist/cli.js'), 'search', '', ...args], { cwd });

const APP = `import { createRoot } from 'react-dom/client';
import { configure } from 'trueline';
import { installOverlay } from 'trueline/overlay';
import { LogErrorBoundary } from 'trueline/react';

function priceOf(item) {
  if (!item.price) throw Error('no price');
  return item.price;
}
const PriceTag = ({ item }) => {
  return <b>{priceOf(item)}</b>;
};
function CartPage({ items }) {
  return items.map((item) => <PriceTag item={item} />);
}
configure({ console: false });
installOverlay().open();
createRoot(document.querySelector('main')).render(
  <LogErrorBoundary><CartPage items={[{}]} /></LogErrorBoundary>,
);`;

const build = await bundle(
  { code: APP },
  { minify: true, format: 'iife', define: { 'process.env.NODE_ENV': '"production"' } },
);

/** Opens the app from a folder. Returns the page, and the folder with the build in `my app`. */
async function openFromDisk(t, open) {
  const cwd = scratch(t);
  const folder = join(cwd, 'my app');
  writeFiles(folder, { ...build, '/index.html': '<!doctype html><main></main><script src="main.js"></script>' });
  const { page } = await open(t);
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  return { page, cwd };
}

async function download(page, cwd) {
  const { press } = overlayOf(page);
  await press('More');
  const [file] = await Promise.all([page.waitForEvent('download'), press('Download as JSON Lines')]);
  await file.saveAs(join(cwd, 'logs.jsonl'));
}

const siteIn = (page) => page.locator('.row > div > .site').innerText();

function assertOriginal({ stdout, stderr }) {
  assert.equal(stderr, '');
  assert.match(stdout, /Component stack:\n.* at PriceTag \(.*<stdin>:10:\d+\)\n.* at CartPage \(.*<stdin>:13:\d+\)/);
  assert.match(stdout, /at priceOf \(.*<stdin>:7:\d+\)\n.*at PriceTag \(.*<stdin>:11:\d+\)/);
}

describe('a page on file: that may not read files', () => {
  const open = useChromium();

  test('marks its positions, and --maps finds their lines and functions', async (t) => {
    const { page, cwd } = await openFromDisk(t, open);
    await download(page, cwd);
    assert.match(await siteIn(page), /^~main\.js:\d+:\d+$/);
    assert.match(await page.locator('.stack').innerText(), /^at \S+ ~main\.js:\d+:\d+\n/);
    assert.match((await search(cwd, 'logs.jsonl')).stdout, /\| at \S+ \(~file:\S+main\.js:\d+:\d+\)/);
    assertOriginal(await search(cwd, 'logs.jsonl', '--maps', 'my app'));
  });
});

describe('a page on file: that may read files, as in Electron', () => {
  const open = useChromium(['--allow-file-access-from-files']);

  test('shows and exports original lines and functions', async (t) => {
    const { page, cwd } = await openFromDisk(t, open);
    await eventually(() => siteIn(page), '<stdin>:7');
    assert.match(await page.locator('.stack').innerText(), /^at priceOf <stdin>:7\n/);
    await download(page, cwd);
    assertOriginal(await search(cwd, 'logs.jsonl'));
  });
});

test("a server's ES module is named by its path, and is not marked", async (t) => {
  const cwd = scratch(t, {
    'my api.mjs': `import { createLogger } from '${pathToFileURL(join(ROOT, 'dist/core.node.js'))}';
      createLogger('Api').error('failed', Error('no file:///stock', { cause: Error('empty') }));`,
  });
  const json = await run(process.execPath, ['my api.mjs'], { cwd, env: { ...process.env, LOG_FORMAT: 'json' } });
  writeFiles(cwd, { '/api.log': json.stdout });
  const { stdout } = await search(cwd, 'api.log');
  assert.match(stdout, /no file:\/\/\/stock.* \(\/.*my api\.mjs:2\)\n {2}\| at \/.*my api\.mjs:2:\d+\n/);
  assert.doesNotMatch(stdout, /~/);
});
