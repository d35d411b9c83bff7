import { configure, createLogger } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { contains, eventually, lacks, ok, same } from './support/expect';
import { quietHub } from './support/history';
import { appears, disappears, hasOverlay, HOTKEY, operate, PROMPT, staysHidden, storedText } from './support/overlay';
import { loadFrame, test, visitor } from './support/page';

const MESSAGE = 'added tea';

function install(options?: OverlayOptions): Overlay {
  configure({ console: false });
  createLogger('Cart').info(MESSAGE);
  return installOverlay(options);
}

test('the handle opens, closes, toggles and destroys', async () => {
  const { open, close, toggle, destroy } = install();
  await operate({ open, close, toggle }, MESSAGE);
  const second = installOverlay();
  destroy();
  same(hasOverlay(), true);
  second.destroy();
  same(hasOverlay(), false);
});

test('by default it has a launcher and a hotkey, and neither prompts nor stores entries', async () => {
  const overlay = install();
  await visitor.clickButton('log');
  await appears(MESSAGE);
  same(await visitor.hasInput(PROMPT), false);
  await visitor.press(HOTKEY);
  await disappears(MESSAGE);
  overlay.destroy();
  lacks(storedText(), MESSAGE);
});

test('launcher and hotkey can be turned off', async () => {
  const overlay = install({ launcher: false, hotkey: false });
  same(await visitor.countButtons(), 0);
  // Once first, so that a panel which opens by mistake does so at once.
  await operate(overlay, MESSAGE);
  await visitor.press(HOTKEY);
  await staysHidden(MESSAGE);
});

test('it follows the hub that it is given, and filters it', async () => {
  const hub = quietHub();
  install({ hub }).open();
  hub.logger().info('poured milk');
  hub.logger().warn('spilled sugar');
  await appears('poured milk');
  same(await visitor.sees(MESSAGE), false);
  await visitor.submit('filter', 'level:warn');
  await disappears('poured milk');
  await appears('spilled sugar');
});

test('the prompt evaluates expressions', async () => {
  install({ prompt: true }).open();
  await visitor.submit(PROMPT, '"kettle".toUpperCase()');
  await appears('KETTLE');
});

test('persist shows an earlier page load', async () => {
  const frame = await loadFrame('<script type="module" src="/earlier-visit.js"></script>');
  await eventually(() => contains(storedText(), 'card declined'));
  frame.remove();
  install({ persist: true }).open();
  await appears('card declined');
});

test('persist keeps the newest entries within its bytes', async () => {
  const bytes = 5000;
  const log = createLogger('Cart');
  configure({ console: false });
  for (let count = 0; count < 100; count++) log.info(`filler ${count}`);
  install({ persist: { bytes } });
  await eventually(() => contains(storedText(), MESSAGE));
  ok(storedText().length <= bytes, `${storedText().length} characters fit in ${bytes} bytes`);
});
