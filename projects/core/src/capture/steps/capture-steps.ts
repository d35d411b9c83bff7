import { attempt } from '../../base/attempt';
import { lastOf } from '../../base/lists';
import { noop } from '../../base/noop';
import { outsideZone } from '../../base/outside-zone';
import { at, route } from '../../logger/marker';
import { isRequest } from '../../model/entry';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';
import { forgetCleared, keepEntry, keptBefore } from './kept-entries';
import { STEPS_CONTEXT } from './step';
import type { StepRecorder } from './step-recorder';
import { TypedText } from './typed-text';
import { watchControls } from './watch-controls';
import { watchPage } from './watch-page';

const listen: StepRecorder['listen'] = (target, type, listener) => {
  // A page can make any element throw, as a form does that has a field named "matches".
  const safeListener = (event: Event): void => attempt(() => listener(event as never));
  outsideZone(() => target.addEventListener(type, safeListener, true));
  return () => target.removeEventListener(type, safeListener, true);
};

/** Keeps the latest steps, errors and requests for a report. Returns the functions that stop it. */
function keepForReports({ hub: { history }, writer }: CaptureTarget): (() => void)[] {
  return [
    history.subscribe((added) => {
      for (const entry of added) keepEntry(history, entry);
      if (!added.length) forgetCleared(history);
    }),
    // A subscriber is called later, and misses an error if a burst of entries has pushed it out by then.
    // A request or a step that is seen here may be one that only the sinks get.
    writer.watch((entry) => {
      if (!isRequest(entry) && entry.context !== STEPS_CONTEXT) keepEntry(history, entry);
    }),
  ];
}

function start(target: CaptureTarget): () => void {
  if (!globalThis.document) return noop;
  const { hub, writer } = target;
  const log = writer.quietLogger(STEPS_CONTEXT);

  function record(message: string): void {
    log.info(message, at());
    // The step is kept at once, because the page's own handler runs next and may fill the history.
    const entry = lastOf(hub.history.entries());
    if (entry) keepEntry(hub.history, entry);
  }

  function recordStart(message: string): void {
    const hasSteps = keptBefore(hub.history, Infinity).some(({ context }) => context === STEPS_CONTEXT);
    if (hasSteps) log.info(message, at(), route({ skipsHistory: true }));
    else record(message);
  }

  const recorder = { record, recordStart, listen, typed: new TypedText() };
  const undos = [...watchPage(recorder, hub), ...watchControls(recorder), ...keepForReports(target)];
  return () => undos.forEach((undo) => undo());
}

/**
 * Records what the user does, under the context `steps`: clicks, changed fields, submitted forms, navigations, and the
 * page going hidden or offline. It never records what is typed. To leave out the names of the controls in a part of the
 * page, give that part the attribute `data-trueline-private`. Returns a function that stops the capture.
 *
 * @example
 * ```ts
 * import { captureSteps } from 'trueline';
 *
 * captureSteps(); // records steps such as: Clicked button "Save"
 * ```
 */
export function captureSteps(options: CaptureOptions = {}): () => void {
  const name = 'captureSteps';
  checkCapture(name, options);
  return shareCapture(options, { name, start });
}
