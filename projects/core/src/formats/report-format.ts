// A report is a web page with JSON Lines inside. docs/formats.md describes it.
import { attempt } from '../base/attempt';

export const REPORT_VERSION = 1;

/** The line before a report's data, and the line after. */
export const REPORT_START = `<script type="application/x-ndjson" data-trueline-report="${REPORT_VERSION}">`;
export const REPORT_END = '</script>';

/** Matches the start line of any version, also as a browser rewrites it when the page is saved again. */
export const ANY_REPORT_START = /<script [^<>]*data-trueline-report="(\d+)"[^<>]*>\s*$/;

/** A report's header. All its values are strings, because a released reader refuses any other. */
export interface PageFacts {
  readonly url: string;
  /** The user-agent string. */
  readonly browser: string;
  readonly viewport: string;
  readonly timeZone: string;
  readonly time: string;
  /** The browser and the system, in words. */
  readonly platform?: string;
  readonly levels?: string;
  readonly captures?: string;
  /** What went wrong, in the tester's words. */
  readonly note?: string;
  /** An image, as a `data:` URL. */
  readonly screenshot?: string;
}

/** The header has each member of `about` under its key with this prefix. */
export const ABOUT_PREFIX = 'about.';

export const aboutIn = (page: PageFacts): [key: string, text: string][] =>
  Object.entries(page)
    .filter(([key]) => key.startsWith(ABOUT_PREFIX))
    .map(([key, text]) => [key.slice(ABOUT_PREFIX.length), text]);

/** A line of a report that is not an entry. */
export type Note =
  | ({ readonly trueline: 'page' } & PageFacts)
  /** Separates page loads. `url` belongs to the page that follows. */
  | { readonly trueline: 'divider'; readonly text: string; readonly url?: string }
  /** The lines that follow are from this file. */
  | { readonly trueline: 'file'; readonly name: string }
  | { readonly trueline: 'problem'; readonly text: string }
  | { readonly trueline: 'source'; readonly file: string; readonly text: string };

const NOTE_KEYS = new Map([
  ['page', ['url', 'browser', 'viewport', 'timeZone', 'time']],
  ['divider', ['text']],
  ['file', ['name']],
  ['problem', ['text']],
  ['source', ['file', 'text']],
]);

export function readNote(text: string): Note | undefined {
  if (!text.startsWith('{"trueline":')) return undefined;
  const note = attempt(() => JSON.parse(text));
  const isWhole = NOTE_KEYS.get(note?.trueline)?.every((key) => key in note);
  return isWhole && Object.values(note).every((value) => typeof value === 'string') ? note : undefined;
}

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** Escapes `<`, so that nothing in a line can end the script element or start a comment. */
export const toReportLine = (json: string): string => `${json.replaceAll('<', '\\u003c')}\n`;

/** Makes the browser block every request from a report, whatever it contains. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** The HTML before a report's lines. */
export const reportHead = (title: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<body>
<noscript>This is a Trueline report. Open it in a browser, or with "trueline view".</noscript>
${REPORT_START}
`;

export const reportTail = (viewerCode: string): string => `${REPORT_END}\n<script>${viewerCode}</script>\n`;
