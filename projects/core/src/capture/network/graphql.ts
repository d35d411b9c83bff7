// GraphQL sends every operation to one URL, and reports a failure in an answer whose status is 200.
import { attempt } from '../../base/attempt';
import { startOf } from '../../base/unicode';
import { uncut } from './http-body';

type Data = Readonly<Record<string, unknown>>;

const MAX_NAME_LENGTH = 60;
/** How much of a persisted query's hash stands for it, if it has no name. */
const HASH_LENGTH = 12;
const MAX_MESSAGES = 3;

const REQUEST_KEY = /"(query|operationName|persistedQuery|documentId|doc_id|queryId)"/;

/** Splits a document into comments, strings, names and brackets. The first two are matched only to be skipped. */
const TOKEN = /#.*|"""[^]*?(?:"""|$)|"(?:[^"\\]|\\.)*"?|[$@]?\w+|[{}()]/g;
/** How a document starts. This leaves out a search text, JSON, and a Prometheus selector such as `{job="api"}`. */
const DOCUMENT_START =
  /^(?:\s|#.*\n)*(?:(?:query|mutation|subscription)\b\s*(?:\w+\s*)?[({@]|fragment\s+\w+\s+on\s|\{\s*(?:[#.]|[a-z_]\w*\b\s*[\w{}(:,@.#]))/i;

/** The name of a document's first operation. An anonymous one is known by its first field. */
function nameIn(document: string): string | undefined {
  let depth = 0;
  let isInFragment = false;
  let isInOperation = false;
  let isInVariables = false;
  for (const [token] of document.matchAll(TOKEN)) {
    const isName = /^\w/.test(token);
    if (token === '(' || token === ')') isInVariables = token === '(';
    else if (isInVariables) continue;
    else if (isInOperation && isName) return token;
    else if (token === '{') {
      depth++;
      if (depth === 1 && !isInFragment) isInOperation = true;
    } else if (token === '}') {
      depth--;
      if (depth === 0) isInFragment = false;
    } else if (isName && !isInFragment) {
      isInFragment = token === 'fragment';
      isInOperation = !isInFragment;
    }
  }
  return undefined;
}

/** In a URL or a form, an object is written as JSON. */
const dataOf = (value: unknown): Data => Object(typeof value === 'string' ? attempt(() => JSON.parse(value)) : value);

/** Returns `undefined` unless the parameters are those of a GraphQL request. */
function nameOf(parameters: unknown, path: string): string | undefined {
  const { query, operationName, extensions, documentId, doc_id, queryId, id } = dataOf(parameters);
  const document = typeof query === 'string' && DOCUMENT_START.test(query) ? query : undefined;
  // Other APIs have ids too, so an id counts only beside another sign.
  const persistedId = operationName || /graphql|\bgql\b/i.test(path) ? (documentId ?? doc_id ?? queryId ?? id) : '';
  const hash = dataOf(dataOf(extensions)['persistedQuery'])['sha256Hash'] ?? persistedId;
  if (!document && !hash) return undefined;
  if (typeof operationName === 'string' && operationName) return startOf(operationName, MAX_NAME_LENGTH);
  if (document) return startOf(nameIn(document) ?? 'query', MAX_NAME_LENGTH);
  return typeof hash === 'object' ? undefined : `#${startOf(`${hash}`.replace(/^sha256:/, ''), HASH_LENGTH)}`;
}

/** One object of parameters, or a list of them for a batch. */
function parametersIn(body: unknown): unknown {
  if (typeof body === 'string') return { query: body };
  if (!(body instanceof FormData || body instanceof URLSearchParams)) return body;
  // A file upload has them in the field `operations`.
  return body.has('operations') ? dataOf(body.get('operations')) : Object.fromEntries(body);
}

/** The names of a request's GraphQL operations, or none for any other request. `requestBody` is as it was recorded. */
export function operationsOf(url: string, requestBody: unknown): string[] {
  const [, path = '', search] = /^([^?#]*)(\?[^#]*)?/.exec(url) ?? [];
  // A live body may throw as it is read.
  const namesIn = (body: unknown): string[] =>
    attempt(() => [parametersIn(body)].flat().flatMap((each) => nameOf(each, path) ?? [])) ?? [];
  const inBody = requestBody ? namesIn(uncut(requestBody, REQUEST_KEY)) : [];
  return inBody.length || !search ? inBody : namesIn(new URLSearchParams(search));
}

/** The server asks for the text of a persisted query, and the client sends it next. That is no failure. */
const asksForQuery = ({ message, extensions }: Data): boolean =>
  message === 'PersistedQueryNotFound' || dataOf(extensions)['code'] === 'PERSISTED_QUERY_NOT_FOUND';

function describeError({ message, path }: Data): string {
  const text = typeof message === 'string' ? message : 'An error with no message';
  return Array.isArray(path) ? `${text} (at ${path.join('.')})` : text;
}

/** Sums up the `errors` of an answer, or of a batch of answers. Returns `undefined` if there are none. */
export function graphQlFailureOf(responseBody: unknown): string | undefined {
  const errors = [uncut(responseBody, /"errors"/)]
    .flat()
    .map((answer) => dataOf(answer)['errors'])
    .flatMap((list) => (Array.isArray(list) ? list : []))
    .map((error) => (typeof error === 'string' ? { message: error } : dataOf(error)))
    .filter((error) => !asksForQuery(error));
  if (!errors.length) return undefined;
  const more = errors.length > MAX_MESSAGES ? `; and ${errors.length - MAX_MESSAGES} more` : '';
  return `GraphQL: ${errors.slice(0, MAX_MESSAGES).map(describeError).join('; ')}${more}`;
}
