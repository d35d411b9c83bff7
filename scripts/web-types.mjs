// Our types name a few of the web's, such as `Response`. A project for Node or React Native has only some of those, or
// none. So a declaration file gets its own alias for each: the project's type if it has one, and a small stand-in if not.

const instanceOf = (name, standIn) =>
  `typeof globalThis extends { ${name}: { prototype: infer Instance } } ? Instance : ${standIn}`;

/** An alias may use only the ones below it. */
const ALIASES = {
  File: instanceOf('File', '{ readonly name: string; text(): Promise<string> }'),
  // Node's types have a `MessageEvent`, but say that a port's listener gets a plain `Event`. They have no `onmessage`.
  MessageEvent:
    'typeof globalThis extends { onmessage: unknown; MessageEvent: { prototype: infer Instance } } ? Instance : ' +
    '{ readonly type?: string; readonly data?: unknown }',
  URL: instanceOf('URL', '{ readonly href: string }'),
  Response: instanceOf('Response', '{ readonly ok: boolean; readonly status: number; text(): Promise<string> }'),
  RequestInfo: 'Request | string',
  Request: instanceOf('Request', '{ readonly url: string }'),
  HeadersInit: "NonNullable<RequestInit['headers']>",
  RequestInit:
    'typeof globalThis extends { fetch(input: never, init?: infer Init): unknown } ? NonNullable<Init> : ' +
    '{ method?: string; headers?: Record<string, string> | [string, string][]; body?: unknown }',
};

const COMMENTS = /\/\*[^]*?\*\//g;

/** A Rollup plugin for a declaration file. It adds the aliases that the file needs. */
export const withWebTypes = {
  name: 'with-web-types',
  renderChunk(declarations) {
    let code = declarations;
    const mentions = (name) => RegExp(`\\b${name}\\b`).test(code.replace(COMMENTS, ''));
    for (const [name, type] of Object.entries(ALIASES)) if (mentions(name)) code += `\ntype ${name} = ${type};`;
    // A project's `lib` may be older than async iteration.
    return mentions('AsyncIterable') ? `/// <reference lib="es2018" />\n${code}` : code;
  },
};
