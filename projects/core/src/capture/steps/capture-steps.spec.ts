/** @jest-environment jsdom */
import fc from 'fast-check';
import { captureSteps, formatMessage, logRequest } from '../../index';
import { check, settle, setUp } from '../../spec-support';
import { keptBefore } from './kept-entries';

let undo;
afterEach(() => undo?.());

function start(html, options) {
  document.body.innerHTML = html;
  history.replaceState(null, '', '/');
  const made = setUp(options);
  undo = captureSteps({ hub: made.hub });
  const dropped = () => keptBefore(made.hub.history, made.hub.history.entries()[0]?.id).map(formatMessage);
  return { ...made, dropped };
}

it.each([
  ['<button id="x" aria-label="Close">×</button>', 'button "Close"'],
  ['<h2 id="a">Blue</h2><p id="b">hat</p><a id="x" aria-labelledby="a b">More</a>', 'link "Blue hat"'],
  ['<a><img id="x" alt="Home"></a>', 'link "Home"'],
  ['<button><svg><title>Print</title><path id="x"/></svg></button>', 'button "Print"'],
  ['<button id="x"><p>Sa<b>ve</b></p><p>all</p><p hidden>no</p></button>', 'button "Save all"'],
  ['<input id="x" type="submit" value="Send">', 'button "Send"'],
  ['<input id="x" name="city" value="Oslo">', 'textbox <input name="city">'],
  ['<label>Size <select id="x"><option>Large</select></label>', 'combobox "Size"'],
  ['<div role="tab"><span id="x">Reviews</span></div>', 'tab "Reviews"'],
  [`<div id="x">${'word '.repeat(40)}</div>`, '<div id="x">'],
  [`<button id="x">${'a'.repeat(200)}</button>`, `button "${'a'.repeat(80)}…"`],
])('names %s', (html, expected) => {
  const { messages } = start(html);
  document.getElementById('x').dispatchEvent(new MouseEvent('click', { bubbles: true }));
  expect(messages()[1]).toBe(`Clicked ${expected}, by a script`);
});

it('records no typed text that the page repeats in a name or in the URL', () => {
  check(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 150, size: 'max' }), (text) => {
      const { messages } = start('<input aria-label="Find"><button></button>');
      const [input, button] = document.body.children;
      input.value = `zq${text}zq`;
      input.dispatchEvent(new Event('input'));
      button.textContent = `Add ${input.value} now`;
      button.click();
      history.pushState(null, '', `/${encodeURIComponent(input.value)}?${new URLSearchParams({ q: input.value })}`);
      undo();
      expect(messages()).toHaveLength(4);
      expect(messages().join()).not.toContain('zq');
    }),
  );
});

it('keeps steps and errors that one burst pushes out, until the history is cleared', async () => {
  const { hub, log, dropped } = start('<button>Pay</button>', { history: { size: 5 } });
  document.querySelector('button').click();
  log.error('No total');
  for (let count = 0; count < 100; count++) log.error(`Try ${count} failed`);
  for (let count = 0; count < 5; count++) log.info('noise');
  await settle();
  expect(dropped()).toEqual(['Opened /', 'Clicked button "Pay", by a script', 'No total', 'Try 99 failed']);
  expect([hub.history.entries().length, hub.history.dropped]).toEqual([5, 103]);

  hub.history.clear();
  for (let count = 0; count < 10; count++) log.info('noise');
  expect(dropped()).toEqual([]);
});

it('keeps a failed request among polls that differ only in their ids and bodies', async () => {
  const { hub, log, dropped } = start('', { history: { size: 2 } });
  async function request(id, status) {
    const details = { responseBody: 'x'.repeat(id) };
    logRequest(hub.logger('network'), { method: 'GET', url: `/jobs/a${id}-f`, status, duration: id, details });
    await settle();
  }
  await request(0, 500);
  for (let id = 1; id <= 30; id++) await request(id, 404);
  log.info('noise');
  log.info('noise');
  expect(dropped().map((text) => text.split(' (')[0])).toEqual([
    'Opened /',
    'GET /jobs/a0-f 500',
    'GET /jobs/a30-f 404',
  ]);
});

it('keeps no more than the last 100 steps', () => {
  const { dropped } = start('', { history: { size: 1 } });
  for (let page = 1; page <= 150; page++) history.pushState(null, '', `/${page}`);
  expect([dropped().length, dropped()[0]]).toEqual([99, 'Navigated to /51']);
});

it('refuses an unknown option', () => {
  expect(() => captureSteps({ keys: true })).toThrow(/captureSteps options.*Use one of hub/);
});
