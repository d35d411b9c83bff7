/**
 * Logs a stream, and gives the history as one.
 *
 * @module trueline/rxjs
 */

export { entries$ } from './entries';
export { tapLog } from './tap-log';
