import type { Store } from '../model/store';

const listOf = (store: Store): HTMLElement | null => store.host.shell.layer.querySelector('.list');

export const focusList = (store: Store): void => listOf(store)?.focus();

/** Focuses the list, on the active row if that is in view, or else on the first row that is. */
export function enterList(store: Store): void {
  const list = listOf(store);
  if (!list) return;
  const inView = [...list.querySelectorAll<HTMLElement>('.row')]
    .filter(({ offsetTop }) => offsetTop >= list.scrollTop && offsetTop < list.scrollTop + list.clientHeight)
    .map(({ dataset }) => Number(dataset['key']));
  const activeKey = inView.find((key) => key === store.activeKey) ?? inView[0];
  if (activeKey !== undefined) store.set({ activeKey, following: false });
  list.focus();
}
