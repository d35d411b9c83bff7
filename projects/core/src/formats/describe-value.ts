import { withoutAnsi } from '../base/ansi';
import { isMarker, NOTE_KEY, TOO_DEEP } from '../model/markers';

/** What `describeValue` returns. */
export interface ValueDescription {
  /**
   * How to show the value. A `marker` stands for something left out, such as `[Redacted]`. `text` is a value that is
   * recorded as text, such as a Date, a function or a DOM node.
   */
  readonly kind: 'string' | 'number' | 'keyword' | 'marker' | 'text' | 'error' | 'list' | 'map' | 'object';
  /**
   * The text of a simple value, or an error's name and message. For a container it is the type, such as `Map`, or `''`
   * for a plain object or array.
   */
  readonly label: string;
  /** Keys with their recorded values. An error's `name`, `message` and `stack` are left out. */
  readonly children: readonly (readonly [key: string, value: unknown])[];
  /** An error's stack, without the lines that repeat its message. */
  readonly stack?: string;
}

const leaf = (kind: ValueDescription['kind'], label: string): ValueDescription => ({ kind, label, children: [] });

const indexed = (items: readonly unknown[]): [string, unknown][] => items.map((item, at) => [`${at}`, item]);

/** A copy escapes an app's own `$type` and `$value` keys with an extra `$`. This removes the extra `$`. */
const ownProperties = (copy: object): [string, unknown][] =>
  Object.entries(copy).map(([key, value]) => [
    key[0] === '$' ? key.replace(/^\$(\$+(type|value))$/, '$1') : key,
    value,
  ]);

/** V8 starts a stack with the error's name and message; other engines do not. */
function framesOf(stack: string, message: string): string {
  const repeated = message ? stack.indexOf(message) : -1;
  const from = repeated >= 0 && !stack.slice(0, repeated).includes('\n') ? repeated + message.length : 0;
  const firstFrame = stack.slice(from).search(/^ +at /m);
  if (firstFrame >= 0) return stack.slice(from + firstFrame);
  const whole = stack.trimEnd();
  // Further lines may be another language's traceback.
  return whole.includes('\n', from) || /@.*:\d+$/.test(whole.slice(0, 2000)) ? whole : '';
}

const asText = (value: unknown): string => (typeof value === 'string' ? value : formatValue(value));

function describeError({ name, message, stack: _stack, ...rest }: Record<string, unknown>): ValueDescription {
  const label = withoutAnsi([typeof name === 'string' ? name : 'Error', asText(message)].filter(Boolean).join(': '));
  return { kind: 'error', label, children: ownProperties(rest) };
}

function describeWrapped(type: string, { $value: value, ...extras }: Record<string, unknown>): ValueDescription {
  if (Array.isArray(value)) {
    if (type === 'Array') return { kind: 'list', label: '', children: [...indexed(value), ...ownProperties(extras)] };
    if (!/^(Map|Headers|FormData|URLSearchParams)$/.test(type))
      return { kind: 'list', label: type, children: indexed(value) };
    const children = value.map((pair): [string, unknown] =>
      Array.isArray(pair) ? [formatValue(pair[0]), pair[1]] : [NOTE_KEY, pair],
    );
    return { kind: 'map', label: type, children };
  }
  const text = asText(value);
  if (type === 'Function') return leaf('text', `ƒ ${text}()`);
  const label = /^(Symbol|Number|String|Boolean|BigInt)$/.test(type) ? `${type}(${text})` : text;
  return { kind: 'text', label, children: ownProperties(extras) };
}

/** Like `describeValue`, for text that shows no stack. A sink then needs no code to read one. */
export function describeWithoutStack(value: unknown): ValueDescription {
  if (typeof value === 'string') return leaf(isMarker(value) ? 'marker' : 'string', value);
  if (typeof value === 'number') return leaf('number', Object.is(value, -0) ? '-0' : `${value}`);
  if (typeof value === 'bigint') return leaf('number', `${value}n`);
  if (typeof value !== 'object' || !value) return leaf('keyword', String(value));
  if (Array.isArray(value)) return { kind: 'list', label: '', children: indexed(value) };

  if (!('$type' in value) || typeof value.$type !== 'string')
    return { kind: 'object', label: '', children: ownProperties(value) };
  const { $type, ...rest } = value as Record<string, unknown> & { $type: string };
  if ('$value' in rest) return describeWrapped($type, rest);
  if ($type === 'Error' && 'message' in rest) return describeError(rest);
  return { kind: 'object', label: $type, children: ownProperties(rest) };
}

/** Splits a value from an entry's `args` or `fields` into a label and children, for a tree view of your own. */
export function describeValue(value: unknown): ValueDescription {
  const description = describeWithoutStack(value);
  if (description.kind !== 'error') return description;
  const { message, stack } = value as Record<string, unknown>;
  const frames = typeof stack === 'string' && withoutAnsi(framesOf(stack, asText(message)));
  return frames ? { ...description, stack: frames } : description;
}

const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&').replace(/\n/g, '\\n')}'`;

/** Bounds recursion, because entries from a file can nest without limit. */
export const MAX_DEPTH = 64;

function formatAt(value: unknown, depth: number): string {
  if (depth > MAX_DEPTH) return TOO_DEEP;
  const { kind, label, children } = describeWithoutStack(value);
  if (kind === 'string') return quote(label);
  if (kind === 'text') return label;
  const parts = children.map(([key, child], at) => {
    const text = formatAt(child, depth + 1);
    if ((kind === 'list' && key === `${at}`) || key === NOTE_KEY) return text;
    return kind === 'map' ? `${key} => ${text}` : `${/^[\w$]+$/.test(key) ? key : quote(key)}: ${text}`;
  });
  const head = label && `${label} `;
  if (kind === 'list') return `${head}[${parts.join(', ')}]`;
  if (parts.length) return `${head}{ ${parts.join(', ')} }`;
  return kind === 'object' || kind === 'map' ? `${head}{}` : label;
}

/** Formats a value from an entry's `args` or `fields` as text, such as `{ id: 7, tags: ['a'] }`. */
export const formatValue = (value: unknown): string => formatAt(value, 0);
