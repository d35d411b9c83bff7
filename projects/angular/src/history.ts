import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  inject,
  NgZone,
  signal,
  untracked,
  VERSION,
  type Signal,
} from '@angular/core';
import { compileQuery, watchHistory, type Entry } from 'trueline';
import { PREPARED_HUB } from './hub';

/** From this version on, a signal that is set outside the zone starts change detection by itself. */
const SCHEDULES_ITSELF = 18;

/**
 * Returns a signal of the entries that match `query`, oldest first. `query` is in the [filter
 * language](../filter-language.md), and may be a signal too. The result changes after a logging call, never during one.
 *
 * @example
 * ```ts
 * import { injectLogHistory } from 'trueline/angular';
 *
 * class ErrorBadge {
 *   readonly errors = injectLogHistory('level:>=error');
 * }
 * ```
 */
export function injectLogHistory(query: string | (() => string) = ''): Signal<readonly Entry[]> {
  assertInInjectionContext(injectLogHistory);
  // A fixed query filters at the source, so that other entries cause no change detection.
  const view = watchHistory(inject(PREPARED_HUB), typeof query === 'string' ? query : '');
  const latest = signal(view.get());
  const zone = parseInt(VERSION.major) < SCHEDULES_ITSELF ? inject(NgZone) : undefined;

  function update(): void {
    latest.set(view.get());
    // Leaving the zone starts change detection, whether or not anything reads the signal.
    zone?.run(view.rendered);
  }
  inject(DestroyRef).onDestroy(view.subscribe(update));

  // A read after a change counts as a render, because Angular's render hooks do not run on a server.
  const entries = computed(() => {
    untracked(view.rendered);
    return latest();
  });
  if (typeof query === 'string') return entries;
  const matches = computed(() => compileQuery(query()));
  return computed(() => entries().filter(matches()));
}
