import { hub as defaultHub, type Fields, type Hub } from 'trueline';

/** What `createReport` takes. */
export interface ReportOptions {
  /** Whose history to report. Default: the default hub. */
  hub?: Hub;
  /** What went wrong, in the user's words. It is redacted, and cut at 2,000 characters. */
  note?: string;
  /** Who and what the report is about, such as `{ release, user }`. It is redacted. Default: the tools' or the overlay's. */
  about?: Fields | (() => Fields);
}

/** Makes one HTML file of the history, with the panel in it to read it offline. It needs no overlay. */
export async function createReport(options: ReportOptions = {}): Promise<File> {
  const { hub = defaultHub, note, about, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw TypeError(`trueline: bad createReport option "${unknown}". Use hub, note or about.`);
  if (!hub?.history) throw TypeError('trueline: bad createReport option hub. Use one from createHub.');
  if (typeof (note ?? '') !== 'string') throw TypeError('trueline: bad createReport option note. Use a string.');
  if (about && Object(about) !== about)
    throw TypeError('trueline: bad createReport option about. Use an object or a function.');
  if (!globalThis.document) throw TypeError('trueline: createReport needs a page. Elsewhere, save toJsonLine lines.');
  const { createLiveReport } = await import('./panel/model/report');
  return createLiveReport(hub, { note: note ?? '', about });
}
