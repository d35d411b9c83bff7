import { Observable } from 'rxjs';
import { hub as defaultHub, type Entry, type Hub } from 'trueline';

/** The entries in a hub's history, then each new one. New ones arrive after their logging call, never during it. */
export const entries$ = (hub: Hub = defaultHub): Observable<Entry> =>
  new Observable((subscriber) => {
    const emit = (entries: readonly Entry[]): void => entries.forEach((entry) => subscriber.next(entry));
    subscriber.add(hub.history.subscribe(emit));
    emit(hub.history.entries());
  });
