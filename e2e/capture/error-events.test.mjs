// The window's `error` events that carry no thrown value.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { drive } from '../support/drivers.mjs';
import { ENGINES, skipReason } from '../support/find-browsers.mjs';
import { pageWith, serve } from '../support/server.mjs';
import { eventually } from '../support/session.mjs';

const PAGE = pageWith(`<main id="shop"></main><p></p><script type="module">
  import { captureErrors, hub } from 'trueline';
  captureErrors();
  window.hub = hub;
  const eventOn = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));

  const box = document.querySelector('p');
  const observer = new ResizeObserver(() => (box.style.height = box.offsetHeight + 1 + 'px'));
  observer.observe(box);
  window.notice = (await eventOn(window, 'error')).message;
  observer.disconnect();

  const emptied = Object.assign(new Image(), { src: '/dot.svg' });
  document.body.append(emptied);
  await eventOn(emptied, 'load');
  emptied.src = '';
  await eventOn(emptied, 'error');

  document.querySelector('main').innerHTML = \`
    <img src=""><img src=" "><video src=""></video><video><source src=""></video>
    <ul class="cart"><li><img class="thumb round small" src="/gone.png"></li></ul>
    <picture><source srcset="/wide.png"><img id="hero" src=""></picture>
    <svg><image href="/icon.png" width="9" height="9"/></svg>\`;
</script>`);

const DOT = {
  body: '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  headers: { 'content-type': 'image/svg+xml' },
};

for (const engine of ENGINES) {
  const options = { skip: skipReason(engine) };
  test(`names a failed resource, and ignores an empty URL and a resize notice, in ${engine}`, options, async (t) => {
    const server = await serve({ '/': PAGE, '/dot.svg': DOT });
    const browser = await drive(engine);
    t.after(() => Promise.all([browser.close(), server.close()]));
    await browser.goto(server.url);
    const recorded = () =>
      window.hub?.history
        .entries()
        .map(({ args, fields }) => `${args[0].replace(location.origin, '')} at ${fields.element}`)
        .sort();
    await eventually(
      () => browser.run(recorded),
      [
        'Failed to load <image> /icon.png at main#shop > svg > image',
        'Failed to load <img#hero> /wide.png at main#shop > picture > img#hero',
        'Failed to load <img.thumb.round> /gone.png at ul.cart > li > img.thumb.round',
      ],
    );
    assert.match(await browser.run(() => window.notice), /ResizeObserver/);
  });
}
