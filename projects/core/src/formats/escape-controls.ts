import { wellFormed } from '../base/unicode';

/** The characters that can move a terminal's cursor, start a line or reorder text. Tabs are harmless. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Writes control characters as visible escapes that are also valid JSON. The result is well-formed Unicode. */
export const escapeControls = (text: string): string =>
  wellFormed(text).replace(CONTROLS, (char) =>
    char === '\n' ? '\\n' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
