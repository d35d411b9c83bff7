import { checkThat, shapeOf, type Check } from '../base/checks';
import { warn } from '../base/guard';
import { noop } from '../base/noop';
import { outsideZone } from '../base/outside-zone';
import { sharedAs } from '../base/shared';
import { warnOnce } from '../base/warn-once';
import { hub } from '../hub/default-hub';
import type { Hub } from '../hub/hub';
import { writerOf, type HubWriter } from '../hub/writer';

/**
 * The option that every capture takes. A capture that is started twice on one hub runs once, with the first call's
 * options, until both calls are undone.
 */
export interface CaptureOptions {
  /** The hub to use. Default: the default hub. */
  hub?: Hub;
}

/** The hub that a capture writes to. */
export interface CaptureTarget {
  readonly hub: Hub;
  readonly writer: HubWriter;
}

/** One kind of capture. */
export interface Capture {
  /** The function that the app called, for messages. */
  readonly name: string;
  /** A hub runs each capture once. Captures with different variants count as different ones. */
  readonly variant?: unknown;
  /** Returns the function that stops it. */
  start(target: CaptureTarget): () => void;
}

interface RunningCapture extends Pick<Capture, 'name' | 'variant'> {
  users: number;
  stop(): void;
}

/** The running captures are kept on the hub, so that copies of the package see each other's. */
export const RUNNING = /* @__PURE__ */ Symbol.for('trueline.captures');

const runningOn = (hub: Hub): Set<RunningCapture> => sharedAs(RUNNING, () => new Set(), hub);

export const isCapturing = (hub: Hub, name: string): boolean => [...runningOn(hub)].some((each) => each.name === name);

const isHub = (value: unknown): boolean => typeof (value as Partial<Hub> | null)?.addSerializer === 'function';

/** Throws unless `options` is valid. `checks` covers the options other than `hub`. */
export function checkCapture(name: string, options: CaptureOptions, checks?: Record<string, Check>): void {
  shapeOf({ hub: checkThat(isHub, 'a hub from createHub'), ...checks })(options, `${name} options`);
}

/** Warns and returns `undefined` if this copy of the package cannot write to the hub. */
export function targetOf(name: string, options: CaptureOptions): CaptureTarget | undefined {
  const chosen = options.hub ?? hub;
  const writer = writerOf(chosen);
  writer?.checkRecorder?.(name);
  if (writer) return { hub: chosen, writer };
  warn(`trueline: ${name} is off, because its hub is from another release. Use the ${name} of that release.`);
  return undefined;
}

function startSafely({ name, start }: Capture, target: CaptureTarget): () => void {
  try {
    return outsideZone(() => start(target));
  } catch (error) {
    warnOnce(`${name} is off, because this environment does not allow it.`, error);
    return noop;
  }
}

/** Starts a capture once for a hub, with the first caller's options, and stops it when the last caller has undone it. */
export function shareCapture(options: CaptureOptions, capture: Capture): () => void {
  const { name, variant } = capture;
  const target = targetOf(name, options);
  if (!target) return noop;
  const running = runningOn(target.hub);
  const started = [...running].find((each) => each.name === name && each.variant === variant);
  const shared = started ?? { name, variant, users: 0, stop: startSafely(capture, target) };
  running.add(shared);
  shared.users++;

  let isUndone = false;
  return () => {
    if (isUndone) return;
    isUndone = true;
    shared.users--;
    if (shared.users) return;
    running.delete(shared);
    shared.stop();
  };
}
