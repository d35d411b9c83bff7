import { useInsertionEffect, useRef } from 'react';
import type { Fields } from 'trueline';

const currentEvent = (): unknown => (globalThis as { event?: unknown }).event;

/**
 * A prop as a logger should see it. During a render that is the value being rendered, so that what a component and its
 * children log agrees with their props. At any other time it is the committed one: a transition may be suspended, and
 * a handler belongs to what is on screen.
 */
export class Latest<T> {
  #committed: T;
  #rendering?: { readonly value: T; readonly event: unknown };

  constructor(value: T) {
    this.#committed = value;
  }

  get current(): T {
    const rendering = this.#rendering;
    // A test may fire an event before any microtask has run.
    return rendering && rendering.event === currentEvent() ? rendering.value : this.#committed;
  }

  render(value: T): void {
    this.#rendering = value === this.#committed ? undefined : { value, event: currentEvent() };
    // React does not yield inside a task, so by then it has stopped rendering.
    if (this.#rendering) void Promise.resolve().then(() => this.commit(this.#committed));
  }

  commit(value: T): void {
    this.#committed = value;
    this.#rendering = undefined;
  }
}

/** Keeps `latest` up with a prop. */
export function useFollowing<T>(latest: Latest<T>, value: T): void {
  latest.render(value);
  // The earliest kind of effect, so that all others of this commit see the value.
  useInsertionEffect(() => latest.commit(value));
}

export function useLatest<T>(value: T): Latest<T> {
  const ref = useRef<Latest<T>>(undefined);
  ref.current ??= new Latest(value);
  useFollowing(ref.current, value);
  return ref.current;
}

function readFields(this: Latest<Fields | undefined>): unknown {
  const fields = this.current;
  return typeof fields === 'function' ? fields() : fields;
}

/** Fields that follow a prop, so that a new object on each render needs no new logger. Bound, which is smaller than a closure. */
export const fieldsFrom = (latest: Latest<Fields | undefined>): Fields => readFields.bind(latest) as Fields;
