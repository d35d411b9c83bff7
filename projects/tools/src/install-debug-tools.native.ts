import { noop } from '#core/base/noop';
import { warnOnce } from '#core/base/warn-once';
import type { DebugTools, DebugToolsOptions } from './options';

/** The tools need a page. In a build that would start them on the web, this warns and names what to use instead. */
export function installDebugTools({ production = 'off' }: DebugToolsOptions = {}): DebugTools {
  if (process.env.NODE_ENV === 'development' || production !== 'off')
    warnOnce('there are no debug tools in React Native. Use captureConsole, captureErrors and captureNetwork.');
  return { ready: Promise.resolve(), open: noop, destroy: noop };
}
