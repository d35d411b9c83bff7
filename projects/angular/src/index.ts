/**
 * Providers and injectable loggers for Angular.
 *
 * @module trueline/angular
 */

export { withCapture } from './capture';
export { withDebugTools } from './debug-tools';
export { withErrorHandler } from './error-handler';
export { injectLogHistory } from './history';
export { LOG_HUB } from './hub';
export { ɵINJECTOR_HUB } from './injector-hub';
export { LogLevels } from './levels';
export { injectLogger, Logger } from './logger';
export { LogOverlay, withOverlay } from './overlay';
export { provideLogger, withDecorator, withSetup, type LoggerFeature } from './provide-logger';
export { provideLogContext, provideLogDecorator } from './subtree';
