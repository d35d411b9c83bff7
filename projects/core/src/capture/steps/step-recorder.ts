import type { TypedText } from './typed-text';

/** What each watcher of steps is given. */
export interface StepRecorder {
  readonly typed: TypedText;
  record(message: string): void;
  /** Records the first step. The history gets it only once, even if the capture restarts or the debug tools run it too. */
  recordStart(message: string): void;
  /** Listens in the capture phase, where the page cannot stop an event first. Returns its undo. */
  listen<Kind extends Event>(target: EventTarget, type: string, listener: (event: Kind) => void): () => void;
}
