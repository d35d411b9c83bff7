/**
 * Hooks and components for React.
 *
 * @module trueline/react
 */

export { createErrorHandlers, type RootErrorHandlers } from './error-handlers';
export { LogErrorBoundary, type LogErrorBoundaryProps } from './log-error-boundary';
export { LoggerProvider, type LoggerProviderProps } from './logger-provider';
export { DebugOverlay, useOverlay } from './overlay';
export { useHub } from './scope';
export { useCapture } from './use-capture';
export { useConsole } from './use-console';
export { useLogHistory } from './use-log-history';
