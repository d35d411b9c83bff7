import { useInsertionEffect, useRef } from 'react';
import type { Fields } from 'trueline';

const currentEvent = (): unknown => (globalThis as { event?: unknown }).event;

/**
 * The value of a prop that a logger should see. During a render it is the value being rendered, so that messages agree
 * with the props. At other times it is the committed value, because a transition may be suspended while handlers still
 * act on what is on screen.
 */
export class Latest<T> {
  #committed: T;
  #rendering?: { readonly value: T; readonly event: unknown };

  constructor(value: T) {
    this.#committed = value;
  }

  get current(): T {
    const rendering = this.#rendering;
    // The events are compared because a test may fire one before the microtask in `render` has run.
    return rendering && rendering.event === currentEvent() ? rendering.value : this.#committed;
  }

  render(value: T): void {
    this.#rendering = value === this.#committed ? undefined : { value, event: currentEvent() };
    // Microtasks run only after React has finished or paused this render.
    if (this.#rendering) void Promise.resolve().then(() => this.commit(this.#committed));
  }

  commit(value: T): void {
    this.#committed = value;
    this.#rendering = undefined;
  }
}

/** Keeps `latest` up to date with a prop. */
export function useUpdateLatest<T>(latest: Latest<T>, value: T): void {
  latest.render(value);
  // Insertion effects run first, so all other effects of this commit see the new value.
  useInsertionEffect(() => latest.commit(value));
}

export function useLatest<T>(value: T): Latest<T> {
  const ref = useRef<Latest<T>>(undefined);
  ref.current ??= new Latest(value);
  useUpdateLatest(ref.current, value);
  return ref.current;
}

function readFields(this: Latest<Fields | undefined>): unknown {
  const fields = this.current;
  return typeof fields === 'function' ? fields() : fields;
}

/** Fields that follow a prop, so that new fields need no new logger. A bound function is smaller than a closure. */
export const fieldsFrom = (latest: Latest<Fields | undefined>): Fields => readFields.bind(latest) as Fields;
