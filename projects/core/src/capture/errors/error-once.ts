// One thrown error can reach a framework's handler, the window's listeners and the console, in any order. The rule:
//
//   An error gets one entry. If a handler of the app's own logs it, that is the entry. Otherwise our first report is.
//   Two reports are two failures if they come from the same source, or more than `SAME_FAILURE_MS` apart.
//
// The state is kept on the hub, so that the adapters can bundle this file.
import { attempt } from '../../base/attempt';
import { noop } from '../../base/noop';
import { isObject, toText } from '../../base/objects';
import { outsideZone } from '../../base/outside-zone';
import { sharedAs } from '../../base/shared';
import type { Hub } from '../../hub/hub';
import { writerOf } from '../../hub/writer';
import type { Entry } from '../../model/entry';
import { Rank } from '../../model/level';

const SAME_FAILURE_MS = 50;

/** An entry may hold only the start of a long message. */
const COMPARED_LENGTH = 100;

interface ErrorState {
  /** The errors that have just been logged, each with the source of its report. */
  readonly claims: Map<unknown, { readonly source: unknown }>;
  /** How many handlers of the app's own get the window's errors too. */
  appHandlers: number;
  /** While a held report is logged. Other held reports must not take that entry for the app's. */
  isReleasing?: boolean;
}

export const ERROR_STATE = /* @__PURE__ */ Symbol.for('trueline.errors.1');

const stateOf = (hub: Hub): ErrorState => sharedAs(ERROR_STATE, () => ({ claims: new Map(), appHandlers: 0 }), hub);

/** Uses a timer and not the clock, because on a busy phone the next report may wait behind a long task. */
const afterFailure = (work: () => unknown): void => void outsideZone(() => setTimeout(work, SAME_FAILURE_MS));

export function isClaimedElsewhere(hub: Hub, error: unknown, source: unknown): boolean {
  const claim = stateOf(hub).claims.get(error);
  return !!claim && claim.source !== source;
}

/**
 * Keeps an error handler of your own from logging an error that Trueline also logs. It returns `true` if nobody has
 * logged `error` on `hub` yet, and you should then log it. `source` identifies your handler: if the same source reports
 * an error twice, it was thrown twice, and both calls return `true`.
 *
 * @example
 * ```ts
 * import { claimError, createLogger, hub } from 'trueline';
 *
 * function onError(error: unknown) {
 *   if (claimError(hub, error, onError)) createLogger('App').error(error);
 * }
 * ```
 */
export function claimError(hub: Hub, error: unknown, source: unknown = {}): boolean {
  if (isClaimedElsewhere(hub, error, source)) return false;
  const { claims } = stateOf(hub);
  const claim = { source };
  claims.set(error, claim);
  afterFailure(() => claims.get(error) === claim && claims.delete(error));
  return true;
}

/** Whether a recorded value has `text` anywhere in it. */
const containsText = (copy: unknown, text: string): boolean =>
  isObject(copy) ? Object.values(copy).some((part) => containsText(part, text)) : toText(copy).includes(text);

/** Reads descriptors, so that no getter runs. */
const hasMember = (value: unknown, member: unknown): boolean =>
  isObject(value) && Object.values(Object.getOwnPropertyDescriptors(value)).some((each) => each.value === member);

/** Whether a logging call, with these live arguments, has the error or its message, at `warn` or above. */
function logsError(entry: Entry, args: readonly unknown[], error: unknown): boolean {
  if (Rank[entry.level] < Rank.warn) return false;
  if (args.some((arg) => arg === error || (isObject(error) && hasMember(arg, error)))) return true;
  const text: unknown = isObject(error) ? (error as Error).message : error;
  return typeof text === 'string' && !!text && containsText([entry.args, entry.fields], text.slice(0, COMPARED_LENGTH));
}

/** A report that waits, because a handler of the app's own may still log the error. */
export interface HeldReport {
  readonly error: unknown;
  /** As for `claimError`. */
  readonly source: unknown;
  log(): void;
  /** Runs in place of `log` if the error already has its entry. */
  onLoggedAlready?(): void;
  /** For the debug tools. The sinks do not get their entry, so the app's own capture must still be able to log the error. */
  readonly leavesUnclaimed?: boolean;
}

export interface Hold {
  /** Call it once the app's handler has run. Otherwise the report waits for `SAME_FAILURE_MS`. */
  release(): void;
  /** Drops the report, and leaves the error to the next one. */
  cancel(): void;
}

export function holdReport(hub: Hub, { error, source, log, onLoggedAlready, leavesUnclaimed }: HeldReport): Hold {
  const state = stateOf(hub);
  // An earlier claim may expire while this report waits.
  let isLogged = isClaimedElsewhere(hub, error, source);
  let isHeld = true;
  const stopWatching = writerOf(hub)?.watch((entry, args) => {
    if (!state.isReleasing && attempt(() => logsError(entry, args, error))) isLogged = true;
  });

  function cancel(): void {
    isHeld = false;
    stopWatching?.();
  }

  function release(): void {
    if (!isHeld) return;
    cancel();
    const isTaken = leavesUnclaimed ? isClaimedElsewhere(hub, error, source) : !claimError(hub, error, source);
    if (isTaken || isLogged) return onLoggedAlready?.();
    state.isReleasing = true;
    log();
    state.isReleasing = false;
  }

  afterFailure(release);
  return { release, cancel };
}

/** Claims an error for a window listener of the app's own that logs it, which may run before ours. Returns its undo. */
export function watchAppListeners(hub: Hub): () => void {
  function claimIfLogged(entry: Entry, args: readonly unknown[]): void {
    const { event } = globalThis as { event?: ErrorEvent & PromiseRejectionEvent };
    if (event?.type !== 'error' && event?.type !== 'unhandledrejection') return;
    const error: unknown = event.error ?? event.reason;
    if (logsError(entry, args, error)) claimError(hub, error, event);
  }
  return writerOf(hub)?.watch((entry, args) => attempt(() => claimIfLogged(entry, args))) ?? noop;
}

/** Notes that a framework passes the window's errors on to a handler of the app's own. Returns its undo. */
export function addAppHandler(hub: Hub): () => void {
  const state = stateOf(hub);
  state.appHandlers++;
  return () => void state.appHandlers--;
}

export const hasAppHandler = (hub: Hub): boolean => stateOf(hub).appHandlers > 0;
