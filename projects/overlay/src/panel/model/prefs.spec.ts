/** @jest-environment jsdom */
import { fail } from '#core/spec-support';
import { loadPrefs, savePrefs } from './prefs';

const store = (text) => localStorage.setItem('trueline.v1.panel', text);

beforeEach(() => localStorage.clear());

it('replaces each invalid value with its default, and keeps the others', () => {
  const defaults = loadPrefs();
  store(JSON.stringify({ query: 5, hiddenLevels: ['warn', 'loud'], dock: 'top', theme: 'dark', height: 900 }));
  expect(loadPrefs()).toEqual({ ...defaults, hiddenLevels: ['warn'], theme: 'dark', height: 100 });
});

it.each(['{', 'null', '7'])('uses the defaults when storage holds %s', (text) => {
  const defaults = loadPrefs();
  store(text);
  expect(loadPrefs()).toEqual(defaults);
});

it('does not throw when storage is full', () => {
  jest.spyOn(Storage.prototype, 'setItem').mockImplementation(fail);
  expect(() => savePrefs(loadPrefs())).not.toThrow();
});
