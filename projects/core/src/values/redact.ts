// The secrets that are hidden by default.

export const REDACTED = '[Redacted]';

/** The same for every spelling style: `API_KEY`, `api-key`, `apiKey`. */
export const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_. ]/g, '');

/** Anywhere in a key. Spares `secretary`. */
const SECRET_WORD = /passw(or)?d|passphrase|secret(?!ar)/;

/** Only at a key's end, which spares `tokenCount`. Not `tokens` alone, which is as often a count. */
const SECRET_ENDING =
  /(token|(access|refresh|auth|api|id|session)tokens|authorization|cookies?|(api|access|private)keys?|credentials?)$/;

export function isUsualSecret(key: string): boolean {
  const normal = normalizeKey(key);
  return SECRET_WORD.test(normal) || SECRET_ENDING.test(normal);
}

const MAY_HOLD_SECRET = /[=@]/;
const PARAMETER = /[^&\s]+/g;
/** `key=` or `key]=`, also URL-encoded, unless its value is missing or is a specifier. */
const KEY_BEFORE_VALUE = /([\w-]{1,40})(]|%5D)?(=|%3D)(?!%[sdifo]\b|$)/gi;
/** A `key=value` whose value goes on past a space. */
const SPACED_VALUE = /([\w-]{1,40})=(?:"(?!%s")[^"]*"|'(?!%s')[^']*'|(?:Bearer|Basic) +(?!%s\b)[^\s&]+)/gi;
const URL_PASSWORD = /(:\/\/[^\s/:]*:)[^\s/]+@/g;

/** Hides the value of each secret `key=value` in `text`, and the password of any URL. */
export function scrubText(text: string, isSecretKey = isUsualSecret): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;

  // All from the first secret key to the parameter's end, which covers a URL inside a parameter.
  function scrubParameter(parameter: string): string {
    for (const { 0: lead, 1: key = '', index } of parameter.matchAll(KEY_BEFORE_VALUE)) {
      if (isSecretKey(key)) return parameter.slice(0, index) + lead + REDACTED;
    }
    return parameter;
  }

  return text
    .replace(SPACED_VALUE, (pair, key: string) => (isSecretKey(key) ? `${key}=${REDACTED}` : pair))
    .replace(PARAMETER, scrubParameter)
    .replace(URL_PASSWORD, `$1${REDACTED}@`);
}
