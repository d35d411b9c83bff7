import { hub as defaultHub, type Hub } from 'trueline';

/** What `createReport` takes. */
export interface ReportOptions {
  /** Whose history to report. Default: the default hub. */
  hub?: Hub;
}

/** Makes one HTML file of the history, with the panel in it to read it offline. It needs no overlay. */
export async function createReport({ hub = defaultHub, ...others }: ReportOptions = {}): Promise<File> {
  const [unknown] = Object.keys(others);
  if (unknown) throw TypeError(`trueline: bad createReport option "${unknown}". Use hub.`);
  if (!hub?.history) throw TypeError('trueline: bad createReport option hub. Use one from createHub.');
  if (!globalThis.document) throw TypeError('trueline: createReport needs a page. Elsewhere, save toJsonLine lines.');
  const { createLiveReport } = await import('./panel/model/report');
  return createLiveReport(hub);
}
