/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { exportReport } from '../model/export';
import type { Store } from '../model/store';

/** What the Share button does. */
export function startSharing(store: Store): void {
  void exportReport(store, 'share');
}

export function ShareSheet({ store }: { store: Store }): VNode {
  return <button onClick={() => void exportReport(store, 'share')}>Share</button>;
}
