import { noop } from '#core/base/noop';
import { warnOnce } from '#core/base/warn-once';
import type { Overlay } from './install-overlay';
import { checkOptions, type OverlayOptions } from './options';

/** The overlay needs a page. Code that an app shares with the web still runs, and the developer is told why it is missing. */
export function installOverlay(options: OverlayOptions = {}): Overlay {
  checkOptions(options);
  warnOnce('there is no overlay in React Native. To show entries in a screen of your own, use useLogHistory.');
  return { open: noop, close: noop, toggle: noop, destroy: noop };
}
