// A recorded request as a command for bash or zsh. All of it is logged text, so none may become syntax or an option.
import { describeValue, formatValue } from 'trueline';
import { attempt } from '#core/base/attempt';
import { stringify, toPlain } from './plain-json';
import { pairsOf, textOf, unwrapBody, type RequestFacts } from './request';

export interface Curl {
  readonly command: string;
  /** How the command differs from the request, beside its secrets. */
  readonly gaps: readonly string[];
}

/** A terminal would act on these as they are pasted. A line break is safe inside quotes. */
const CONTROL = /(?!\n)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

const octal = (char: string): string =>
  [...new TextEncoder().encode(char)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** A backslash leaves the quotes too, because fish reads it as an escape inside them. */
const quote = (text: string): string =>
  `'${text.replace(/['\\]/g, "'\\$&'").replace(CONTROL, (char) => `'$'${octal(char)}''`)}'`;

/** What HTTP allows in a method or a header's name. A name that starts with `@` would make curl read a file. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** Our own notes for what was cut or could not be read. */
const CUT = /… (\d+ )?more|\[(Too deep|Unreadable)]/;

/** What stands for a body that is not text. */
const NOT_TEXT = /^\[(\d+ bytes|[\w.+-]+\/[^\]]+)]$/;

/** What a browser calls a string that it is given no type for. curl would call it a form. */
const PLAIN_TEXT = 'text/plain;charset=UTF-8';
const FORM = /^[^\s=&]+=\S*$/;

interface Body {
  readonly options: readonly string[];
  /** The likeliest, for when the headers were not recorded. */
  readonly type?: string;
  /** It was not sent as a string, so the browser has named its type, as curl does. */
  readonly isForm?: boolean;
  readonly gap?: string;
}

function bodyOf(recorded: unknown, type: string): Body {
  const { value: body, cutNote } = unwrapBody(recorded);
  const gap = cutNote || CUT.test(formatValue(body)) ? 'the body is cut' : undefined;
  const raw = (text: string): string[] => [`--data-raw ${quote(text)}`];
  const { kind, label } = describeValue(body);

  if (label === 'FormData' && kind === 'map') {
    const fields = pairsOf(body);
    const texts = fields.filter(([, value]) => typeof value === 'string');
    const options = texts.map(
      ([name, value]) => `--form-string ${quote(`${name.replaceAll('=', '%3D')}=${textOf(value)}`)}`,
    );
    return { options, isForm: true, gap: texts.length < fields.length ? 'files are left out' : gap };
  }
  if (label === 'URLSearchParams' && kind === 'map') {
    const encoded = `${new URLSearchParams(pairsOf(body).map(([name, value]) => [name, textOf(value)]))}`;
    return { options: raw(encoded.replaceAll('%5BRedacted%5D', '[Redacted]')), isForm: true, gap };
  }
  if (typeof body === 'string' && !NOT_TEXT.test(body))
    return { options: raw(body), type: FORM.test(body) ? undefined : PLAIN_TEXT, gap };
  if (label || typeof body !== 'object') return { options: [], gap: 'the body is not text, and is left out' };
  const plain = toPlain(body);
  const records = /ndjson|jsonl/.test(type) && Array.isArray(plain) ? plain : undefined;
  const text = records ? records.map((record) => `${stringify(record)}\n`).join('') : stringify(plain);
  return { options: raw(text), type: 'application/json', gap };
}

function absoluteUrl(url: string, base: string | undefined): string | undefined {
  const parsed = attempt(() => new URL(url, base));
  // curl knows many other protocols, and some of them read or write files.
  return parsed && /^https?:$/.test(parsed.protocol) ? parsed.href.replace(/#.*/, '') : undefined;
}

/** Nothing, for a request that is not known to be HTTP. `base` is its page's URL. */
export function toCurl({ method, url, details, isStream }: RequestFacts, base: string | undefined): Curl | undefined {
  const address = absoluteUrl(url, base);
  if (!address || isStream || !TOKEN.test(method)) return undefined;
  const { requestHeaders, requestBody } = details;
  const headers = pairsOf(requestHeaders).filter(([name]) => TOKEN.test(name));
  const type = textOf(headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '');
  const body = requestBody === undefined ? undefined : bodyOf(requestBody, type);
  const impliedType = requestHeaders ? body?.options.length && !body.isForm && PLAIN_TEXT : body?.type;
  if (!type && impliedType) headers.push(['content-type', impliedType]);

  const parts = [
    // The brackets of `[Redacted]` would be a pattern.
    `curl ${/[[\]{}]/.test(address) ? '--globoff ' : ''}${quote(address)}`,
    ...(method === 'GET' && !body ? [] : [method === 'HEAD' ? '--head' : `-X ${quote(method)}`]),
    ...headers.map(([name, value]) => `-H ${quote(`${name}: ${textOf(value).replace(/[\r\n]+/g, ' ')}`)}`),
    ...(body?.options ?? []),
  ];
  const mayHaveBody = !/^(GET|HEAD|DELETE|OPTIONS)$/.test(method);
  const gaps = [
    !requestHeaders && 'no headers were recorded',
    !body && mayHaveBody && 'no body was recorded',
    body?.gap,
    url.endsWith('…') && 'the URL is cut',
  ];
  return { command: parts.join(' \\\n  '), gaps: gaps.flatMap((gap) => gap || []) };
}
