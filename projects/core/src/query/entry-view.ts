import { withoutAnsi } from '../base/ansi';
import { hasOwn } from '../base/objects';
import { describeValue, formatValue } from '../formats/describe-value';
import { formatMessage } from '../formats/format-message';
import { keyText } from '../formats/map-keys';
import type { Entry } from '../model/entry';
import type { Site } from '../model/site';

// What a query sees of an entry.

/** Caches one result only. A WeakMap over a large history makes garbage collection slower than the search itself. */
function rememberLast(compute: (entry: Entry) => string): (entry: Entry) => string {
  let last: Entry | undefined;
  let text = '';
  return (entry) => {
    if (entry !== last) text = compute(entry);
    last = entry;
    return text;
  };
}

export const messageOf = /* @__PURE__ */ rememberLast((entry) => withoutAnsi(formatMessage(entry)));

/** The message, the context and all logged values, in lower case. */
export const searchTextOf = /* @__PURE__ */ rememberLast((entry) => {
  const { args, context, fields } = entry;
  // A specifier can leave an object's content out of the message.
  const hidden =
    typeof args[0] === 'string' && args[0].includes('%') ? args.filter((arg) => typeof arg === 'object') : [];
  if (Object.keys(fields).length) hidden.push(fields);
  // Write the context as the console does, so that a line pasted from there is found.
  const texts = [(context && `[${context}] `) + messageOf(entry), ...hidden.map(formatValue)];
  return withoutAnsi(texts.join('\n')).toLowerCase();
});

/** The entry's site and, if a library made the call, the library's frame. */
export const sitesOf = ({ site, callers = [] }: Entry): Site[] => [...(site ? [site] : []), ...callers.slice(0, 1)];

/** The caller's whole URL, and its file's name alone. */
const fileOf = (entry: Entry): string[] =>
  sitesOf(entry).flatMap(({ file, line }) => {
    const name = file.replace(/[?#].*/, '').replace(/^.*[\\/]/, '');
    return [file, name, `${name}:${line}`];
  });

/** A `data:` URL can have thousands of slashes. */
const MAX_SEGMENTS = 20;

/** A URL from its start and from each segment on, with and without its query. So `/orders` finds `https://a.test/v2/orders?b`. */
function spellingsOfUrl(url: string): string[] {
  const [path = ''] = url.split(/[?#]/, 1);
  const query = url.slice(path.length);
  const segments = path.split('/').slice(-MAX_SEGMENTS);
  const tails = segments.flatMap((segment, at) => (segment ? segments.slice(at).join('/') : []));
  const paths = [path, ...tails, ...tails.map((tail) => `/${tail}`)];
  return query ? [...paths, ...paths.map((each) => each + query)] : paths;
}

/** An entry with both of these fields is about a request, in whatever context it was logged. */
const requestsOf = ({ fields: { method, url } }: Entry): { method: string; url: string }[] =>
  typeof method === 'string' && typeof url === 'string' ? [{ method, url }] : [];

const BUILT_IN: Record<string, (entry: Entry) => unknown[]> = {
  level: (entry) => [entry.level],
  context: (entry) => (entry.context ? [entry.context] : []),
  message: (entry) => [messageOf(entry)],
  method: (entry) => [entry.method, ...requestsOf(entry).map(({ method }) => method)],
  file: fileOf,
  url: (entry) => [...fileOf(entry), ...requestsOf(entry).flatMap(({ url }) => spellingsOfUrl(url))],
  // V8 writes `Cart.add` where other engines write `add`.
  function: ({ site }) => (site?.function ? [site.function, site.function.replace(/^.*\./, '')] : []),
};

/** The values at a dotted path. A key may hold dots itself, and a list stands for each of its items. */
function valuesAt(value: unknown, path: string): unknown[] {
  if (typeof value !== 'object' || !value) return [];
  const { kind, children } = describeValue(value);
  const properties = kind === 'error' ? Object.entries(value) : children;
  return properties.flatMap(([label, child]) => {
    const key = keyText(kind, label);
    if (key === path) return [child];
    if (path.startsWith(`${key}.`)) return valuesAt(child, path.slice(key.length + 1));
    return kind === 'list' ? valuesAt(child, path) : [];
  });
}

/** Returns a function that finds a field's values in an entry. The list is empty if the entry has no such field. */
export function fieldReader(name: string): (entry: Entry) => unknown[] {
  if (hasOwn(BUILT_IN, name.toLowerCase())) return BUILT_IN[name.toLowerCase()] as (entry: Entry) => unknown[];
  if (name.startsWith('meta.')) return (entry) => valuesAt(entry.fields, name.slice('meta.'.length));
  return (entry) => {
    const found = valuesAt(entry.fields, name);
    return found.length ? found : entry.args.flatMap((arg) => valuesAt(arg, name));
  };
}
