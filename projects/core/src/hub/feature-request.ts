// This file imports no code, so that the overlay's first chunk shares none with the panel.
import type { CreateRecorder } from '../logger/recorder';
import type { Level } from '../model/level';
import type { Hub } from './hub';
import type { HubOptions } from './options';

/**
 * What a feature needs from a hub, kept apart from the user's options. `sites` and `stacks` apply unless the user sets
 * them. `isolate` runs around the user's.
 */
export interface FeatureRequest extends Pick<HubOptions, 'sites' | 'stacks' | 'isolate'> {
  /** The feature cannot work without it, so it applies whatever the user sets. */
  readonly isRequired?: boolean;
  /** The history gets entries from this level up, whatever the user's level is. */
  readonly recordLevel?: Level;
  /** Used if the build has left the recorder out. */
  readonly createRecorder?: CreateRecorder;
}

/** The hub's method that holds a request. Copies of the package find it by this key. */
export const REQUEST = /* @__PURE__ */ Symbol.for('trueline.request.1');

/** Holds `request` until the returned undo is called. The hub of an earlier release gets `options` instead. */
export const requestFrom = (hub: Hub, request: FeatureRequest, options: HubOptions = request): (() => void) =>
  Reflect.get(hub, REQUEST)?.(request) ?? hub.configure(options);
