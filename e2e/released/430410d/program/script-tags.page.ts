import type * as core from 'trueline';
import type * as overlay from 'trueline/overlay';
import { contains, same } from './support/expect';
import { operate } from './support/overlay';
import { test, visitor } from './support/page';

declare const Trueline: typeof core & typeof overlay;

function loadScript(src: string): Promise<unknown> {
  const script = document.head.appendChild(document.createElement('script'));
  return new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(Error(`${src} did not load`));
    script.src = src;
  });
}

test('the two scripts log and show the overlay with no bundler', async () => {
  await loadScript('/node_modules/trueline/dist/trueline.global.js');
  Trueline.createLogger('Page').info('added %s', 'tea');
  same(Trueline.hub.history.entries().map(Trueline.formatMessage), ['added tea']);
  contains(await visitor.readConsole(), 'Page');

  await loadScript('/node_modules/trueline/dist/trueline-overlay.global.js');
  await operate(Trueline.installOverlay(), 'added tea');
});
