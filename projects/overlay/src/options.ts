import type { Fields, Hub } from 'trueline';

/** What `installOverlay` takes. */
export interface OverlayOptions {
  /** Whose history to show. Default: the default hub. */
  hub?: Hub;
  /** Show the button that opens the panel, in this corner until the user moves it. Default: `true`, at the bottom right. */
  launcher?: boolean | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
  /** Let Ctrl+` open and close the panel. Default: `true`. */
  hotkey?: boolean;
  /**
   * With `on-request` there is no launcher or hotkey until the URL has `#trueline` or the app calls `open()`. That keeps
   * it out of sight; it is no access control. Default: `always`.
   */
  reveal?: 'always' | 'on-request';
  /** Keep the history in localStorage across page loads, within `bytes`; 500,000 for `true`. Default: `false`. */
  persist?: boolean | { bytes: number };
  /** Show a prompt that evaluates expressions in the page. Default: `false`. */
  prompt?: boolean;
  /** Who and what a report is about, such as `{ release, user }`. It stands once in the report's header, redacted. */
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
