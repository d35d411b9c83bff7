/**
 * An operator that logs a stream, and the history as an observable.
 *
 * @module trueline/rxjs
 */

export { entries$ } from './entries';
export { tapLog } from './tap-log';
