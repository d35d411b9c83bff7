/**
 * Logs the navigations of Angular's router.
 *
 * @module trueline/angular/router
 */

export { withRouterLogging } from './router-logging';
