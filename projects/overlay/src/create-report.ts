import { hub as defaultHub, type Fields, type Hub } from 'trueline';

/** The options of `createReport`. */
export interface ReportOptions {
  /** The hub whose history is reported. Default: the default hub. */
  hub?: Hub;
  /** What went wrong, in the user's words. It is redacted, and cut at 2,000 characters. Default: none. */
  note?: string;
  /**
   * Facts for the report's header, such as `{ release, user }`, or a function that returns them. They are redacted.
   * Default: the `about` of the debug tools or the overlay.
   */
  about?: Fields | (() => Fields);
}

/**
 * Creates a report: one HTML file that holds the history, and a viewer that works offline. It needs a page, but no
 * overlay.
 *
 * @example
 * ```ts
 * import { createReport } from 'trueline/overlay';
 *
 * const body = new FormData();
 * body.append('report', await createReport({ note: 'The total is wrong' }));
 * await fetch('/api/bugs', { method: 'POST', body });
 * ```
 */
export async function createReport(options: ReportOptions = {}): Promise<File> {
  const { hub = defaultHub, note, about, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw TypeError(`trueline: bad createReport option "${unknown}". Use hub, note or about.`);
  if (!hub?.history) throw TypeError('trueline: bad createReport option hub. Use a hub from createHub.');
  if (typeof (note ?? '') !== 'string') throw TypeError('trueline: bad createReport option note. Use a string.');
  if (about && Object(about) !== about)
    throw TypeError('trueline: bad createReport option about. Use an object or a function.');
  if (!globalThis.document)
    throw TypeError('trueline: createReport needs a page. Elsewhere, save entries with toJsonLine.');
  // Vite 5 and 6 break this import if its result is destructured, because our build adds a `then` to it.
  const reports = await import('./panel/model/report');
  return reports.createLiveReport(hub, { note: note ?? '', about });
}
