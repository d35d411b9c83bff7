import { isPageScript } from './page-scripts';

afterEach(() => {
  delete globalThis.location;
  delete globalThis.document;
});

it.each([
  ['https://shop.test/cart', 'https://shop.test/assets/lazy.js', true],
  ['https://shop.test/cart', 'https://other.test/lazy.js', false],
  ['https://shop.test/cart', 'file:///app/lazy.js', false],
  ['capacitor://localhost/cart', 'capacitor://localhost/assets/lazy.js', true],
  ['capacitor://localhost/cart', 'capacitor://other/lazy.js', false],
  ['capacitor://localhost/cart', 'other://localhost/lazy.js', false],
  ['file:///app/index.html', 'file:///app/assets/lazy.js', true],
  ['file:///app/index.html', 'file:///app/../home/notes.js', false],
  ['file:///app/index.html', 'file://other/app/lazy.js', false],
  ['file:///app/index.html', '/app/lazy.js', false],
])('on %s, says whether %s may be fetched', (page, script, expected) => {
  Object.assign(globalThis, { location: new URL(page), document: { baseURI: page, scripts: [] } });
  expect(isPageScript(script)).toBe(expected);
});
