import { Observable } from 'rxjs';
import { hub as defaultHub, type Entry, type Hub } from 'trueline';

/**
 * Returns an observable that emits the entries in a hub's history, and then each new one. A new entry arrives after its
 * logging call, never during it. `hub` defaults to the default hub.
 */
export const entries$ = (hub: Hub = defaultHub): Observable<Entry> =>
  new Observable((subscriber) => {
    const emit = (entries: readonly Entry[]): void => entries.forEach((entry) => subscriber.next(entry));
    subscriber.add(hub.history.subscribe(emit));
    emit(hub.history.entries());
  });
