// zone.js replaces Promise, so the browser never hears of a rejection. Angular's zone also swallows thrown errors.
import { noop } from '../../base/noop';
import { patch } from '../patch';

interface ZoneDelegate {
  /** Returns whether the error must be rethrown. */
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

/** A rejection, if zone.js is set to wrap them. */
interface Wrapped {
  readonly rejection?: unknown;
  readonly zone?: unknown;
}

export interface ZoneListener {
  /** Gets a rejection that no zone has handled. */
  onRejection(reason: unknown): void;
  /** Runs before Angular's zone gets an error. The function that it returns runs afterwards. */
  onAngularError(error: unknown): (isSwallowed: boolean) => void;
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

  // zone.js's own handler should tell the window's listeners, but it fails unless rejections are wrapped.
  const key = Zone.__symbol__('unhandledPromiseRejectionHandler');
  const handler = Zone[key];
  const undoHandler = patch(Zone, key, function (this: unknown, error: unknown) {
    onRejection(unwrap(error));
    handler?.call(this, error);
  });

  const prototype: ZoneDelegate = Object.getPrototypeOf(rootDelegateOf(Zone));
  const { handleError } = prototype;
  const undoDelegate = patch(prototype, 'handleError', function (this: ZoneDelegate, zone, error) {
    // If any other zone swallows an error, the app has handled it.
    const finish = zone.get('isAngularZone') ? onAngularError(error) : undefined;
    let isRethrown = true;
    try {
      isRethrown = handleError.call(this, zone, error);
      return isRethrown;
    } finally {
      finish?.(!isRethrown);
    }
  });

  return () => {
    undoHandler?.();
    undoDelegate?.();
  };
}
