import { attempt } from '../base/attempt';
import { REDACTED } from '../model/markers';
import { scrubJson } from './scrub-json';
import { fitsLabel } from './secret-looks';

// Finds secrets in text. To keep the time linear, no pattern may read a character more than a fixed number of times.

/** Says whether a value, as it is written in text, is secret under its key. */
export type IsSecretPair = (key: string, value: string, isInUrl?: boolean) => boolean;

/** Most text has none of these, and needs no further search. */
const MAY_HOLD_SECRET = /[=:<]|%3[AD]|eyJ|(bearer|basic|token) /i;

/**
 * An HTTP header. Only these names count, because other keys before a colon are often prose: `password: too short`.
 * A quote ends the header, unless the quote belongs to a value after `=`, as in `Cookie: id="7"; state={"a":1}`.
 */
const HEADER =
  /\b(authorization|cookie|\w{1,20}-(?:key|token|secret)): *((?:=(?:\\?["'][\w%]|[{[])[^\s;]*|[^\r\n'"])+)/gi;

/** The start of a Cookie header's value: `name=`, or the marker if the message was built from scrubbed parts. */
const COOKIE_START = /^([^\s=]+=|\[Redacted])/;

/** A value that starts with three plain words is taken for prose. */
const SENTENCE = /^[a-z]+ [a-z]+ [a-z]+\b/i;

/** A `key=value` whose value may contain spaces. */
const SPACED_VALUE = /([\w-]{1,40})=("[^"]*"|'[^']*'|(?:Bearer|Basic) +[^\s&]+)/gi;

/** An XML element with text. The closing tag is required, because a lone tag is often prose: `login <password> now`. */
const ELEMENT = /(<((?:[\w-]{1,20}:)?([\w-]{1,40}))(?:\s[^<>]*)?>)((?:<!\[CDATA\[)?[^<]+)(?=<\/\2\s*>)/g;

/**
 * A label and the word after it, as in `refresh_token: x7Kp2` or `API key = "x7Kp2"`. A quote ends the word. The lookahead skips a
 * word that is the next label, as in `Auth: token: x7Kp2`.
 */
const LABELLED_WORD = /\b((?:\w{1,20} (?=key|code))?[\w-]{1,40})((?::| =) +["']?)(?![\w-]{1,40}: )([^\s'",;]+)/gi;

/** A token's label needs no colon, as in `Invalid token 'x7Kp2'`. */
const WORD_AFTER_TOKEN = /\b(\w{0,40}token)( ["']?)(\w[^\s'",;]*)/gi;

const PARAMETER = /[^&\s]+/g;

/** `key=` or `key]=`, URL-encoded or not. The first group matches if the key is in a URL's query or fragment. */
const KEY_BEFORE_VALUE = /([?#]|%3F|%26)?([\w-]{1,40})(?:]|%5D)?(?:=|%3D)/gi;

/** The password in `://user:password@`. The lookahead skips a port, as in `://host:4200?email=bo@shop.test`. */
const URL_PASSWORD = /(:\/\/[^\s/:]*:)(?!\d+[?#])[^\s/]+@/g;

/** Closing quotes and brackets after a parameter belong to the sentence around it, and are kept. */
const CLOSING_PUNCTUATION = /['")]{1,3}[,.;]?$/;

const CREDENTIAL = /\b(bearer|basic) +([\w~+/-]+(?:\.[\w~+/-]+)*=*)/gi;

/** An ordinary word, or the `realm=` of a `WWW-Authenticate` header. */
const PLAIN_WORD = /^([A-Z]?[a-z]{1,14}=?|[A-Z]{1,5})$/;

/** `eyJ` is `{"` in base64. With more parts after it, it is a JWT. */
const ENCODED_JSON = /eyJ[\w-]+(\.{1,2}[\w-]+){0,4}/g;

/** A format string keeps its specifiers, because their arguments are checked separately. */
const SPECIFIER_ALONE = /^\W?(\w+ +)?%[sdifo]\b\W?$/;

/** Only this much of a value is read to decide whether it is secret. */
const SAMPLE_LENGTH = 16;

function isEncodedLogin(text: string): boolean {
  const decoded = attempt(() => atob(text)) ?? '';
  // A login has no control characters.
  return decoded.includes(':') && !/[^ -\xff]/.test(decoded);
}

/** Tells `Bearer x7Kp2` and `Basic Ym86cHc=` from `bearer of news` and `Basic JavaScript`. */
function isCredential(scheme: string, word: string, isWholeText: boolean): boolean {
  if (scheme.toLowerCase() === 'basic') return isEncodedLogin(word) || /^(?=.*\d).{12}/.test(word);
  return !PLAIN_WORD.test(word) || (isWholeText && !/^(token|auth)/i.test(word));
}

/** Hides values that follow a secret key, and values that look like credentials. */
export function scrubText(text: string, isSecretPair: IsSecretPair): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  const shouldHide: IsSecretPair = (key, value, isInUrl) =>
    value !== '' && !SPECIFIER_ALONE.test(value) && isSecretPair(key, value, isInUrl);

  // Hides everything from the first secret key to the end of the parameter. That also covers a URL inside a parameter.
  function scrubParameter(parameter: string, start: number, whole: string): string {
    const isBetweenParameters = whole[start - 1] === '&' || whole[start + parameter.length] === '&';
    for (const { 0: lead, 1: urlMark, 2: key = '', index } of parameter.matchAll(KEY_BEFORE_VALUE)) {
      const end = index + lead.length;
      const value = parameter.slice(end, end + SAMPLE_LENGTH);
      if (shouldHide(key, value, !!urlMark || isBetweenParameters))
        return parameter.slice(0, end) + REDACTED + (CLOSING_PUNCTUATION.exec(parameter.slice(end + 1))?.[0] ?? '');
    }
    return parameter;
  }

  function scrubHeader(header: string, key: string, value: string): string {
    const isProse = key.toLowerCase() === 'cookie' ? !COOKIE_START.test(value) : SENTENCE.test(value);
    return !isProse && shouldHide(key, value) ? `${key}: ${REDACTED}` : header;
  }

  function scrubCredential(all: string, scheme: string, word: string): string {
    return isCredential(scheme, word, all === text) ? `${scheme} ${REDACTED}` : all;
  }

  function scrubElement(element: string, tag: string, _name: string, key: string, value: string): string {
    return shouldHide(key, value.trim()) ? tag + REDACTED : element;
  }

  function scrubLabelled(all: string, key: string, separator: string, word: string): string {
    const isSecret = shouldHide(key, word) && fitsLabel(word, key);
    return isSecret ? key + separator + REDACTED : all;
  }

  return scrubJson(text, shouldHide)
    .replace(ELEMENT, scrubElement)
    .replace(HEADER, scrubHeader)
    .replace(SPACED_VALUE, (pair, key: string, value: string) => (shouldHide(key, value) ? `${key}=${REDACTED}` : pair))
    .replace(PARAMETER, scrubParameter)
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(CREDENTIAL, scrubCredential)
    .replace(LABELLED_WORD, scrubLabelled)
    .replace(WORD_AFTER_TOKEN, scrubLabelled)
    .replace(ENCODED_JSON, (all, payload?: string) => (payload ? REDACTED : all));
}
