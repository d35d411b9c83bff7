// Says what a file is, when people send it in place of a log.
import { withoutAnsi } from '../base/ansi';

const USUAL_ADVICE = "use a report, or the overlay's Download as JSON Lines";

/** Each sign is tested on the start of a line, or of an object that is spread over lines. */
const KINDS = [
  {
    sign: /^\{\s*"log"\s*:\s*\{\s*"(version|creator|browser|pages|entries)"/,
    says: 'is a HAR file, which the Network panel of DevTools can open',
  },
  {
    sign: /^\{\s*"version"\s*:\s*3\s*,\s*"(file|sources|sourceRoot|names|mappings|sections)"/,
    says: 'is a source map',
    advice: 'open it together with a log, or pass its folder to the CLI with --maps',
  },
  {
    // eslint-disable-next-line no-control-regex
    sign: /^(\x1f\ufffd\x08|PK\x03\x04)/,
    says: 'is compressed',
    advice: 'unpack it first',
  },
  {
    sign: /^(\ufffdPNG|%PDF-|GIF8[79]a|\ufffd{3})/,
    says: 'is an image or another binary file',
  },
  {
    sign: /^(\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z|[\d:]{8}\.\d{3}) (TRACE|DEBUG|INFO |WARN |ERROR|FATAL) /,
    says: "looks like Trueline's text output, which cannot be read back",
    advice: "use a report, the overlay's Download as JSON Lines, or on a server LOG_FORMAT=json",
  },
  {
    // Chrome starts a message with its link, after the time if that is shown. Firefox ends it with the link.
    sign: /^([\d:]{8}\.\d{3} )?(Navigated to \w+:|(VM\d+|\(index\)|[^\s:"]+\.\w*[a-z](\?\S*)?):\d+ )|^(?!at ).* [\w.-]+\.[cm]?[jt]sx?:\d+:\d+$/,
    says: "looks like text saved from a browser's console",
  },
];

/** Enough for every sign, and short enough to keep the patterns quick. */
const START_LENGTH = 300;

/** Completes "This line cannot be read because…", if the text shows a known kind of file. */
export function whatFileHas(text: string): string | undefined {
  const start = withoutAnsi(text.slice(0, START_LENGTH)).trim();
  const kind = KINDS.find(({ sign }) => sign.test(start));
  return kind && `the file ${kind.says}; ${kind.advice ?? USUAL_ADVICE}`;
}

/** For a text file of no known kind, such as the output of pino-pretty or of winston's `simple()`. */
export const TEXT_FILE =
  'the file starts with text, not JSON; from a browser use a report, and on a server have the logger write JSON (pino without pino-pretty, winston with format.json())';

/** Such a problem is worth saying only once, though many lines have it. */
export const isAboutFile = (problem: string): boolean => problem.startsWith('the file ');

export const PLAIN_TEXT = 'it is plain text, not JSON';

/** The start of an object or a list, even a broken one, or a whole value of another type. */
const JSON_START = /^(\{|\[\s*([[\]{"]|$)|(-?[\d.]+|".*"|null|true|false)$)/;

/** Whether the text was never meant to be JSON, such as `[12:00:00] INFO: started`. */
export const isPlainText = (text: string): boolean => !JSON_START.test(text);
