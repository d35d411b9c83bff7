/** @jest-environment jsdom */
import 'zone.js';
import { setUp } from '../../spec-support';

it('leaves out the tasks that zone.js stores on a request', () => {
  const request = new XMLHttpRequest();
  request.addEventListener('load', () => {});
  expect(Object.keys(request).join()).toContain('__zone');

  const copy = setUp().copy(request);
  expect(copy).toMatchObject({ $type: 'XMLHttpRequest', readyState: 0 });
  expect(Object.keys(copy).join()).not.toContain('__zone');
});
