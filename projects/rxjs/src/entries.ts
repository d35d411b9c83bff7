import { Observable } from 'rxjs';
import { hub as defaultHub, type Entry, type Hub } from 'trueline';

/** The entries in a hub's history, then each new one. New ones arrive after their logging call, never during it. */
export const entries$ = (hub: Hub = defaultHub): Observable<Entry> =>
  new Observable((subscriber) => {
    let lastId = 0;
    function emit(entries: readonly Entry[]): void {
      // The first batch may overlap the history.
      for (const entry of entries) {
        if (entry.id <= lastId) continue;
        lastId = entry.id;
        subscriber.next(entry);
      }
    }
    subscriber.add(hub.history.subscribe(emit));
    emit(hub.history.entries());
  });
