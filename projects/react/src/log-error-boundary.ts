import { Component, createElement, useContext, type ErrorInfo, type ReactElement, type ReactNode } from 'react';
import { at, claimError, type Hub, type Logger } from 'trueline';
import { escapeFormat } from '#core/model/specifiers';
import { announceCrash } from './crashes';
import { loggerIn, ScopeContext, type ProviderScope } from './scope';

/** The props of `LogErrorBoundary`. */
export interface LogErrorBoundaryProps {
  /** Shown in place of the children after an error. Calling `reset` renders the children again. Default: nothing. */
  fallback?: ReactNode | ((error: unknown, reset: () => void) => ReactNode);
  /** The context of the error's entry, which is appended to that of the providers above. Default: `React`. */
  context?: string;
  /** The components whose errors are caught. */
  children?: ReactNode;
}

export function logRenderError(hub: Hub, log: Logger['error'], error: unknown, info: ErrorInfo): void {
  if (claimError(hub, error)) writeRenderError(log, error, info);
}

export function writeRenderError(log: Logger['error'], error: unknown, { componentStack }: ErrorInfo): void {
  // An error may be any value, and a string must not be taken for a format.
  log(
    typeof error === 'string' ? escapeFormat(error) : error,
    `\nComponent stack:${componentStack ?? ' unknown'}`,
    at(error),
  );
}

interface BoundaryState {
  /** The error is wrapped, because what is thrown may be `undefined`. */
  caught?: { readonly error: unknown };
}

export class Boundary extends Component<LogErrorBoundaryProps & { scope: ProviderScope }, BoundaryState> {
  override state: BoundaryState = {};
  #logged: BoundaryState['caught'];

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { caught: { error } };
  }

  override componentDidCatch(error: unknown, info: ErrorInfo): void {
    const { scope, context = 'React' } = this.props;
    this.#logged = this.state.caught;
    announceCrash();
    if (claimError(scope.hub, error, Boundary)) writeRenderError(loggerIn(scope).child(context).error, error, info);
  }

  override render(): ReactNode {
    const { caught } = this.state;
    const { fallback, children } = this.props;
    if (!caught) return children;
    // React 18 prints the error before `componentDidCatch`. This claim keeps a captured console from recording it.
    if (caught !== this.#logged) claimError(this.props.scope.hub, caught.error, Boundary);
    return typeof fallback === 'function'
      ? fallback(caught.error, () => this.setState({ caught: undefined }))
      : fallback;
  }
}

/**
 * An error boundary. It logs an error from its children once, with the component stack, and shows a fallback.
 *
 * @example
 * ```tsx
 * import { LogErrorBoundary } from 'trueline/react';
 *
 * const page = (
 *   <LogErrorBoundary fallback={(error, reset) => <button onClick={reset}>Try again</button>}>
 *     <main />
 *   </LogErrorBoundary>
 * );
 * ```
 */
export const LogErrorBoundary = (props: LogErrorBoundaryProps): ReactElement =>
  createElement(Boundary, { ...props, scope: useContext(ScopeContext) });
