// What the loader and the tools' chunk know of each other.
import type { Hub } from 'trueline';
import type { DebugToolsOptions } from './options';

/** In sessionStorage from the tester's request until Stop, so that it lasts over reloads and login redirects. */
export const REQUESTED = 'trueline.v1.tools';

/** A window's `error` or `unhandledrejection` event, or the arguments of a `console.error` call. */
export type EarlyError = Event | unknown[];

export interface Launch {
  readonly hub: Hub;
  readonly options: DebugToolsOptions;
  /** The errors that happened while the chunk loaded. */
  readonly earlyErrors: readonly EarlyError[];
  /** Aborted when the tools are removed. */
  readonly signal: AbortSignal;
  /** Angular's `ErrorHandler`. An app's own may swallow errors that nothing else sees. */
  readonly errorHandler?: { handleError(error: unknown): void } | null;
  /** Whether a tester has asked for the tools, and so may stop them. */
  readonly isOnRequest: boolean;
  /** Call when the tester has stopped them. */
  onStop(): void;
}

/** Starts the tools. Returns the function that opens the panel. */
export type StartTools = (launch: Launch) => () => void;
