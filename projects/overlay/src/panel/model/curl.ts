// Turns a recorded request into a bash or zsh command. Logged text must never become shell syntax or a curl option.
import { describeValue, formatValue } from 'trueline';
import { attempt } from '#core/base/attempt';
import { stringify, toPlain } from './plain-json';
import { pairsOf, textOf, unwrapBody, type ParsedRequest } from './request';

export interface Curl {
  readonly command: string;
  /** How the command differs from the real request, apart from redacted secrets. */
  readonly caveats: readonly string[];
}

/** Control characters, which a terminal would act on when pasted. A line break is safe inside quotes. */
const CONTROL = /(?!\n)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const octal = (char: string): string =>
  [...new TextEncoder().encode(char)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** A backslash is written outside the quotes, because fish treats it as an escape inside them. */
const quote = (text: string): string =>
  `'${text.replace(/['\\]/g, "'\\$&'").replace(CONTROL, (char) => `'$'${octal(char)}''`)}'`;

/** What HTTP allows in a method or a header's name. A name that starts with `@` would make curl read a file. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** The markers that the recorder leaves where it cut a value or could not read it. */
const CUT = /… (\d+ )?more|\[(Too deep|Unreadable)]/;

/** The placeholder that is recorded for a binary body, such as `[12 bytes]`. */
const NOT_TEXT = /^\[(\d+ bytes|[\w.+-]+\/[^\]]+)]$/;

/** A browser's default content type for a string body. curl's default is a form. */
const PLAIN_TEXT = 'text/plain;charset=UTF-8';
const FORM = /^[^\s=&]+=\S*$/;

interface Body {
  readonly options: readonly string[];
  /** The most likely content type. It is used when the headers were not recorded. */
  readonly type?: string;
  /** curl sets the content type of a form itself, as the browser did. */
  readonly isForm?: boolean;
  readonly caveat?: string;
}

function bodyOf(recorded: unknown, type: string): Body {
  const { value: body, cutNote } = unwrapBody(recorded);
  const caveat = cutNote || CUT.test(formatValue(body)) ? 'the body is cut' : undefined;
  const raw = (text: string): string[] => [`--data-raw ${quote(text)}`];
  const { kind, label } = describeValue(body);

  if (label === 'FormData' && kind === 'map') {
    const fields = pairsOf(body);
    const texts = fields.filter(([, value]) => typeof value === 'string');
    const options = texts.map(
      ([name, value]) => `--form-string ${quote(`${name.replaceAll('=', '%3D')}=${textOf(value)}`)}`,
    );
    return { options, isForm: true, caveat: texts.length < fields.length ? 'files are left out' : caveat };
  }
  if (label === 'URLSearchParams' && kind === 'map') {
    const encoded = `${new URLSearchParams(pairsOf(body).map(([name, value]) => [name, textOf(value)]))}`;
    return { options: raw(encoded.replaceAll('%5BRedacted%5D', '[Redacted]')), isForm: true, caveat };
  }
  if (typeof body === 'string' && !NOT_TEXT.test(body))
    return { options: raw(body), type: FORM.test(body) ? undefined : PLAIN_TEXT, caveat };
  if (label || typeof body !== 'object') return { options: [], caveat: 'the body is not text, and is left out' };
  const plain = toPlain(body);
  const records = /ndjson|jsonl/.test(type) && Array.isArray(plain) ? plain : undefined;
  const text = records ? records.map((record) => `${stringify(record)}\n`).join('') : stringify(plain);
  return { options: raw(text), type: 'application/json', caveat };
}

function absoluteUrl(url: string, base: string | undefined): string | undefined {
  const parsed = attempt(() => new URL(url, base));
  // curl knows many other protocols, and some of them read or write files.
  return parsed && /^https?:$/.test(parsed.protocol) ? parsed.href.replace(/#.*/, '') : undefined;
}

/** Returns `undefined` unless it is an HTTP request. `base` is the URL of the page that sent it. */
export function toCurl({ method, url, details, isStream }: ParsedRequest, base: string | undefined): Curl | undefined {
  const address = absoluteUrl(url, base);
  if (!address || isStream || !TOKEN.test(method)) return undefined;
  const { requestHeaders, requestBody } = details;
  const headers = pairsOf(requestHeaders).filter(([name]) => TOKEN.test(name));
  const type = textOf(headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '');
  const body = requestBody === undefined ? undefined : bodyOf(requestBody, type);
  const impliedType = requestHeaders ? body?.options.length && !body.isForm && PLAIN_TEXT : body?.type;
  if (!type && impliedType) headers.push(['content-type', impliedType]);

  const parts = [
    // Without `--globoff`, curl would read the brackets of `[Redacted]` as a pattern.
    `curl ${/[[\]{}]/.test(address) ? '--globoff ' : ''}${quote(address)}`,
    ...(method === 'GET' && !body ? [] : [method === 'HEAD' ? '--head' : `-X ${quote(method)}`]),
    ...headers.map(([name, value]) => `-H ${quote(`${name}: ${textOf(value).replace(/[\r\n]+/g, ' ')}`)}`),
    ...(body?.options ?? []),
  ];
  const mayHaveBody = !/^(GET|HEAD|DELETE|OPTIONS)$/.test(method);
  const caveats = [
    !requestHeaders && 'no headers were recorded',
    !body && mayHaveBody && 'no body was recorded',
    body?.caveat,
    url.endsWith('…') && 'the URL is cut',
  ];
  return { command: parts.join(' \\\n  '), caveats: caveats.flatMap((caveat) => caveat || []) };
}
