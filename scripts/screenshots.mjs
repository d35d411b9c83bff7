// Takes the manual's screenshots from the demo. Given a folder, it also saves every theme, width and sheet there.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { declineOrder } from '../apps/demo/api.mjs';
import { launchChromium } from '../e2e/support/browsers.mjs';
import { serve } from '../e2e/support/server.mjs';

const extrasFolder = process.argv[2];
execFileSync('npx', ['ng', 'build'], { stdio: 'inherit' });
const BUILD = '.cache/demo/browser';
const REPORT = '.cache/report.html';
const server = await serve({ '/api/orders': declineOrder }, BUILD);
const browser = await launchChromium();

const DEVICES = {
  desktop: { viewport: { width: 1200, height: 860 } },
  phone: { viewport: { width: 360, height: 720 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true },
};

async function screenshotOverlay(device, colorScheme, file) {
  const page = await browser.newPage({ ...DEVICES[device], colorScheme, locale: 'en-GB' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.addInitScript(
    (height) => localStorage.setItem('trueline.v1.panel', JSON.stringify({ height })),
    device === 'phone' ? 80 : 56,
  );
  await page.goto(server.url, { waitUntil: 'networkidle' });
  for (const name of ['Add Sencha', 'Add Dark cocoa', '5 of 5', 'Styles', 'Repeats', 'Muted noise', 'Check out'])
    await press(name);
  await page.getByText('Something went wrong.').waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await page.keyboard.press('Control+`');
  await page
    .getByText(/^cart\.ts:\d+$/)
    .first()
    .waitFor();
  await page.locator('.site', { hasText: '~' }).first().waitFor({ state: 'hidden' });
  await page.screenshot({ path: file });
  if (device === 'phone') {
    await press('Share a report');
    await page.getByLabel('What went wrong?').fill('I could not pay for my tea.');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    await download.saveAs(REPORT);
  }
  if (extrasFolder) {
    const prefix = `${extrasFolder}/${device}-${colorScheme}`;
    await page.keyboard.press('Escape');
    for (const name of ['Break this component', 'Odd values', 'Table', 'Group and timer', 'Trace']) await press(name);
    await page.keyboard.press('Control+`');
    await page.getByRole('button', { name: /id: 10n/ }).click();
    await page.waitForTimeout(200);
    await page.screenshot({ path: `${prefix}-values.png` });
    await page.getByRole('combobox').fill('added OR /kettle/ le');
    // A small panel has the contexts in its menu.
    const sheets =
      device === 'phone'
        ? ['Filter by level, help and saved filters']
        : ['Filter help and saved filters', 'Levels by context'];
    for (const name of [...sheets, 'More']) {
      await press(name);
      await page.getByRole('dialog').waitFor();
      await page.waitForTimeout(100);
      await page.screenshot({ path: `${prefix}-${name.split(' ')[0].toLowerCase()}.png` });
    }
  }
  await page.close();
}

/** The phone's report, as a developer opens it. */
async function screenshotReport() {
  const viewer = spawn(process.execPath, ['dist/cli.js', 'view', REPORT, '--maps', BUILD, '--no-open']);
  const page = await browser.newPage({
    viewport: { width: 720, height: 480 },
    deviceScaleFactor: 1.5,
    locale: 'en-GB',
  });
  const [output] = await Promise.race([once(viewer.stdout, 'data'), once(viewer.stderr, 'data')]);
  await page.goto(/http:\S+/.exec(output)[0]);
  const line = page.getByRole('button', { name: /^cart\.ts:\d+$/ }).last();
  await line.waitFor();
  await page.screenshot({ path: 'docs/images/report.png' });
  await line.click();
  await page.locator('.here').waitFor();
  await page.screenshot({ path: 'docs/images/report-source.png' });
  viewer.kill();
}

await screenshotOverlay('desktop', 'light', 'docs/images/overlay.png');
await screenshotOverlay('phone', 'dark', 'docs/images/overlay-phone.png');
await screenshotReport();
if (extrasFolder) {
  await screenshotOverlay('desktop', 'dark', `${extrasFolder}/desktop-dark.png`);
  await screenshotOverlay('phone', 'light', `${extrasFolder}/phone-light.png`);
}
await browser.close();
server.close();
