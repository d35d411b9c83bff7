// All logged text goes into code blocks. There a tracker makes no link, image or mention of it.
import { startOf } from '#core/base/unicode';
import { escapeControls } from '#core/formats/escape-controls';

const MIN_FENCE_LENGTH = 3;

/** The share of a cut text that is taken from its end, where a total or a reason often stands. */
const END_SHARE = 0.3;

/** Cuts a long text in its middle, and says how much is left out. */
export function cut(text: string, length: number): string {
  if (text.length <= length) return text;
  const start = startOf(text, Math.ceil(length * (1 - END_SHARE)));
  const end = text.slice(startOf(text, text.length - Math.floor(length * END_SHARE)).length);
  return `${start} […${text.length - start.length - end.length} more…] ${end}`;
}

/** Further lines are marked, so that none can pass for a step, a frame or a row. */
export const continued = (text: string): string[] => text.split(/\r?\n/).map((line, at) => (at ? `  | ${line}` : line));

/** Returns a heading with a code block, or `''` if there are no lines. The heading must be our own text. */
export function section(heading: string, lines: readonly string[]): string {
  if (!lines.length) return '';
  const text = lines.map(escapeControls).join('\n');
  // A fence that is longer than any in the text cannot be closed from inside.
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  const fence = '`'.repeat(Math.max(MIN_FENCE_LENGTH, longest + 1));
  return `${heading}\n\n${fence}text\n${text}\n${fence}\n`;
}
