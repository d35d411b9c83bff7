import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

test('a report has the latest `about` of <DebugOverlay>', async (t) => {
  const code = `
    import { createRoot } from 'react-dom/client';
    import { flushSync } from 'react-dom';
    import { DebugOverlay } from 'trueline/react';
    const root = createRoot(document.querySelector('main'));
    for (const user of ['nobody', 'tester-7']) flushSync(() => root.render(<DebugOverlay about={{ user }} />));`;
  const { page } = await open(t, { routes: await bundle({ code }) });
  const { press } = overlayOf(page);
  await page.evaluate(() => import('/main.js').then(() => {}));
  for (const name of ['Open logs', 'Share a report']) await press(name);
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  assert.match(readFileSync(await download.path(), 'utf8'), /"about.user":"tester-7"/);
});

test("hydrates with no mismatch, and opens the panel from the app's own button", async (t) => {
  const { page } = await open(t, { routes: await bundle('e2e/fixtures/hydration.tsx') });
  const { press, rows } = overlayOf(page);
  await page.evaluate(async () => void (app.root = (await import('/main.js')).root));
  // A mismatch would be logged, and make this 2.
  await press('Logs: 1');
  await eventually(rows, ['before hydration']);
  await press('Close');
  assert.equal(await page.locator('#launcher').isVisible(), false);
  await page.evaluate(() => app.root.unmount());
  assert.equal(await page.locator('trueline-overlay').count(), 0);
});
