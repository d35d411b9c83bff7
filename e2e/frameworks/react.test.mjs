import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { overlayOf } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();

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
