/**
 * Keeps the caller's line when an error tracker, such as Sentry, wraps the console.
 *
 * It exports nothing. Put `import 'trueline/first'` before the tracker's import.
 *
 * @module trueline/first
 */

import { warnOfLeanBuild } from '#core/base/warn-once';
import { patchConsole } from './patch-console';

// A server does not need this. It prints the entry, which is redacted and includes its line.
if ('document' in globalThis || 'WorkerGlobalScope' in globalThis) {
  patchConsole();
  // Lines are still kept, but the wrappers get live values in place of redacted text.
  if (typeof TRUELINE_HISTORY !== 'undefined' && !TRUELINE_HISTORY) warnOfLeanBuild('trueline/first');
}
