/**
 * An interceptor that logs the requests of Angular's `HttpClient`.
 *
 * @module trueline/angular/http
 */

export { logInterceptor, type LogInterceptorOptions } from './log-interceptor';
