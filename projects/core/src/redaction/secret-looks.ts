import { REDACTED } from '../model/markers';

// Finds the secrets that can be told by their look, wherever they stand.

/** The keys of common vendors, by how they start. An escape such as `%3D` or `\n` may come first. */
const VENDOR_KEY = /* @__PURE__ */ RegExp(
  '(\\b|%\\w\\w|\\\\[nt])(?:' +
    'A[KS]IA|' + // AWS
    'AIza|GOCSPX-|1//0|ya29\\.|' + // Google
    'ATATT|' + // Atlassian
    'dckr_pat_|' + // Docker
    'do[opr]_v1_|' + // DigitalOcean
    'gh[opsru]_|github_pat_|' + // GitHub
    'glpat-|' + // GitLab
    'gsk_|' + // Groq
    'hf_|' + // Hugging Face
    'hvs\\.|' + // Vault
    'lin_api_|' + // Linear
    'npm_|' + // npm
    'ntn_|' + // Notion
    'pypi-|' + // PyPI
    'sbp_|\\w{2,40}_secret_|' + // Supabase, and Stripe's client secrets
    'SG\\.|' + // SendGrid
    'shp(?:at|ss)_|' + // Shopify
    'sk-|' + // OpenAI, Anthropic and others
    '[rs]k_|whsec_|' + // Stripe, Clerk and others
    'sntry[su]_|' + // Sentry
    'sq0(?:atp|csp)-|' + // Square
    'xai-|' + // xAI
    'xox[a-z]-|xapp-|' + // Slack
    '\\d{8,10}:AA' + // Telegram
    ')([\\w-]{16,}(?:\\.[\\w-]{16,})*)',
  'g',
);

/** Tells a key from words with the same start, such as `sk-loading-spinner-large`. */
const RANDOM = /[a-z][A-Z]|[^\W_]{16}/;

/** A PEM block. One that was cut short ends with the text. */
const PRIVATE_KEY = /(PRIVATE KEY(?: BLOCK)?-----)[^]*?(-----END[A-Z ]*-----|$)/g;

/** 14 to 16 digits, grouped as on a card or not at all. The first group matches if they end a longer number. */
const CARD_NUMBER = /(\d[.-])?\b\d{4}([ +-]?)(?:\d{4}\2\d{4}\2\d{4}|\d{6}\2\d{4,5})\b/g;

/** Visa, Mastercard, JCB, Discover and UnionPay have 16 digits. American Express has 15, and Diners Club 14. */
const ISSUER = /^(4\d|5[1-5]|2[2-7]|35|6[0245])\d{14}$|^3[47]\d{13}$|^3[068]\d{12}$/;

/** The sum of the digits of twice `digit`. */
const doubled = (digit: number): number => (digit < 5 ? 2 * digit : 2 * digit - 9);

/** The Luhn check, which doubles every second digit from the end. */
const hasCheckDigit = (digits: string): boolean =>
  [...digits].reverse().reduce((sum, digit, at) => sum + (at % 2 ? doubled(+digit) : +digit), 0) % 10 === 0;

function scrubCardNumber(text: string, longerNumber?: string): string {
  const digits = text.replace(/\D/g, '');
  return !longerNumber && ISSUER.test(digits) && hasCheckDigit(digits) ? REDACTED : text;
}

/** A key or a card number is one long word, or digits with spaces between them. Most text has neither. */
const MAY_HOLD_KEY_OR_CARD = /\S{14}|\d \d/;

/** Hides vendors' keys, private keys and card numbers. */
export function scrubByLook(text: string): string {
  if (!MAY_HOLD_KEY_OR_CARD.test(text)) return text;
  return text
    .replace(PRIVATE_KEY, `$1${REDACTED}$2`)
    .replace(VENDOR_KEY, (key, before: string, rest: string) => (RANDOM.test(rest) ? before + REDACTED : key))
    .replace(CARD_NUMBER, scrubCardNumber);
}

/** The forms of a word that no token has. Any punctuation may stand around the first two. */
const HARMLESS_WORDS = [
  /^\W*(([a-z]{1,15}|[a-z]+(Error|Exception))([\W_][a-z]{1,15}){0,4})?\W*$/i, // a name, such as `auth/user-not-found`
  /^\W*\d{1,4}(\.\d+)?[a-z]{0,3}\W*$/, // a status or a measure
  /^(\d{4}-\d\d-|#[\da-f]{3,8}$)|@\w+\./i, // a date, a colour or an email address
];

/** Only this much of a text is judged. */
const SAMPLE_LENGTH = 300;

/** Whether a text that stands near a secret's name could be the secret, or could quote it. */
export const looksSecret = (text: string): boolean =>
  text
    .slice(0, SAMPLE_LENGTH)
    .split(/[\s,(]/)
    .some((word) => !HARMLESS_WORDS.some((form) => form.test(word)));

/**
 * Whether the text after a secret's name could be the secret. Prose or a URL there is the reason for a failure. Three
 * digits are a status, unless the label names a code.
 */
export const fitsLabel = (text: string, label: string): boolean =>
  (!/\s|^https?:/.test(text) && looksSecret(text)) || /(cv[cv]2?|pin|otp|code) \d{3}/i.test(`${label} ${text}`);
