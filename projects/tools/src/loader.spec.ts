/** @jest-environment jsdom */
import { createHub } from 'trueline';
import { loadTools } from './loader';

it('keeps no errors after the chunk has loaded, even if a tracker has wrapped console.error meanwhile', async () => {
  const print = jest.spyOn(console, 'error').mockImplementation(() => {});
  const startTools = jest.fn();
  const tools = loadTools({ hub: createHub() }, true, async () => ({ startTools }));
  const wrapped = console.error;
  console.error = (...args) => wrapped(...args);

  console.error('early');
  await tools.ready;
  console.error('late');
  dispatchEvent(new Event('unhandledrejection'));

  expect(startTools.mock.calls[0][0].earlyErrors).toEqual([['early']]);
  expect(print.mock.calls).toEqual([['early'], ['late']]);
});
