// zone.js replaces Promise, so the browser never hears of a rejection. Angular's zone also keeps thrown errors.
import { noop } from '../base/noop';
import { patch } from './patch';

interface ZoneDelegate {
  /** Returns whether the error is to be thrown on. */
  handleError(zone: { get(key: string): unknown }, error: unknown): boolean;
}

interface ZoneSpec {
  readonly name: string;
  onInvoke(parent: ZoneDelegate): void;
}

interface ZoneClass {
  readonly root: { fork(spec: ZoneSpec): { run(work: () => void): void } };
  __symbol__(name: string): string;
}

/** What zone.js hands on, if it is set to wrap rejections. */
interface Wrapped {
  readonly rejection?: unknown;
  readonly zone?: unknown;
}

export interface ZoneListener {
  /** No zone has taken it. */
  onRejection(reason: unknown): void;
  /** Angular's zone is about to see it. The result is then told whether the zone has kept it. */
  onAngularError(error: unknown): (isKept: boolean) => void;
}

const unwrap = (error: unknown): unknown =>
  (error as Wrapped | undefined)?.zone && 'rejection' in (error as Wrapped) ? (error as Wrapped).rejection : error;

function rootDelegateOf({ root }: ZoneClass): ZoneDelegate | undefined {
  let found: ZoneDelegate | undefined;
  function onInvoke(parent: ZoneDelegate): void {
    found = parent;
  }
  root.fork({ name: 'trueline', onInvoke }).run(noop);
  return found;
}

/** Returns its undo. Without zone.js it does nothing. */
export function listenToZones({ onRejection, onAngularError }: ZoneListener): () => void {
  const { Zone } = globalThis as { Zone?: ZoneClass & Record<string, ((error: unknown) => void) | undefined> };
  if (!Zone?.root) return noop;

  // zone.js's own makes an event for the window's listeners, which fails since it stopped wrapping rejections.
  const key = Zone.__symbol__('unhandledPromiseRejectionHandler');
  const handler = Zone[key];
  const undoHandler = patch(Zone, key, function (this: unknown, error: unknown) {
    onRejection(unwrap(error));
    handler?.call(this, error);
  });

  const prototype: ZoneDelegate = Object.getPrototypeOf(rootDelegateOf(Zone));
  const { handleError } = prototype;
  const undoDelegate = patch(prototype, 'handleError', function (this: ZoneDelegate, zone, error) {
    // Any other zone that keeps an error does so because the app has handled it.
    const finish = zone.get('isAngularZone') ? onAngularError(error) : undefined;
    let isPassedOn = true;
    try {
      isPassedOn = handleError.call(this, zone, error);
      return isPassedOn;
    } finally {
      finish?.(!isPassedOn);
    }
  });

  return () => {
    undoHandler?.();
    undoDelegate?.();
  };
}
