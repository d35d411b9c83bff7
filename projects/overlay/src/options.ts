import type { Fields, Hub } from 'trueline';

/** The options of `installOverlay` and `withOverlay`, and the props of `DebugOverlay`. */
export interface OverlayOptions {
  /** The hub whose history is shown. Default: the default hub. */
  hub?: Hub;
  /**
   * The button that opens the panel. `false` hides it, and a corner says where it is until the user moves it. Default:
   * `true`, which is the bottom right.
   */
  launcher?: boolean | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
  /** Let Ctrl and the backquote key open and close the panel. Default: `true`. */
  hotkey?: boolean;
  /**
   * With `'on-request'`, there is no launcher or hotkey until the URL has `#trueline` or the app calls `open()`. Anyone
   * can type `#trueline`, so that is not access control. Default: `'always'`.
   */
  reveal?: 'always' | 'on-request';
  /**
   * Keep the history in localStorage across page loads. `bytes` is the most storage to use, and `true` means 500,000.
   * Default: `false`, but `true` in the debug tools.
   */
  persist?: boolean | { bytes: number };
  /** Show a prompt that evaluates expressions in the page. Default: `false`. */
  prompt?: boolean;
  /**
   * Facts for the header of each report, such as `{ release, user }`, or a function that returns them. They are
   * redacted. Default: none.
   */
  about?: Fields | (() => Fields);
}

const KEYS: readonly (keyof OverlayOptions)[] = ['hub', 'launcher', 'hotkey', 'reveal', 'persist', 'prompt', 'about'];

export function checkOptions(options: OverlayOptions): void {
  for (const key in options) {
    const isKnown = KEYS.includes(key as keyof OverlayOptions);
    if (!isKnown) throw TypeError(`trueline: bad overlay option "${key}". Use one of ${KEYS.join(', ')}.`);
  }
  const { reveal = 'always', launcher } = options;
  if (reveal !== 'always' && reveal !== 'on-request')
    throw TypeError(`trueline: bad overlay option reveal "${reveal}". Use 'always' or 'on-request'.`);
  if (typeof launcher === 'string' && !/^(top|bottom)-(left|right)$/.test(launcher))
    throw TypeError(`trueline: bad overlay option launcher "${launcher}". Use a corner such as 'top-left'.`);
}
