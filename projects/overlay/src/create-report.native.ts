/** A report holds the overlay's panel, which the React Native build leaves out. */
export async function createReport(): Promise<File> {
  throw TypeError('trueline: createReport needs a page. In React Native, save entries with toJsonLine.');
}
