import type { Store } from './store';

function explainFailedLoad(cause: unknown): never {
  throw Error('The code that reads files could not be loaded. Check the connection, and reload the page.', { cause });
}

type Readers = typeof import('./add-files');

/** Loads the readers, and shows any failure as a notice. */
async function withReaders(store: Store, read: (readers: Readers) => Promise<void>): Promise<void> {
  try {
    await read(await import('./add-files').catch(explainFailedLoad));
  } catch (error) {
    store.set({ notice: { text: (error as Error).message, isError: true }, sheet: undefined });
  }
}

/** Opens reports and log files, and applies the source maps among them. */
export async function openFiles(store: Store, files: readonly File[]): Promise<void> {
  if (files.length) await withReaders(store, ({ addFiles }) => addFiles(store, files));
}

export const openOwnFile = (store: Store, file: File): Promise<void> =>
  withReaders(store, ({ showOwnFile }) => showOwnFile(store, file));
