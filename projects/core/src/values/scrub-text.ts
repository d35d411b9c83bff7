import { REDACTED } from '../model/markers';
import { scrubJson } from './scrub-json';

// Finds secrets in text. No pattern here may read a character more than a fixed number of times.

/** Says whether a value, as it is written in text, is secret under its key. */
export type IsSecretPair = (key: string, value: string, isInUrl?: boolean) => boolean;

/** Most text has none of these, and is done with after one look. */
const MAY_HOLD_SECRET = /[=:<]|%3[AD]|eyJ|b(earer|asic) |token ["']/i;

/**
 * A header. Other keys before a colon are as often prose, as in `password: too short`. A quote ends it, unless that is in
 * a quoted or JSON value of its own, as in `Cookie: id="7"; state={"a":1}`.
 */
const HEADER =
  /\b(authorization|cookie|\w{1,20}-(?:key|token|secret)): *((?:=(?:\\?["'][\w%]|[{[])[^\s;]*|[^\r\n'"])+)/gi;

/** A pair, or what is left of one in a message that is put together from scrubbed parts. */
const COOKIES = /^([^\s=]+=|\[Redacted])/;

/** Three plain words. */
const SENTENCE = /^[a-z]+ [a-z]+ [a-z]+\b/i;

/** A `key=value` whose value goes on past a space. */
const SPACED_VALUE = /([\w-]{1,40})=("[^"]*"|'[^']*'|(?:Bearer|Basic) +[^\s&]+)/gi;

/** An XML element with text. With no closing tag it is as often prose, as in `login <password> now`. */
const ELEMENT = /(<((?:[\w-]{1,20}:)?([\w-]{1,40}))(?:\s[^<>]*)?>)((?:<!\[CDATA\[)?[^<]+)(?=<\/\2\s*>)/g;

const PARAMETER = /[^&\s]+/g;

/** `key=` or `key]=`, also URL-encoded, and whatever shows that it is in a URL. */
const KEY_BEFORE_VALUE = /([?#]|%3F|%26)?([\w-]{1,40})(?:]|%5D)?(?:=|%3D)/gi;

/** Not a port, with an address in the query after it. */
const URL_PASSWORD = /(:\/\/[^\s/:]*:)(?!\d+[?#])[^\s/]+@/g;

/** After a parameter, these belong to the sentence around it. */
const CLOSERS = /['")]{1,3}[,.;]?$/;

const CREDENTIAL = /\b(bearer|basic) +([\w~+/-]+(?:\.[\w~+/-]+)*=*)/gi;

/** Also the `realm=` of a challenge. */
const PLAIN_WORD = /^([A-Z]?[a-z]{1,14}=?|[A-Z]{1,5})$/;

/** `eyJ` is `{"` in base64. With more parts after it, it is a JWT. */
const ENCODED_JSON = /eyJ[\w-]+(\.{1,2}[\w-]+){0,4}/g;

/** A format string keeps its specifiers, whose arguments are judged apart. */
const SPECIFIER_ALONE = /^\W?(\w+ +)?%[sdifo]\b\W?$/;

/** Enough of a value to judge it by. */
const JUDGED_LENGTH = 16;

function isEncodedLogin(text: string): boolean {
  try {
    return /^[^\p{Cc}]*$/u.test(atob(text)) && atob(text).includes(':');
  } catch {
    return false;
  }
}

/** Tells `Bearer x7Kp2` and `Basic Ym86cHc=` from `bearer of news` and `Basic JavaScript`. */
function isCredential(scheme: string, word: string, isWholeText: boolean): boolean {
  if (scheme.toLowerCase() === 'basic') return isEncodedLogin(word) || /^(?=.*\d).{12}/.test(word);
  return !PLAIN_WORD.test(word) || (isWholeText && !/^(token|auth)/i.test(word));
}

/** Hides the secrets that are known by default: by their keys, or by their look. */
export function scrubText(text: string, isSecretPair: IsSecretPair): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  const hides: IsSecretPair = (key, value, isInUrl) =>
    value !== '' && !SPECIFIER_ALONE.test(value) && isSecretPair(key, value, isInUrl);

  // All from the first secret key to the parameter's end, which covers a URL inside a parameter.
  function scrubParameter(parameter: string, start: number, whole: string): string {
    const isBetweenParameters = whole[start - 1] === '&' || whole[start + parameter.length] === '&';
    for (const { 0: lead, 1: urlMark, 2: key = '', index } of parameter.matchAll(KEY_BEFORE_VALUE)) {
      const end = index + lead.length;
      const value = parameter.slice(end, end + JUDGED_LENGTH);
      if (hides(key, value, !!urlMark || isBetweenParameters))
        return parameter.slice(0, end) + REDACTED + (CLOSERS.exec(parameter.slice(end + 1))?.[0] ?? '');
    }
    return parameter;
  }

  function scrubHeader(header: string, key: string, value: string): string {
    const isProse = key.toLowerCase() === 'cookie' ? !COOKIES.test(value) : SENTENCE.test(value);
    return !isProse && hides(key, value) ? `${key}: ${REDACTED}` : header;
  }

  function scrubCredential(all: string, scheme: string, word: string): string {
    return isCredential(scheme, word, all === text) ? `${scheme} ${REDACTED}` : all;
  }

  function scrubElement(element: string, tag: string, _name: string, key: string, value: string): string {
    return hides(key, value.trim()) ? tag + REDACTED : element;
  }

  return scrubJson(text, hides)
    .replace(ELEMENT, scrubElement)
    .replace(HEADER, scrubHeader)
    .replace(SPACED_VALUE, (pair, key: string, value: string) => (hides(key, value) ? `${key}=${REDACTED}` : pair))
    .replace(PARAMETER, scrubParameter)
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(CREDENTIAL, scrubCredential)
    .replace(ENCODED_JSON, (all, payload?: string) => (payload ? REDACTED : all));
}
