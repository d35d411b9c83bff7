import { frames } from './session.mjs';

/** Runs `logs` in the page, then installs and opens the overlay. Returns `overlayOf(page)`. */
export async function showOverlay(page, logs = () => {}, options = {}) {
  await page.evaluate(() => void app.configure({ console: false, level: 'trace' }));
  await page.evaluate(logs);
  await page.evaluate((options) => (app.overlay = app.installOverlay(options)).open(), options);
  await page.locator('.panel').waitFor();
  await frames(page, 10);
  return overlayOf(page);
}

/** Functions that read and operate the overlay in a page. */
export const overlayOf = (page) => ({
  /** The text of each row in the DOM, without its context, time or site. */
  rows: () =>
    page.locator('.list .row').evaluateAll((rows) =>
      rows.map((row) => {
        const content = (row.querySelector('.content') ?? row).cloneNode(true);
        content.querySelectorAll('.context, .tree, .field, .issue').forEach((part) => part.remove());
        return content.textContent;
      }),
    ),
  /** The first and the last row that can be seen, and how far the first is from the top. */
  view: () =>
    page.locator('.list').evaluate((list) => {
      const { top, bottom } = list.getBoundingClientRect();
      const rows = [...list.querySelectorAll('.row')].filter(
        (row) => row.getBoundingClientRect().bottom > top + 1 && row.getBoundingClientRect().top < bottom - 1,
      );
      return {
        first: +rows[0]?.dataset.key,
        last: +rows.at(-1)?.dataset.key,
        offset: Math.round(rows[0]?.getBoundingClientRect().top - top),
      };
    }),
  status: () => page.locator('.status').innerText(),
  filter: page.getByRole('combobox', { name: 'Filter' }),
  press: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click(),
  focused: () =>
    page.evaluate(() => {
      const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
      return element.ariaLabel ?? (element.id || element.textContent);
    }),
});
