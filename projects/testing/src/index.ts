/**
 * A silent hub with assertions, for any test runner.
 *
 * @module trueline/testing
 */

export { createTestHub, type Expectation, type TestHub } from './test-hub';
