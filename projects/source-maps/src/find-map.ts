/** A script, as its server gave it. */
export interface ServedScript {
  readonly url: string;
  readonly code: string;
  readonly headers: Headers;
}

export interface FoundMap {
  readonly json: string;
  /** What the map's sources are relative to. */
  readonly url: string;
}

const LINK_START = 'sourceMappingURL=';

const LINK = /^sourceMappingURL=([^\s'"`]+)\s*(\*\/)?/;

const COMMENT_OR_BLANK = /^\s*(\/\/|$)/;

/** The map's address in a script's final comments. Only other comments, such as a `debugId`, may follow that link. */
export function mapAddressIn(code: string): string | undefined {
  const end = code.slice(code.lastIndexOf(LINK_START));
  const [link = '', address] = LINK.exec(end) ?? [];
  const laterLines = end.slice(link.length).split('\n');
  return laterLines.every((line) => COMMENT_OR_BLANK.test(line)) ? address : undefined;
}

/** Decodes without `fetch`, because a CSP may forbid fetching a `data:` URL. */
export function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(';base64')) return data;
  return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
}

/** The map that a script links to, if any. `download` returns the text at a URL, or `undefined` to refuse that URL. */
export async function findMap(
  script: ServedScript,
  download: (url: URL) => Promise<string | undefined>,
): Promise<FoundMap | undefined> {
  // A header outranks a comment.
  const { headers, code } = script;
  const address = headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? mapAddressIn(code);
  if (!address) return undefined;
  if (address.startsWith('data:')) return { json: readDataUrl(address), url: script.url };
  const url = new URL(address, script.url);
  const json = await download(url);
  return json === undefined ? undefined : { json, url: url.href };
}
