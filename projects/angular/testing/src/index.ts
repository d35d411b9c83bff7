/**
 * A test hub for Angular's `TestBed`.
 *
 * @module trueline/angular/testing
 */

export { provideTestLogger, TEST_HUB } from './provide-test-logger';
