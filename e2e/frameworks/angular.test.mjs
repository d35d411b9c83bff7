import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { runModule } from '../support/node.mjs';
import { pageWith } from '../support/server.mjs';
import { eventually, frames, useChromium } from '../support/session.mjs';

const open = useChromium();

for (const zone of ['with', 'without']) {
  test(`logging from templates, getters, computed and effect adds no change detection, ${zone} zone.js`, async (t) => {
    const polyfill = zone === 'with' ? '<script src="/node_modules/zone.js/bundles/zone.umd.js"></script>' : '';
    // As the Angular CLI does for zone.js, which cannot follow native async functions.
    const files = await bundle('e2e/fixtures/change-detection.ts', {
      sourcemap: false,
      supported: { 'async-await': zone !== 'with' },
    });
    const routes = {
      ...files,
      '/logs': '',
      '/': pageWith('<app-root></app-root><script type="module" src="/main.js"></script>', polyfill),
    };

    async function count(mode) {
      const { page, server } = await open(t, { routes, path: `/?${mode}` });
      // Set once the app is stable, which a timer of ours would prevent.
      await page.waitForFunction(() => globalThis.app);
      if (mode === 'on') await page.locator('.row').first().waitFor();
      for (let clicks = 0; clicks < 3; clicks++)
        await page
          .locator('#add')
          .click()
          .then(() => frames(page));
      await page.evaluate(() => app.user.set('bo'));
      if (mode === 'on') {
        await page.getByRole('combobox').pressSequentially('getter');
        await page.getByRole('button', { name: 'More' }).click();
        await eventually(() => server.requests.includes('/logs'), true);
        assert.ok((await page.evaluate(() => app.logged())) > 12);
      }
      await frames(page, 20);
      return page.evaluate(() => app.counts);
    }

    const off = await count('off');
    assert.deepEqual([off.computeds, off.effects, off.errors, off.cycles >= 4], [4, 4, [], true]);
    assert.deepEqual(await count('on'), off);
  });
}

test('a production server renders a template that logs and shows the history', async () => {
  const { code, stdout, stderr } = await runModule(`
    import '@angular/compiler';
    import { Component, enableProdMode } from '@angular/core';
    import { bootstrapApplication } from '@angular/platform-browser';
    import { provideServerRendering, renderApplication } from '@angular/platform-server';
    import { injectLogger, injectLogHistory, provideLogger } from 'trueline/angular';
    enableProdMode();
    const App = Component({ selector: 'main', template: '{{ log.debug("checked") }}{{ entries()[0]?.args[0] }}' })(
      class {
        log = injectLogger('App');
        entries = injectLogHistory();
      },
    );
    const providers = [provideServerRendering(), provideLogger({ console: false })];
    const start = (context) => bootstrapApplication(App, { providers }, context);
    console.log(await renderApplication(start, { document: '<main></main>' }));`);
  assert.deepEqual([code, stderr], [0, '']);
  assert.match(stdout, />checked<\/main>/);
});
