// The tools' captures write only to the history. They leave the app's own captures and error handlers as they were,
// and add no row for what those record.
import { at, captureErrors, captureNetwork, captureSteps, outsideZone, type Hub, type Logger } from 'trueline';
import { attempt } from '#core/base/attempt';
import { lastOf } from '#core/base/lists';
import { noop } from '#core/base/noop';
import { reportedErrorIn } from '#core/capture/console/capture-console';
import { tapConsole } from '#core/capture/console/console-patch';
import { claimError, ERROR_STATE, holdReport, isClaimedElsewhere } from '#core/capture/errors/error-once';
import { pendingOn } from '#core/capture/network/pending';
import { patch } from '#core/capture/patch';
import { TOOLS_RECORD_REQUESTS, withRouting } from '#core/capture/routing';
import { isCapturing, RUNNING } from '#core/capture/shared-capture';
import { STEPS_CONTEXT } from '#core/capture/steps/step';
import { WRITER, type HubWriter } from '#core/hub/writer';
import { placeAt } from '#core/logger/marker';
import type { Call } from '#core/model/call';
import { TOOLS_FACTS, type ToolsFacts } from '#overlay/tools-facts';
import type { Launch } from './contract';
import { problemsIn, recordEarlyErrors } from './early-errors';

/** Runs `log` after the current task, unless one of the app's handlers has logged the error by then. */
function logUnlessAppDoes(hub: Hub, error: unknown, log: () => void): void {
  const { release } = holdReport(hub, { error, source: {}, log, leavesUnclaimed: true });
  outsideZone(() => setTimeout(release));
}

/** Makes the logger for `captureErrors`, which passes a thrown value after its title. */
function createErrorLogger(hub: Hub, log: Logger): Logger {
  const isAppCapturing = (): boolean => isCapturing(hub, 'captureErrors');
  return {
    ...log,
    with: (fields) => (isAppCapturing() ? { ...log, warn: noop, error: noop } : log.with(fields)),
    error(title, error, site) {
      if (!isAppCapturing()) logUnlessAppDoes(hub, error, () => log.error(title, error, site));
    },
  };
}

function createStepsLogger(hub: Hub, log: Logger): Logger {
  return {
    ...log,
    info(...args) {
      if (!isCapturing(hub, 'captureSteps')) log.info(...args);
    },
  };
}

/** Returns a stand-in for the hub. It has its own running captures and claimed errors, and writes only to the history. */
function createToolsHub(hub: Hub, writer: HubWriter): Hub {
  function quietLogger(context: string): Logger {
    const log = withRouting(writer.quietLogger(context), { skipsOutputs: true });
    if (context === STEPS_CONTEXT) return createStepsLogger(hub, log);
    return context === 'runtime' ? createErrorLogger(hub, log) : log;
  }
  // The overlay looks for pending requests on the real hub, so the stand-in must inherit that list.
  pendingOn(hub);
  const unset = { value: undefined, configurable: true };
  return Object.create(hub, {
    [WRITER]: { value: { ...writer, quietLogger } },
    [RUNNING]: unset,
    [ERROR_STATE]: unset,
    [TOOLS_RECORD_REQUESTS]: unset,
  });
}

/** A framework's report is printed from the framework's code. The line that a developer needs is the error's. */
function placedAtError(call: Call, error: unknown): Call {
  const place = attempt(() => placeAt(error));
  return place?.site ? { ...call, origin: { ...call.origin, callers: undefined, ...place } } : call;
}

function captureConsoleCalls(hub: Hub, toolsHub: Hub, writer: HubWriter): () => void {
  const record = (call: Call): void => void writer.addConsoleCall('console', call);

  function take(call: Call): void {
    const error = reportedErrorIn(call);
    if (error === undefined) return record(call);
    if (isClaimedElsewhere(hub, error, call) || !claimError(toolsHub, error, 'console')) return;
    // A framework prints an error with some text, and the app's handler may log it next. An error that is printed alone
    // may be the app's own call, so it is recorded at once, in its order.
    if (call.args.length > 1) logUnlessAppDoes(hub, error, () => record(placedAtError(call, error)));
    else record(call);
  }

  return tapConsole({
    wantsStack: writer.needsStack,
    take(method, args, origin) {
      if (!isCapturing(hub, 'captureConsole')) take({ method, args, origin: { ...origin, skipsOutputs: true } });
      return undefined;
    },
  });
}

/** Records each error that reaches Angular's `ErrorHandler`, unless the handler logs a warning or an error itself. */
function watchErrorHandler({ hub, errorHandler }: Launch, toolsHub: Hub, log: Logger): () => void {
  if (!errorHandler) return noop;
  const original = errorHandler.handleError;
  const lastProblem = (): unknown => lastOf(problemsIn(hub));

  function handleError(error: unknown): void {
    const before = lastProblem();
    try {
      original.call(errorHandler, error);
    } finally {
      const isLogged = lastProblem() !== before || isClaimedElsewhere(hub, error, errorHandler);
      if (claimError(toolsHub, error, errorHandler) && !isLogged) log.error(error, at(error));
    }
  }
  return patch(errorHandler, 'handleError', handleError) ?? noop;
}

/** Returns the functions that stop the captures. */
export function startCaptures(launch: Launch, writer: HubWriter): (() => void)[] {
  const { hub, options, earlyErrors } = launch;
  const log = withRouting(writer.quietLogger('runtime'), { skipsOutputs: true });
  const toolsHub = createToolsHub(hub, writer);
  // This comes first, because it throws on a mistake in the options.
  const stopNetwork = captureNetwork({ headers: true, bodies: true, ...options.network, hub: toolsHub });
  Reflect.defineProperty(hub, TOOLS_RECORD_REQUESTS, { value: true, configurable: true });
  const facts: ToolsFacts = { about: options.about, captures: ['console', 'errors', 'network', 'steps'] };
  Reflect.defineProperty(hub, TOOLS_FACTS, { value: facts, configurable: true });
  // The first step says which page was opened, so it comes before that page's errors.
  const stopSteps = captureSteps({ hub: toolsHub });
  recordEarlyErrors(hub, log, earlyErrors);
  return [
    stopNetwork,
    stopSteps,
    () => Reflect.deleteProperty(hub, TOOLS_FACTS),
    () => Reflect.deleteProperty(hub, TOOLS_RECORD_REQUESTS),
    captureErrors({ hub: toolsHub }),
    captureConsoleCalls(hub, toolsHub, writer),
    watchErrorHandler(launch, toolsHub, log),
  ];
}
