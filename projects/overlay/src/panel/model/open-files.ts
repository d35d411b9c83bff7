import type { Store } from './store';

function explainFailedLoad(cause: unknown): never {
  throw Error('The code that reads files could not be loaded. Check the connection, and reload the page.', { cause });
}

function showFailure(store: Store, error: unknown): void {
  store.set({ notice: { text: (error as Error).message, isError: true }, sheet: undefined });
}

/** Opens reports and log files, and applies the source maps among them. */
export async function openFiles(store: Store, files: readonly File[]): Promise<void> {
  if (!files.length) return;
  try {
    const { addFiles } = await import('./add-files').catch(explainFailedLoad);
    await addFiles(store, files);
  } catch (error) {
    showFailure(store, error);
  }
}

/** Opens the data in the viewer's own page. The viewer is one script, so its import cannot fail. */
export async function openOwnFile(store: Store, file: File): Promise<void> {
  const { showOwnFile } = await import('./add-files');
  await showOwnFile(store, file).catch((error) => showFailure(store, error));
}
