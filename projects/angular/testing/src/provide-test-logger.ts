import { InjectionToken, type Provider } from '@angular/core';
import type { HubOptions } from 'trueline';
import { LOG_HUB } from 'trueline/angular';
import { createTestHub, type TestHub } from 'trueline/testing';

/** The token for the hub that `provideTestLogger` creates. */
export const TEST_HUB = new InjectionToken<TestHub>('TEST_HUB, from provideTestLogger()');

/**
 * Gives a TestBed its own silent hub. Inject {@link TEST_HUB} to check what was logged.
 *
 * @example
 * ```ts
 * import { TestBed } from '@angular/core/testing';
 * import { provideTestLogger, TEST_HUB } from 'trueline/angular/testing';
 *
 * TestBed.configureTestingModule({ providers: [provideTestLogger()] });
 * TestBed.inject(TEST_HUB).assertEmpty('error');
 * ```
 */
export const provideTestLogger = (options?: HubOptions): Provider[] => [
  { provide: TEST_HUB, useFactory: () => createTestHub(options) },
  { provide: LOG_HUB, useExisting: TEST_HUB },
];
